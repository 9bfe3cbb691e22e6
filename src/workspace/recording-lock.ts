import type { Platform } from './platform.ts';

export interface LockListener {
  /** The lock came after a wait, so the recording may have changed. */
  gained(): void;
  /** Another tab took it without an answer from this one. */
  stolen(): void;
}

/** A lock that this tab has just let go, as in a reload, takes a moment to come free. */
const GRACE_MS = 300;

/** The right to change a recording, which one tab has at a time. A tab that lacks it waits its turn until it closes. */
export class RecordingLock {
  readonly #name: string;
  #unlock?: () => void;
  #waiting?: AbortController;
  #isClosed = false;

  constructor(
    private readonly locks: Platform['locks'],
    id: string,
    private readonly listener: LockListener,
  ) {
    this.#name = `sotto-item-${id}`;
  }

  get isHeld(): boolean {
    return this.#unlock !== undefined;
  }

  /** True if the lock was free. Otherwise the listener is told when this tab's turn comes. */
  async tryTake(): Promise<boolean> {
    if (await this.#request({ ifAvailable: true })) return true;
    const grace = new AbortController();
    setTimeout(() => grace.abort(), GRACE_MS);
    if (await this.#request({ signal: grace.signal })) return true;
    this.#wait();
    return false;
  }

  steal(): void {
    if (!this.isHeld) this.#wait({ steal: true });
  }

  /** Lets the next tab have it, and joins the line again. */
  pass(): void {
    this.#release();
    this.#wait();
  }

  close(): void {
    this.#isClosed = true;
    this.#waiting?.abort();
    this.#release();
  }

  #release(): void {
    this.#unlock?.();
    this.#unlock = undefined;
  }

  /** Resolves as the lock is granted or refused. */
  #request(options: LockOptions): Promise<boolean> {
    return new Promise((resolve) => {
      let unlock: (() => void) | undefined;
      const hold = (isOffered: boolean): Promise<void> | undefined => {
        const isGranted = isOffered && !this.#isClosed;
        resolve(isGranted);
        return isGranted ? new Promise((end) => (this.#unlock = unlock = end)) : undefined;
      };
      // A browser without locks, or one that refuses them, stores nothing that another tab could see.
      if (!this.locks) return void hold(true);
      this.locks
        .request(this.#name, options, (lock) => hold(lock !== null))
        .catch(() => {
          if (!unlock) return void hold(!options.signal?.aborted);
          if (unlock !== this.#unlock) return;
          this.pass();
          this.listener.stolen();
        });
    });
  }

  #wait(options?: LockOptions): void {
    if (this.#isClosed) return;
    this.#waiting?.abort();
    this.#waiting = new AbortController();
    void this.#request(options ?? { signal: this.#waiting.signal }).then(
      (granted) => granted && this.listener.gained(),
    );
  }
}
