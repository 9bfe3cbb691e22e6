// Constants are loaded from memory because V8 rebuilds a vector literal on every turn of a loop.
/** Floor, rounding offset, then a minimax polynomial for 2^x on [-0.5, 0.5], highest power first. */
const EXP2 = memory.data<f32>([-100, 12582912, 0.0095704, 0.0559179, 0.2402474, 0.6931218, 0.9999993]);
/** Abramowitz and Stegun 7.1.28, highest power first and rescaled for erf(x / √2); then 1 and 0.5. */
const ERF = memory.data<f32>([5.38298e-6, 4.88906e-5, 3.80036e-5, 3.27762632e-3, 2.11410062e-2, 4.9867347e-2, 1, 0.5]);

/** A class only because `@inline` on a free function is not valid TypeScript. */
export class Simd {
  @inline static multiplyAdd(a: v128, b: v128, addend: v128): v128 {
    if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(a, b, addend);
    return f32x4.add(f32x4.mul(a, b), addend);
  }

  /** Adds to each 32-bit lane the dot product of that lane's bytes or 16-bit halves. */
  @inline static dot<T>(weights: v128, inputs: v128, sums: v128): v128 {
    if (sizeof<T>() == 2) return i32x4.add(sums, i32x4.dot_i16x8_s(weights, inputs));
    if (ASC_FEATURE_RELAXED_SIMD) return i32x4.relaxed_dot_i8x16_i7x16_add_s(weights, inputs, sums);
    const even = i32x4.dot_i16x8_s(i16x8.shr_s(i16x8.shl(weights, 8), 8), i16x8.shr_s(i16x8.shl(inputs, 8), 8));
    const odd = i32x4.dot_i16x8_s(i16x8.shr_s(weights, 8), i16x8.shr_s(inputs, 8));
    return i32x4.add(sums, i32x4.add(even, odd));
  }

  /** Rounds `x * scale` to whole numbers, which must lie within ±2^22. */
  @inline static round(x: v128, scale: v128): v128 {
    const offset = v128.load32_splat(EXP2, 4);
    return i32x4.sub(Simd.multiplyAdd(x, scale, offset), offset);
  }

  /** 2^x for x ≤ 0, to about five digits. */
  @inline static exp2(x: v128): v128 {
    const offset = v128.load32_splat(EXP2, 4);
    const floored = f32x4.pmax(x, v128.load32_splat(EXP2));
    const whole = f32x4.add(floored, offset);
    const fraction = f32x4.sub(floored, f32x4.sub(whole, offset));
    let power = Simd.multiplyAdd(v128.load32_splat(EXP2, 8), fraction, v128.load32_splat(EXP2, 12));
    power = Simd.multiplyAdd(power, fraction, v128.load32_splat(EXP2, 16));
    power = Simd.multiplyAdd(power, fraction, v128.load32_splat(EXP2, 20));
    power = Simd.multiplyAdd(power, fraction, v128.load32_splat(EXP2, 24));
    return i32x4.add(power, i32x4.shl(whole, 23));
  }

  /** max(x, 0) − |x| · erfc(|x| / √2) / 2, which is GELU. */
  @inline static gelu(x: v128): v128 {
    const size = f32x4.abs(x);
    const half = v128.load32_splat(ERF, 28);
    let base = Simd.multiplyAdd(v128.load32_splat(ERF), size, v128.load32_splat(ERF, 4));
    base = Simd.multiplyAdd(base, size, v128.load32_splat(ERF, 8));
    base = Simd.multiplyAdd(base, size, v128.load32_splat(ERF, 12));
    base = Simd.multiplyAdd(base, size, v128.load32_splat(ERF, 16));
    base = Simd.multiplyAdd(base, size, v128.load32_splat(ERF, 20));
    base = Simd.multiplyAdd(base, size, v128.load32_splat(ERF, 24));
    base = f32x4.mul(base, base);
    base = f32x4.mul(base, base);
    base = f32x4.mul(base, base);
    base = f32x4.mul(base, base);
    return f32x4.mul(half, f32x4.sub(f32x4.add(x, size), f32x4.div(size, base)));
  }

  @inline static sum(x: v128): f32 {
    return f32x4.extract_lane(x, 0) + f32x4.extract_lane(x, 1) + f32x4.extract_lane(x, 2) + f32x4.extract_lane(x, 3);
  }

  @inline static largest(x: v128): f32 {
    const pairs = f32x4.pmax(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
    return f32x4.extract_lane(f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
  }
}
