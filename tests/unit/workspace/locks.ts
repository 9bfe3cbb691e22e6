/** Web Locks for several tabs: exclusive locks, granted in order, which end with their tab. */
export class LockTable {
  #held = new Map();
  #waiting = [];

  /** `deliver` runs a callback in the tab, which a frozen tab puts off and a closed one never does. */
  managerFor(tab, deliver) {
    return {
      request: (name, { ifAvailable, steal, signal }, callback) =>
        new Promise((resolve, reject) => {
          if (tab.isClosed) return;
          if (signal?.aborted) return reject(signal.reason);
          const request = { name, tab, deliver, callback, resolve, reject };
          const holder = this.#held.get(name);
          if (ifAvailable && holder) return deliver(() => resolve(callback(null)));
          if (steal && holder) {
            this.#held.delete(name);
            holder.deliver(() => holder.reject(new DOMException('Stolen', 'AbortError')));
          }
          this.#waiting[steal ? 'unshift' : 'push'](request);
          signal?.addEventListener('abort', () => {
            if (!this.#waiting.includes(request)) return;
            this.#waiting = this.#waiting.filter((other) => other !== request);
            reject(signal.reason);
          });
          this.#grant(name);
        }),
      query: () =>
        new Promise((resolve) => deliver(() => resolve({ held: [...this.#held.values()], pending: this.#waiting }))),
    };
  }

  releaseAll(tab) {
    this.#waiting = this.#waiting.filter((request) => request.tab !== tab);
    for (const request of [...this.#held.values()]) if (request.tab === tab) this.#release(request);
  }

  #grant(name) {
    const request = this.#waiting.find((other) => other.name === name);
    if (!request || this.#held.has(name)) return;
    this.#waiting = this.#waiting.filter((other) => other !== request);
    this.#held.set(name, request);
    request.deliver(() =>
      Promise.resolve(request.callback({ name }))
        .finally(() => this.#release(request))
        .then(request.resolve, request.reject),
    );
  }

  #release(request) {
    if (this.#held.get(request.name) !== request) return;
    this.#held.delete(request.name);
    this.#grant(request.name);
  }
}
