// The integer matrix product under every layer. The right-hand matrix is packed in panels of 8 columns: for each
// 4 bytes of depth, a panel holds those bytes of its 8 columns side by side. Panels come in pairs.
import { Simd } from './simd';

/** Four rows by one panel: eight sums, which with their operands just fit x86's sixteen registers. */
function fourRows<T>(rows: usize, rowStride: usize, panel: usize, depth: usize, out: usize, outStride: usize): void {
  let a0 = i32x4.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let c0 = a0;
  let c1 = a0;
  let d0 = a0;
  let d1 = a0;
  const end = rows + depth;
  const second = rowStride;
  const third = 2 * rowStride;
  const fourth = 3 * rowStride;
  do {
    const left = v128.load(panel);
    const right = v128.load(panel, 16);
    let inputs = v128.load32_splat(rows);
    a0 = Simd.dot<T>(left, inputs, a0);
    a1 = Simd.dot<T>(right, inputs, a1);
    inputs = v128.load32_splat(rows + second);
    b0 = Simd.dot<T>(left, inputs, b0);
    b1 = Simd.dot<T>(right, inputs, b1);
    inputs = v128.load32_splat(rows + third);
    c0 = Simd.dot<T>(left, inputs, c0);
    c1 = Simd.dot<T>(right, inputs, c1);
    inputs = v128.load32_splat(rows + fourth);
    d0 = Simd.dot<T>(left, inputs, d0);
    d1 = Simd.dot<T>(right, inputs, d1);
    panel += 32;
    rows += 4;
  } while (rows < end);
  v128.store(out, a0);
  v128.store(out, a1, 16);
  v128.store(out + outStride, b0);
  v128.store(out + outStride, b1, 16);
  v128.store(out + 2 * outStride, c0);
  v128.store(out + 2 * outStride, c1, 16);
  v128.store(out + 3 * outStride, d0);
  v128.store(out + 3 * outStride, d1, 16);
}

/** One row by a pair of panels. A decoder step is all this, and waits on memory rather than on arithmetic. */
function oneRow<T>(row: usize, panel: usize, panelStride: usize, depth: usize, out: usize): void {
  let a0 = i32x4.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let next = panel + panelStride;
  const end = row + depth;
  do {
    const inputs = v128.load32_splat(row);
    a0 = Simd.dot<T>(v128.load(panel), inputs, a0);
    a1 = Simd.dot<T>(v128.load(panel, 16), inputs, a1);
    b0 = Simd.dot<T>(v128.load(next), inputs, b0);
    b1 = Simd.dot<T>(v128.load(next, 16), inputs, b1);
    panel += 32;
    next += 32;
    row += 4;
  } while (row < end);
  v128.store(out, a0);
  v128.store(out, a1, 16);
  v128.store(out, b0, 32);
  v128.store(out, b1, 48);
}

/** Writes `rowCount` × `columns` 32-bit sums to `out`. Rows are `depth` bytes each; `columns` is a multiple of 16. */
export function products<T>(
  rows: usize,
  rowCount: usize,
  depth: usize,
  panels: usize,
  panelStride: usize,
  columns: usize,
  out: usize,
): void {
  const outStride = columns * 4;
  for (let column: usize = 0; column < columns; column += 16) {
    const panel = panels + (column >> 3) * panelStride;
    let row: usize = 0;
    for (; row + 4 <= rowCount; row += 4) {
      const target = out + row * outStride + column * 4;
      fourRows<T>(rows + row * depth, depth, panel, depth, target, outStride);
      fourRows<T>(rows + row * depth, depth, panel + panelStride, depth, target + 32, outStride);
    }
    for (; row < rowCount; row++) {
      oneRow<T>(rows + row * depth, panel, panelStride, depth, out + row * outStride + column * 4);
    }
  }
}

/** Four times `weight × input`, as this processor reads the two bytes. */
export function probeDot(weight: i32, input: i32): i32 {
  return i32x4.extract_lane(Simd.dot<i8>(i8x16.splat(<i8>weight), i8x16.splat(<i8>input), i32x4.splat(0)), 0);
}
