/** The right to change an item, held by one tab at a time through a Web Lock. */

export interface ClaimListener {
  /** The lock came after a wait, so the item may have changed. */
  gained(): Promise<void>;
  /** Another tab is about to have it. Stop work and finish saving. */
  losing(): Promise<void>;
}

/** A tab that does not answer in this time is taken to be frozen. Revisions keep it from overwriting later. */
const PATIENCE_MS = 4000;

/** A lock that this tab has just let go, as in a reload, takes a moment to come free. */
const GRACE_MS = 300;

export class Claim {
  readonly #name: string;
  readonly #requests: BroadcastChannel;
  readonly #closing = new AbortController();
  #unlock?: () => void;
  #waiting?: AbortController;
  #gaining?: Promise<void>;
  #onGained: (() => void)[] = [];

  constructor(
    id: string,
    private readonly listener: ClaimListener,
  ) {
    this.#name = `sotto-item-${id}`;
    this.#requests = new BroadcastChannel(this.#name);
    this.#requests.onmessage = () => void this.#handOver();
  }

  get isHeld(): boolean {
    return this.#unlock !== undefined;
  }

  /** True if the lock was free. Otherwise this waits its turn, and the listener is told when that comes. */
  async tryTake(): Promise<boolean> {
    const taken =
      (await this.#request({ ifAvailable: true })) || (await this.#request({ signal: AbortSignal.timeout(GRACE_MS) }));
    if (!taken) this.#wait();
    return taken;
  }

  /** Asks the holder to finish saving and let go. */
  async takeOver(): Promise<void> {
    if (this.isHeld) return this.#gaining;
    const gained = new Promise<void>((resolve) => this.#onGained.push(resolve));
    const ask = setInterval(() => this.#requests.postMessage(null), PATIENCE_MS / 8);
    const steal = setTimeout(() => this.isHeld || this.#wait({ steal: true }), PATIENCE_MS);
    this.#requests.postMessage(null);
    await gained;
    clearInterval(ask);
    clearTimeout(steal);
  }

  release(): void {
    this.#closing.abort();
    this.#waiting?.abort();
    this.#unlock?.();
    this.#unlock = undefined;
    this.#requests.close();
    for (const resolve of this.#onGained.splice(0)) resolve();
  }

  /** Resolves as the lock is granted or refused. */
  #request(options: LockOptions): Promise<boolean> {
    return new Promise((resolve) => {
      let granted = false;
      const hold = (lock: Lock | null): Promise<void> | undefined => {
        granted = lock !== null && !this.#closing.signal.aborted;
        resolve(granted);
        return granted ? new Promise((unlock) => (this.#unlock = unlock)) : undefined;
      };
      // A browser without locks, or one that refuses them, stores nothing that another tab could see.
      if (!navigator.locks) return void hold({ name: this.#name, mode: 'exclusive' });
      navigator.locks.request(this.#name, options, hold).catch(() => {
        if (granted) void this.#handOver();
        else if (options.signal?.aborted) resolve(false);
        else void hold({ name: this.#name, mode: 'exclusive' });
      });
    });
  }

  #wait(options?: LockOptions): void {
    if (this.#closing.signal.aborted) return;
    this.#waiting?.abort();
    this.#waiting = new AbortController();
    void this.#request(options ?? { signal: this.#waiting.signal }).then(async (granted) => {
      if (!granted) return;
      await (this.#gaining = this.listener.gained());
      for (const resolve of this.#onGained.splice(0)) resolve();
    });
  }

  async #handOver(): Promise<void> {
    const unlock = this.#unlock;
    if (!unlock) return;
    this.#unlock = undefined;
    await this.listener.losing();
    unlock();
    this.#wait();
  }
}
