/**
 * Turns work that reports through a callback into events to loop over. Everything that was reported comes before the
 * work's failure. The work's signal aborts with `signal`, or when the reader leaves.
 */
export async function* eventStream<Event>(
  work: (emit: (event: Event) => void, signal: AbortSignal) => Promise<void>,
  signal?: AbortSignal,
): AsyncGenerator<Event> {
  const left = new AbortController();
  const queue: Event[] = [];
  let wake = (): void => {};
  let settled = false;
  const emit = (event: Event): void => {
    queue.push(event);
    wake();
  };
  const settle = (): void => {
    settled = true;
    wake();
  };
  const running = work(emit, signal ? AbortSignal.any([signal, left.signal]) : left.signal);
  running.then(settle, settle);
  try {
    while (queue.length > 0 || !settled) {
      if (queue.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      yield* queue.splice(0);
    }
    await running;
  } finally {
    left.abort();
  }
}
