// Work on one row of floats at a time. An item is a row, and `width` is a multiple of 16.
import { Simd } from './simd';

@unmanaged
class NormalizeCall {
  input: usize;
  width: usize;
  gain: usize;
  bias: usize;
  output: usize;
}

/** Layer normalisation. */
export function normalize(first: usize, end: usize, scratch: usize, call: NormalizeCall): void {
  const bytes = call.width * 4;
  const gain = call.gain;
  const bias = call.bias;
  for (let row = first; row < end; row++) {
    const input = call.input + row * bytes;
    const output = call.output + row * bytes;
    let sums = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) sums = f32x4.add(sums, v128.load(input + at));
    const mean = f32x4.splat(Simd.sum(sums) / <f32>call.width);
    let squares = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const centred = f32x4.sub(v128.load(input + at), mean);
      squares = Simd.multiplyAdd(centred, centred, squares);
    }
    const scale = f32x4.splat(1 / sqrt<f32>(Simd.sum(squares) / <f32>call.width + 1e-5));
    for (let at: usize = 0; at < bytes; at += 16) {
      const standard = f32x4.mul(f32x4.sub(v128.load(input + at), mean), scale);
      v128.store(output + at, Simd.multiplyAdd(standard, v128.load(gain + at), v128.load(bias + at)));
    }
  }
}

@unmanaged
class QuantizeCall {
  input: usize;
  /** In floats. Rows that overlap make a convolution. */
  inputStep: usize;
  width: usize;
  output: usize;
  rowTerms: usize;
  lowest: i32;
  highest: i32;
}

/** Spreads each row's own range over the bytes from `lowest` to `highest`. */
export function quantize8(first: usize, end: usize, scratch: usize, call: QuantizeCall): void {
  const width = call.width;
  const shift = i8x16.splat(<i8>call.lowest);
  for (let row = first; row < end; row++) {
    const input = call.input + row * call.inputStep * 4;
    const output = call.output + row * width;
    let lows = v128.load(input);
    let highs = lows;
    for (let at: usize = 0; at < width * 4; at += 32) {
      const a = v128.load(input + at);
      const b = v128.load(input + at, 16);
      lows = f32x4.pmin(lows, f32x4.pmin(a, b));
      highs = f32x4.pmax(highs, f32x4.pmax(a, b));
    }
    const low = -Simd.largest(f32x4.neg(lows));
    const step = max<f32>(Simd.largest(highs) - low, 1e-20) / <f32>(call.highest - call.lowest);
    // With zero exactly on a level, the many near-zero outputs of an activation do not all round the same way.
    const base = nearest<f32>(low / step) * step;
    const origin = f32x4.splat(base);
    const scale = f32x4.splat(1 / step);
    const top = i8x16.splat(<i8>(call.highest - call.lowest));
    let sums = i32x4.splat(0);
    for (let at: usize = 0; at < width; at += 16) {
      const from = input + at * 4;
      const front = i16x8.narrow_i32x4_s(
        Simd.round(f32x4.sub(v128.load(from), origin), scale),
        Simd.round(f32x4.sub(v128.load(from, 16), origin), scale),
      );
      const back = i16x8.narrow_i32x4_s(
        Simd.round(f32x4.sub(v128.load(from, 32), origin), scale),
        Simd.round(f32x4.sub(v128.load(from, 48), origin), scale),
      );
      const levels = i8x16.min_u(i8x16.narrow_i16x8_u(front, back), top);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(levels)));
      v128.store(output + at, i8x16.add(levels, shift));
    }
    const terms = call.rowTerms + row * 12;
    store<f32>(terms, step);
    store<f32>(terms, base - step * <f32>call.lowest, 4);
    store<f32>(terms, step * (Simd.sum(f32x4.convert_i32x4_s(sums)) + <f32>(call.lowest * <i32>width)), 8);
  }
}

/** Writes a row as 16-bit whole numbers within ±`limit`, and returns the size of their step. */
export function toHalves(input: usize, width: usize, limit: f32, output: usize): f32 {
  let sizes = f32x4.splat(1e-20);
  for (let at: usize = 0; at < width * 4; at += 16) sizes = f32x4.pmax(sizes, f32x4.abs(v128.load(input + at)));
  const step = Simd.largest(sizes) / limit;
  scaleToHalves(input, width, 1 / step, output);
  return step;
}

export function scaleToHalves(input: usize, width: usize, factor: f32, output: usize): void {
  const scale = f32x4.splat(factor);
  for (const end = output + width * 2; output < end; input += 32, output += 16) {
    const front = Simd.round(v128.load(input), scale);
    v128.store(output, i16x8.narrow_i32x4_s(front, Simd.round(v128.load(input, 16), scale)));
  }
}

export function quantize16(first: usize, end: usize, scratch: usize, call: QuantizeCall): void {
  for (let row = first; row < end; row++) {
    const input = call.input + row * call.inputStep * 4;
    const terms = call.rowTerms + row * 12;
    store<f32>(terms, toHalves(input, call.width, <f32>call.highest, call.output + row * call.width * 2));
    store<u64>(terms, 0, 4);
  }
}
