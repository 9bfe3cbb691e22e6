// Attention in 16-bit integers: twice the products an instruction of floats, and half the bytes to read.
// For each head, a cache holds packed keys, packed values, then each key's and each value's step as a float.
import { placeColumn } from './pack';
import { products } from './products';
import { scaleToHalves, toHalves } from './rows';
import { Simd } from './simd';

/** Queries, keys and values lie within ±LIMIT, and a row of weights adds up to WEIGHT_TOTAL, so no sum passes 2^31. */
const LIMIT: f32 = 4095;
const WEIGHT_TOTAL: f32 = 520000;

@unmanaged
class StoreCall {
  /** The first row's keys. Its values follow them. */
  input: usize;
  /** In floats. */
  inputStep: usize;
  rowCount: usize;
  firstPosition: usize;
  cache: usize;
  capacity: usize;
  heads: usize;
  headWidth: usize;
}

/** Puts one position's values beside those of its pair, which it leaves as they are. */
function placeValues(source: usize, width: usize, values: usize, capacity: usize, position: usize): void {
  const shift = <i32>(position & 1) * 16;
  const others = i32x4.shl(i32x4.splat(0xffff), 16 - shift);
  let to = values + (position >> 1) * 32;
  for (const end = source + width * 2; source < end; source += 16, to += capacity * 16) {
    const halves = v128.load(source);
    const front = i32x4.shl(i32x4.extend_low_i16x8_u(halves), shift);
    const back = i32x4.shl(i32x4.extend_high_i16x8_u(halves), shift);
    v128.store(to, v128.or(front, v128.and(v128.load(to), others)));
    v128.store(to, v128.or(back, v128.and(v128.load(to, 16), others)), 16);
  }
}

/** An item is the rows in a block of 16 positions, so that no two threads write to one pair. */
export function storeKeysAndValues(first: usize, end: usize, scratch: usize, call: StoreCall): void {
  const width = call.headWidth;
  const capacity = call.capacity;
  const packedBytes = capacity * width * 2;
  const firstPosition = call.firstPosition;
  for (let item = first; item < end; item++) {
    const block = (firstPosition & ~15) + item * 16;
    const blockEnd = min(block + 16, firstPosition + call.rowCount);
    for (let head: usize = 0; head < call.heads; head++) {
      const keys = call.cache + head * (2 * packedBytes + capacity * 8);
      const steps = keys + 2 * packedBytes;
      for (let position = max(block, firstPosition); position < blockEnd; position++) {
        const input = call.input + ((position - firstPosition) * call.inputStep + head * width) * 4;
        store<f32>(steps + position * 4, toHalves(input, width, LIMIT, scratch));
        placeColumn(scratch, width * 2, 0, keys, position);
        const valueStep = toHalves(input + call.heads * width * 4, width, LIMIT, scratch);
        store<f32>(steps + (capacity + position) * 4, valueStep);
        placeValues(scratch, width, keys + packedBytes, capacity, position);
      }
    }
  }
}

@unmanaged
class CopyCall {
  source: usize;
  /** A multiple of 16. */
  positions: usize;
  cache: usize;
  capacity: usize;
  heads: usize;
  headWidth: usize;
}

/** Copies the first positions of a cache of the same layout. An item is a head. */
export function copyCache(first: usize, end: usize, scratch: usize, call: CopyCall): void {
  const positions = call.positions;
  const capacity = call.capacity;
  const packedBytes = capacity * call.headWidth * 2;
  for (let head = first; head < end; head++) {
    const from = call.source + head * (2 * packedBytes + capacity * 8);
    const to = from - call.source + call.cache;
    copyBytes(from, to, positions * call.headWidth * 2);
    for (let at = packedBytes; at < 2 * packedBytes; at += capacity * 16) copyBytes(from + at, to + at, positions * 16);
    for (let at = 2 * packedBytes; at < 2 * packedBytes + capacity * 8; at += capacity * 4) {
      copyBytes(from + at, to + at, positions * 4);
    }
  }
}

function copyBytes(from: usize, to: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}

/** Turns a row of integer scores into exponents of 2, hides those from `visible` on, and returns the largest. */
function scaleScores(scores: usize, visible: usize, padded: usize, queryStep: f32, keySteps: usize): f32 {
  const scale = f32x4.splat(queryStep);
  const hidden = f32x4.splat(-1e30);
  const whole = (visible & ~7) * 4;
  let highs = hidden;
  let at: usize = 0;
  for (; at < whole; at += 32) {
    const a = f32x4.mul(f32x4.convert_i32x4_s(v128.load(scores + at)), f32x4.mul(scale, v128.load(keySteps + at)));
    const b = f32x4.mul(
      f32x4.convert_i32x4_s(v128.load(scores + at, 16)),
      f32x4.mul(scale, v128.load(keySteps + at, 16)),
    );
    v128.store(scores + at, a);
    v128.store(scores + at, b, 16);
    highs = f32x4.pmax(highs, f32x4.pmax(a, b));
  }
  let highest = Simd.largest(highs);
  for (; at < padded * 4; at += 4) {
    const score: f32 = at < visible * 4 ? <f32>load<i32>(scores + at) * queryStep * load<f32>(keySteps + at) : -1e30;
    store<f32>(scores + at, score);
    highest = max(highest, score);
  }
  return highest;
}

