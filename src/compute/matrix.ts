/** Weight matrices packed for the kernels, and products with them. Depths are multiples of 16. */
import type { Machine } from './machine.ts';

/** An 8-bit matrix, row by row. A value is `(data[i] - zeroPoint) * scale`. */
export interface QuantizedMatrix {
  data: Uint8Array | Int8Array;
  rows: number;
  columns: number;
  /** One value for the whole matrix, or one for each output channel. */
  scale: Float32Array;
  zeroPoint: Int32Array;
}

/** `input · weight + bias`, with the weight as [inputs, outputs]. */
export interface Linear {
  weight: QuantizedMatrix;
  bias?: Float32Array;
}

export interface PackedMatrix {
  bits: 8 | 16;
  depth: number;
  /** The outputs, rounded up to a multiple of 16. A product's rows have this many floats. */
  columns: number;
  panels: number;
  /** Four arrays of floats: scale, scale × −zero point, the sum of the real weights, and bias. */
  columnTerms: number;
}

const FINISHES = { store: 0, add: 1, gelu: 2, relu: 3 };
/** A block's rows stay in the second-level cache, and its sums fit a thread's scratch. */
const BLOCK_ROWS = 64;
const BLOCK_COLUMNS = 128;
/** Outputs that are packed at a time, so that a large table is never copied whole. */
const STAGED_OUTPUTS = 2048;

function allocateMatrix(machine: Machine, bits: 8 | 16, depth: number, outputs: number): PackedMatrix {
  const columns = Math.ceil(outputs / 16) * 16;
  const panels = machine.allocate((columns * depth * bits) / 8);
  return { bits, depth, columns, panels, columnTerms: machine.allocate(columns * 16) };
}

function termsOf(machine: Machine, { columnTerms, columns }: PackedMatrix): Float32Array[] {
  return [0, 1, 2, 3].map((term) => machine.floats(columnTerms + term * columns * 4, columns));
}

function stage(machine: Machine, data: Uint8Array | Int8Array | Int16Array): number {
  const address = machine.workspace('staging', data.byteLength);
  machine.bytes(address, data.byteLength).set(new Int8Array(data.buffer, data.byteOffset, data.byteLength));
  return address;
}

function signFlip({ data }: QuantizedMatrix): number {
  return data instanceof Uint8Array ? 0x80808080 : 0;
}

/** Fills in the terms of `outputs` packed columns, from `first` on. */
function describeColumns(machine: Machine, matrix: PackedMatrix, first: number, outputs: number, layer: Linear): void {
  const { depth, panels, columnTerms, columns } = matrix;
  const { weight, bias } = layer;
  const [scales, zeroTerms, sums, biases] = termsOf(machine, matrix).map((terms) => terms.subarray(first));
  machine.run(
    'sumColumns',
    Math.ceil(outputs / 4),
    panels + first * depth,
    depth,
    columnTerms + (2 * columns + first) * 4,
  );
  const shift = signFlip(weight) ? 128 : 0;
  for (let column = 0; column < outputs; column++) {
    const scale = weight.scale[weight.scale.length > 1 ? column : 0];
    const zeroPoint = weight.zeroPoint[weight.zeroPoint.length > 1 ? column : 0] - shift;
    scales[column] = scale;
    zeroTerms[column] = -scale * zeroPoint;
    sums[column] = scale * (sums[column] - depth * zeroPoint);
  }
  if (bias) biases.set(bias);
}

/** Packs layers that share an input side by side, so that one product gives all their outputs. */
export function packLinears(machine: Machine, ...layers: Linear[]): PackedMatrix {
  const depth = layers[0].weight.rows;
  const outputs = layers.reduce((sum, { weight }) => sum + weight.columns, 0);
  const matrix = allocateMatrix(machine, 8, depth, outputs);
  let first = 0;
  for (const layer of layers) {
    const { weight } = layer;
    const panels = matrix.panels + first * depth;
    machine.run(
      'packColumns',
      depth / 16,
      stage(machine, weight.data),
      depth,
      weight.columns,
      signFlip(weight),
      panels,
    );
    describeColumns(machine, matrix, first, weight.columns, layer);
    first += weight.columns;
  }
  return matrix;
}

