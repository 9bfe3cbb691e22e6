/** Whether the browser has promised not to evict the library. Unknown until it has answered. */
export const persistence = $state<{ granted?: boolean }>({});

async function record(ask: () => Promise<boolean>): Promise<void> {
  try {
    persistence.granted = await ask();
  } catch {
    persistence.granted = false;
  }
}

export const checkPersistence = (): Promise<void> => record(() => navigator.storage.persisted());

/** Firefox puts this question to the user, so it is asked only when they add something. */
export const requestPersistence = (): Promise<void> => record(() => navigator.storage.persist());