/** Writes the softmax of a row, times each value's step, as 16-bit weights. Returns what undoes their scaling. */
function weigh(scores: usize, padded: usize, highest: f32, valueSteps: usize, weights: usize): f32 {
  const top = f32x4.splat(highest);
  let plainSums = f32x4.splat(0);
  let sums = plainSums;
  let highs = plainSums;
  for (let at: usize = 0; at < padded * 4; at += 16) {
    const share = Simd.exp2(f32x4.sub(v128.load(scores + at), top));
    const weight = f32x4.mul(share, v128.load(valueSteps + at));
    plainSums = f32x4.add(plainSums, share);
    sums = f32x4.add(sums, weight);
    highs = f32x4.pmax(highs, weight);
    v128.store(scores + at, weight);
  }
  const factor = min<f32>(32767 / Simd.largest(highs), WEIGHT_TOTAL / Simd.sum(sums));
  scaleToHalves(scores, padded, factor, weights);
  return 1 / (factor * Simd.sum(plainSums));
}

/** Writes the plain softmax of a row. */
function writeMap(scores: usize, visible: usize, highest: f32, map: usize): void {
  const bytes = visible * 4;
  const whole = bytes & ~15;
  const top = f32x4.splat(highest);
  for (let at: usize = 0; at < whole; at += 16) v128.store(map + at, Simd.exp2(f32x4.sub(v128.load(scores + at), top)));
  for (let at = whole; at < bytes; at += 4) {
    v128.store32_lane(map + at, Simd.exp2(f32x4.sub(v128.load32_splat(scores + at), top)), 0);
  }
  let sum: f32 = 0;
  for (let at: usize = 0; at < bytes; at += 4) sum += load<f32>(map + at);
  const sums = f32x4.splat(sum);
  for (let at: usize = 0; at < whole; at += 16) v128.store(map + at, f32x4.div(v128.load(map + at), sums));
  for (let at = whole; at < bytes; at += 4) store<f32>(map + at, load<f32>(map + at) / sum);
}

@unmanaged
class AttendCall {
  queries: usize;
  /** In floats. */
  queryStep: usize;
  rowCount: usize;
  blockRows: usize;
  cache: usize;
  capacity: usize;
  heads: usize;
  headWidth: usize;
  /** How many positions the first row sees. */
  visible: usize;
  /** 1 if each row sees one position more than the row before. */
  causal: usize;
  output: usize;
  /** 0, or for each head 0 or where to write its attention as [rows, visible]. */
  maps: usize;
}

/** An item is a block of rows in one head. */
export function attend(first: usize, end: usize, scratch: usize, call: AttendCall): void {
  const width = call.headWidth;
  const capacity = call.capacity;
  const blockRows = call.blockRows;
  const packedBytes = capacity * width * 2;
  const blocks = (call.rowCount + blockRows - 1) / blockRows;
  const exponentScale = <f32>Math.LOG2E / sqrt<f32>(<f32>width);
  const rowScales = scratch;
  const queries = rowScales + 256;
  const sums = queries + blockRows * width * 2;
  const weights = sums + blockRows * width * 4;
  const scores = weights + blockRows * capacity * 2;

  for (let item = first; item < end; item++) {
    const head = item / blocks;
    const top = (item % blocks) * blockRows;
    const height = min(blockRows, call.rowCount - top);
    const padded = (call.visible + call.causal * (top + height - 1) + 15) & ~15;
    const keys = call.cache + head * (2 * packedBytes + capacity * 8);
    const steps = keys + 2 * packedBytes;
    const map = call.maps ? load<usize>(call.maps + head * 4) : 0;

    for (let row: usize = 0; row < height; row++) {
      const query = call.queries + ((top + row) * call.queryStep + head * width) * 4;
      store<f32>(rowScales + row * 4, toHalves(query, width, LIMIT, queries + row * width * 2) * exponentScale);
    }
    products<i16>(queries, height, width * 2, keys, width * 16, padded, scores);
    for (let row: usize = 0; row < height; row++) {
      const visible = call.visible + call.causal * (top + row);
      const rowScores = scores + row * padded * 4;
      const highest = scaleScores(rowScores, visible, padded, load<f32>(rowScales + row * 4), steps);
      if (map) writeMap(rowScores, visible, highest, map + (top + row) * visible * 4);
      store<f32>(
        rowScales + row * 4,
        weigh(rowScores, padded, highest, steps + capacity * 4, weights + row * padded * 2),
      );
    }
    products<i16>(weights, height, padded * 2, keys + packedBytes, capacity * 16, width, sums);
    for (let row: usize = 0; row < height; row++) {
      const scale = v128.load32_splat(rowScales + row * 4);
      const output = call.output + ((top + row) * call.heads + head) * width * 4;
      for (let at: usize = 0; at < width * 4; at += 16) {
        v128.store(output + at, f32x4.mul(f32x4.convert_i32x4_s(v128.load(sums + row * width * 4 + at)), scale));
      }
    }
  }
}
