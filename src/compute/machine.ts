import type { KernelCalls } from './kernel-calls.ts';
import { BOARD_BYTES, Thread, type ThreadSetup } from './threads.ts';

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;
/** The kernels' own constants lie below this. */
const FIRST_FREE_BYTE = 4096;
/** Enough for one block of a linear layer or of attention. */
const SCRATCH_BYTES = 256 * 1024;

export interface MachineOptions {
  /** The compiled kernels. */
  module: WebAssembly.Module;
  /** Only address space is reserved, but phones refuse much more than is needed. */
  maximumBytes: number;
  /** Without these, everything runs on the calling thread. `start` has another thread run `new Thread(setup).help()`. */
  helpers?: { count: number; start: (setup: ThreadSetup) => void };
}

/** The SIMD kernels with their memory and threads. Addresses are plain numbers, and memory lasts as long as it does. */
export class Machine {
  /** The bytes that this processor multiplies exactly as a product's input. */
  readonly inputRange: readonly [lowest: number, highest: number];
  private readonly memory: WebAssembly.Memory;
  private readonly thread: Thread;
  private readonly threads: number;
  private readonly workspaces = new Map<string, { address: number; bytes: number }>();
  private nextFree = FIRST_FREE_BYTE;

  constructor({ module, maximumBytes, helpers }: MachineOptions) {
    const maximum = Math.min(65_536, Math.ceil(maximumBytes / PAGE_BYTES));
    const memory = (this.memory = new WebAssembly.Memory({ initial: 1, maximum, shared: true }));
    const board = this.allocate(BOARD_BYTES);
    const setup = (): ThreadSetup => ({ module, memory, board, scratch: this.allocate(SCRATCH_BYTES) });
    this.thread = new Thread(setup());
    this.threads = 1 + (helpers?.count ?? 0);
    for (let started = 1; started < this.threads; started++) helpers?.start(setup());
    this.inputRange = exactInputRange(this.thread.exports.probeDot as (weight: number, input: number) => number);
  }

  /** Zeroed memory that is never freed. */
  allocate(bytes: number): number {
    const address = this.nextFree;
    const end = address + Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const missing = end - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.nextFree = end;
    return address;
  }

  /** Memory that is reused by name. Its content lasts until it is asked for with a larger size. */
  workspace(name: string, bytes: number): number {
    let space = this.workspaces.get(name);
    if (!space || space.bytes < bytes) {
      const grown = Math.max(bytes, 2 * (space?.bytes ?? 0));
      this.workspaces.set(name, (space = { address: this.allocate(grown), bytes: grown }));
    }
    return space.address;
  }

  /** A lasting copy of some floats. */
  keep(values: Float32Array): number {
    const address = this.allocate(values.byteLength);
    this.floats(address, values.length).set(values);
    return address;
  }

  floats(address: number, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, length);
  }

  words(address: number, length: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, length);
  }

  bytes(address: number, length: number): Int8Array {
    return new Int8Array(this.memory.buffer, address, length);
  }

  run<Name extends keyof KernelCalls>(kernel: Name, items: number, ...values: KernelCalls[Name]): void {
    this.thread.lead(kernel, items, this.threads, values);
  }
}

/**
 * Relaxed SIMD promises only 7-bit inputs. x86 with VNNI reads the eighth bit as unsigned and ARM as signed, both
 * exactly, which halves the rounding error; older x86 saturates.
 */
function exactInputRange(probeDot: (weight: number, input: number) => number): [number, number] {
  const isExact = (input: number): boolean =>
    [-128, 127].every((weight) => probeDot(weight, input) === 4 * weight * input);
  if (isExact(255)) return [0, 255];
  return isExact(-128) ? [-128, 127] : [0, 127];
}
