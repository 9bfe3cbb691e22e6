/**
 * Shares one kernel call at a time among threads, through a board in the kernels' memory. The caller takes shares
 * like any helper and waits only for shares in progress, so a helper that is late, or absent, delays nothing.
 */
import type { KernelCalls } from './kernel-calls.ts';

type Kernel = (first: number, end: number, scratch: number, call: number) => void;

/** All that a thread needs. It can be posted to a worker. */
export interface ThreadSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  board: number;
  scratch: number;
}

// Places on the board, in 32-bit words. The two counters have cache lines of their own.
const UNCLAIMED = 0;
const SLEEPERS = 1;
const UNFINISHED = 16;
const CALLER_ASLEEP = 17;
const FAILED = 18;
const KERNEL = 32;
const ITEMS = 33;
const SHARES = 34;
const ARGUMENTS = 36;
export const BOARD_BYTES = 256;

/** A decoder step's calls are microseconds apart, far less than waking a thread takes. */
const SPINS = 20_000;
const SHARES_PER_THREAD = 4;

export class Thread {
  readonly exports: WebAssembly.Exports;
  private readonly names: string[];
  private readonly kernels: Kernel[];
  private readonly board: Int32Array;
  private readonly call: number;

  constructor(private readonly setup: ThreadSetup) {
    this.exports = new WebAssembly.Instance(setup.module, { env: { memory: setup.memory } }).exports;
    this.names = Object.keys(this.exports);
    this.kernels = Object.values(this.exports) as Kernel[];
    this.board = new Int32Array(setup.memory.buffer, setup.board, BOARD_BYTES / 4);
    this.call = setup.board + ARGUMENTS * 4;
  }

  /** Runs a kernel over `items`, spread over `threads`, and returns when all are done. */
  lead(name: keyof KernelCalls, items: number, threads: number, values: number[]): void {
    const { board } = this;
    const kernel = this.names.indexOf(name);
    board.set(values, ARGUMENTS);
    if (threads === 1 || items <= 1) return this.kernels[kernel](0, items, this.setup.scratch, this.call);

    const shares = Math.min(items, threads * SHARES_PER_THREAD);
    board[KERNEL] = kernel;
    board[ITEMS] = items;
    board[SHARES] = shares;
    Atomics.store(board, UNFINISHED, shares);
    Atomics.store(board, UNCLAIMED, shares);
    if (Atomics.load(board, SLEEPERS) > 0) Atomics.notify(board, UNCLAIMED);
    while (this.takeShare());
    for (let spins = 0, left; (left = Atomics.load(board, UNFINISHED)) > 0; spins++) {
      if (spins < SPINS) continue;
      Atomics.store(board, CALLER_ASLEEP, 1);
      Atomics.wait(board, UNFINISHED, left);
      Atomics.store(board, CALLER_ASLEEP, 0);
    }
    if (Atomics.load(board, FAILED)) throw new Error(`the ${name} kernel failed on another thread`);
  }

  /** Takes shares until its worker is ended. */
  help(): never {
    const { board } = this;
    for (let spins = 0; ; spins++) {
      if (this.takeShare()) spins = 0;
      if (spins < SPINS) continue;
      Atomics.add(board, SLEEPERS, 1);
      Atomics.wait(board, UNCLAIMED, 0);
      Atomics.sub(board, SLEEPERS, 1);
      spins = 0;
    }
  }

  /** False when no share is left. */
  private takeShare(): boolean {
    const { board } = this;
    const unclaimed = Atomics.load(board, UNCLAIMED);
    if (unclaimed === 0) return false;
    if (Atomics.compareExchange(board, UNCLAIMED, unclaimed, unclaimed - 1) !== unclaimed) return true;
    // Holding a share keeps the call on the board, so it is read only now.
    const shares = board[SHARES];
    const first = Math.floor(((shares - unclaimed) * board[ITEMS]) / shares);
    const end = Math.floor(((shares - unclaimed + 1) * board[ITEMS]) / shares);
    try {
      this.kernels[board[KERNEL]](first, end, this.setup.scratch, this.call);
    } catch (error) {
      Atomics.store(board, FAILED, 1);
      throw error;
    } finally {
      Atomics.sub(board, UNFINISHED, 1);
      if (Atomics.load(board, CALLER_ASLEEP)) Atomics.notify(board, UNFINISHED);
    }
    return true;
  }
}
