// AssemblyScript, compiled by scripts/build-kernels.ts. Every kernel takes (first, end, scratch, call) and does the
// items from `first` up to `end`. `call` points at its arguments, in the order that ../kernel-calls.ts lists them.
// Kernels keep no state, so threads can share one memory.
export { attend, copyCache, storeKeysAndValues } from './attention';
export { linear8, linear16 } from './linear';
export { packColumns, packRows, sumColumns } from './pack';
export { probeDot } from './products';
export { normalize, quantize8, quantize16 } from './rows';
