/** Each kernel's arguments, in the order of its call's fields in kernels/. */
type Linear = [
  rows: number,
  rowTerms: number,
  rowCount: number,
  depthBytes: number,
  panels: number,
  columnTerms: number,
  columns: number,
  output: number,
  finish: number,
  blockRows: number,
  blockColumns: number,
];
type Quantize = [
  input: number,
  inputStep: number,
  width: number,
  output: number,
  rowTerms: number,
  lowest: number,
  highest: number,
];
type Pack = [source: number, depthBytes: number, columns: number, flip: number, panels: number];
type Cache = [cache: number, capacity: number, heads: number, headWidth: number];

export interface KernelCalls {
  linear8: Linear;
  linear16: Linear;
  quantize8: Quantize;
  quantize16: Quantize;
  packColumns: Pack;
  packRows: Pack;
  sumColumns: [panels: number, depthBytes: number, output: number];
  normalize: [input: number, width: number, gain: number, bias: number, output: number];
  storeKeysAndValues: [input: number, inputStep: number, rowCount: number, firstPosition: number, ...Cache];
  copyCache: [source: number, positions: number, ...Cache];
  attend: [
    queries: number,
    queryStep: number,
    rowCount: number,
    blockRows: number,
    ...Cache,
    visible: number,
    causal: number,
    output: number,
    maps: number,
  ];
}
