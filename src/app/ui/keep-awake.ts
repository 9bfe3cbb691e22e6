/** Keeps the screen on while this window is in sight, until the returned function is called. */
export function keepAwake({ document, navigator }: Window): () => void {
  let held: Promise<WakeLockSentinel | undefined> | undefined;
  const release = (): void => void held?.then((lock) => lock?.release());
  // The browser takes the lock back whenever the window is hidden, and may refuse it to save the battery.
  function request(): void {
    release();
    held = navigator.wakeLock?.request('screen').catch(() => undefined);
  }
  request();
  document.addEventListener('visibilitychange', request);
  return () => {
    document.removeEventListener('visibilitychange', request);
    release();
  };
}
