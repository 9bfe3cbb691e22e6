import { products } from './products';
import { Simd } from './simd';

const ADD_TO_OUTPUT = 1;
const GELU = 2;
const RELU = 3;

@unmanaged
class LinearCall {
  rows: usize;
  rowTerms: usize;
  rowCount: usize;
  /** In bytes. */
  depth: usize;
  panels: usize;
  columnTerms: usize;
  columns: usize;
  output: usize;
  finish: i32;
  blockRows: usize;
  blockColumns: usize;
}

/**
 * An item is a block of the output. A quantized row's terms are (step, offset, step × its sum); the columns' are
 * four arrays: scale, scale × −zero point, the sum of the real weights, and bias.
 */
function linear<T>(first: usize, end: usize, scratch: usize, call: LinearCall): void {
  const columns = call.columns;
  const depth = call.depth;
  const finish = call.finish;
  const termStride = columns * 4;
  const blocksAcross = (columns + call.blockColumns - 1) / call.blockColumns;
  for (let item = first; item < end; item++) {
    const top = (item / blocksAcross) * call.blockRows;
    const left = (item % blocksAcross) * call.blockColumns;
    const height = min(call.blockRows, call.rowCount - top);
    const width = min(call.blockColumns, columns - left);
    products<T>(call.rows + top * depth, height, depth, call.panels + left * depth, depth * 8, width, scratch);

    let sums = scratch;
    for (let row = top; row < top + height; row++) {
      const step = v128.load32_splat(call.rowTerms + row * 12);
      const offset = v128.load32_splat(call.rowTerms + row * 12, 4);
      const total = v128.load32_splat(call.rowTerms + row * 12, 8);
      let terms = call.columnTerms + left * 4;
      let out = call.output + (row * columns + left) * 4;
      for (const rowEnd = sums + width * 4; sums < rowEnd; sums += 16, terms += 16, out += 16) {
        let value = Simd.multiplyAdd(offset, v128.load(terms + 2 * termStride), v128.load(terms + 3 * termStride));
        value = Simd.multiplyAdd(total, v128.load(terms + termStride), value);
        value = Simd.multiplyAdd(f32x4.convert_i32x4_s(v128.load(sums)), f32x4.mul(step, v128.load(terms)), value);
        if (finish == ADD_TO_OUTPUT) value = f32x4.add(value, v128.load(out));
        else if (finish == GELU) value = Simd.gelu(value);
        else if (finish == RELU) value = f32x4.pmax(value, f32x4.splat(0));
        v128.store(out, value);
      }
    }
  }
}

export function linear8(first: usize, end: usize, scratch: usize, call: LinearCall): void {
  linear<i8>(first, end, scratch, call);
}

export function linear16(first: usize, end: usize, scratch: usize, call: LinearCall): void {
  linear<i16>(first, end, scratch, call);
}
