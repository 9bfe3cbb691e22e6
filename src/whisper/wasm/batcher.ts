/** How long batches may follow each other before the thread looks at its messages, which may bring more work. */
const LONGEST_RUN_MILLISECONDS = 25;

interface Waiting<Request, Result> {
  client: object;
  request: Request;
  resolve(result: Result): void;
  reject(reason: unknown): void;
}

/** Gathers the requests of clients that run side by side, and answers them together. */
export class Batcher<Request, Result> {
  readonly #clients = new Set<object>();
  readonly #waiting: Waiting<Request, Result>[] = [];
  /** Timers are too coarse for this. */
  readonly #turns = new MessageChannel();
  #lastTurnAt = 0;

  constructor(private readonly answer: (requests: Request[]) => Result[]) {}

  join(client: object): void {
    this.#clients.add(client);
  }

  leave(client: object): void {
    this.#clients.delete(client);
  }

  /** The batch goes as soon as every client has asked, and at the event loop's next turn if one is busy elsewhere. */
  ask(client: object, request: Request): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ client, request, resolve, reject });
      const isComplete = new Set(this.#waiting.map((waiting) => waiting.client)).size >= this.#clients.size;
      const mayGoOn = performance.now() - this.#lastTurnAt < LONGEST_RUN_MILLISECONDS;
      if (isComplete && mayGoOn) queueMicrotask(() => this.#answerAll());
      else this.#answerAtNextTurn();
    });
  }

  #answerAtNextTurn(): void {
    const { port1, port2 } = this.#turns;
    if (port1.onmessage) return;
    port1.onmessage = () => {
      port1.onmessage = null;
      this.#lastTurnAt = performance.now();
      this.#answerAll();
    };
    port2.postMessage(undefined);
  }

  #answerAll(): void {
    const batch = this.#waiting.splice(0);
    if (batch.length === 0) return;
    try {
      this.answer(batch.map(({ request }) => request)).forEach((result, index) => batch[index].resolve(result));
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
  }
}