/** Packs an 8-bit table stored as [outputs, inputs]. */
export function packTable(machine: Machine, table: QuantizedMatrix): PackedMatrix {
  const depth = table.columns;
  const matrix = allocateMatrix(machine, 8, depth, table.rows);
  for (let first = 0; first < table.rows; first += STAGED_OUTPUTS) {
    const outputs = Math.min(STAGED_OUTPUTS, table.rows - first);
    const source = stage(machine, table.data.subarray(first * depth, (first + outputs) * depth));
    machine.run('packRows', outputs, source, depth, outputs, signFlip(table), matrix.panels + first * depth);
  }
  describeColumns(machine, matrix, 0, table.rows, { weight: table });
  return matrix;
}

/** Adds one output's weights from an 8-bit matrix to `target`: an embedding look-up. */
export function addColumn(machine: Machine, matrix: PackedMatrix, column: number, target: Float32Array): void {
  const { depth, panels, columnTerms, columns } = matrix;
  const packed = machine.bytes(panels + (column & ~7) * depth, depth * 8);
  const terms = machine.floats(columnTerms, 2 * columns);
  for (let index = 0; index < depth; index++) {
    target[index] +=
      packed[(index & ~3) * 8 + (column & 7) * 4 + (index & 3)] * terms[column] + terms[columns + column];
  }
}

/** The largest 16-bit size at which `depth` products cannot overflow their sum. */
function halfLimit(depth: number): number {
  return Math.floor(Math.sqrt(2 ** 31 / depth)) - 1;
}

/** Packs float weights stored as [outputs, inputs] in 16 bits: closer than 8, at half the speed. */
export function packFloats(machine: Machine, weight: Float32Array, bias: Float32Array): PackedMatrix {
  const depth = weight.length / bias.length;
  const matrix = allocateMatrix(machine, 16, depth, bias.length);
  const [scales, , , biases] = termsOf(machine, matrix);
  const halves = new Int16Array(weight.length);
  for (let column = 0; column < bias.length; column++) {
    const [start, end] = [column * depth, (column + 1) * depth];
    let largest = 1e-20;
    for (let index = start; index < end; index++) largest = Math.max(largest, Math.abs(weight[index]));
    const scale = (scales[column] = largest / halfLimit(depth));
    for (let index = start; index < end; index++) halves[index] = Math.floor(weight[index] / scale + 0.5);
  }
  biases.set(bias);
  machine.run('packRows', bias.length, stage(machine, halves), depth * 2, bias.length, 0, matrix.panels);
  return matrix;
}

export interface Product {
  input: number;
  rows: number;
  /** Floats from one input row to the next, if not the depth. Rows that overlap make a convolution. */
  inputStep?: number;
  /** May be the input. */
  output: number;
  /** What to do with each result; `add` adds it to what the output holds. */
  finish?: keyof typeof FINISHES;
}

/** Multiplies rows of floats by a matrix. Each row is quantized on its own scale. */
export function multiply(machine: Machine, matrix: PackedMatrix, product: Product): void {
  const { bits, depth, columns, panels, columnTerms } = matrix;
  const { input, rows, inputStep = depth, output, finish = 'store' } = product;
  const depthBytes = (depth * bits) / 8;
  const quantized = machine.workspace('quantized rows', rows * depthBytes);
  const rowTerms = machine.workspace('row terms', rows * 12);
  const [lowest, highest] = bits === 8 ? machine.inputRange : [0, halfLimit(depth)];
  machine.run(`quantize${bits}`, rows, input, inputStep, depth, quantized, rowTerms, lowest, highest);
  const blocks = Math.ceil(rows / BLOCK_ROWS) * Math.ceil(columns / BLOCK_COLUMNS);
  // prettier-ignore
  machine.run(`linear${bits}`, blocks,
    quantized, rowTerms, rows, depthBytes, panels, columnTerms, columns, output, FINISHES[finish], BLOCK_ROWS, BLOCK_COLUMNS);
}
