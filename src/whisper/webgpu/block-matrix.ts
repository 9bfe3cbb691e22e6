import type { QuantizedMatrix } from '../weights.ts';

/** An 8-bit matrix as MatMulNBits reads it: one unsigned row for each output, in blocks that each have a scale. */
export interface BlockMatrix {
  inputs: number;
  outputs: number;
  blockSize: number;
  /** [outputs, blocks, blockSize] */
  data: Uint8Array;
  /** [outputs, blocks] */
  scales: Float32Array;
  zeroPoints: Uint8Array;
}

/** Which way a stored matrix lies: a layer's has a column for each output, and the token table a row. */
export type OutputAxis = 'rows' | 'columns';

const SIGN_OFFSET = 128;
/** Transposing this many outputs at a time keeps both the reads and the writes in the processor's cache. */
const STRIP_OUTPUTS = 64;

/** Stacks matrices that share their inputs, so that one product gives all their outputs. No value is rounded. */
export function toBlockMatrix(parts: QuantizedMatrix[], axis: OutputAxis, blockSize: number): BlockMatrix {
  const inputs = axis === 'rows' ? parts[0].columns : parts[0].rows;
  const outputs = parts.reduce((sum, part) => sum + part[axis], 0);
  const blocks = Math.ceil(inputs / blockSize);
  const rowLength = blocks * blockSize;
  const data = new Uint8Array(outputs * rowLength);
  const scales = new Float32Array(outputs * blocks);
  const zeroPoints = new Uint8Array(outputs * blocks);

  let firstOutput = 0;
  for (const part of parts) {
    const offset = part.data instanceof Int8Array ? SIGN_OFFSET : 0;
    copyRows(part, axis, data.subarray(firstOutput * rowLength), rowLength);
    for (let output = 0; output < part[axis]; output++) {
      const start = (firstOutput + output) * blocks;
      scales.fill(part.scale[output % part.scale.length], start, start + blocks);
      zeroPoints.fill(part.zeroPoint[output % part.zeroPoint.length] + offset, start, start + blocks);
    }
    firstOutput += part[axis];
  }
  return { inputs, outputs, blockSize, data, scales, zeroPoints };
}

function copyRows(matrix: QuantizedMatrix, axis: OutputAxis, target: Uint8Array, rowLength: number): void {
  const { rows, columns } = matrix;
  const signBit = matrix.data instanceof Int8Array ? SIGN_OFFSET : 0;
  const source = new Uint8Array(matrix.data.buffer, matrix.data.byteOffset, matrix.data.length);
  const [inputs, inputStep, outputStep] = axis === 'rows' ? [columns, 1, columns] : [rows, columns, 1];
  for (let strip = 0; strip < matrix[axis]; strip += STRIP_OUTPUTS) {
    const stripEnd = Math.min(strip + STRIP_OUTPUTS, matrix[axis]);
    for (let input = 0; input < inputs; input++) {
      for (let output = strip; output < stripEnd; output++) {
        target[output * rowLength + input] = source[input * inputStep + output * outputStep] ^ signBit;
      }
    }
  }
}
