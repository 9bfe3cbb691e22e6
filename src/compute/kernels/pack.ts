// Lays weights out in the panels that products.ts reads.

@unmanaged
class PackCall {
  source: usize;
  /** In bytes. */
  depth: usize;
  columns: usize;
  /** XORed into every 4 bytes: 0x80808080 turns unsigned bytes into signed ones. */
  flip: u32;
  panels: usize;
}

/** From bytes stored as [depth, columns]. An item is 16 bytes of depth, which fill whole cache lines of a panel. */
export function packColumns(first: usize, end: usize, scratch: usize, call: PackCall): void {
  for (let item = first; item < end; item++) packGroups(item * 4, call);
}

function packGroups(firstGroup: usize, call: PackCall): void {
  const source = call.source;
  const panels = call.panels;
  const depth = call.depth;
  const columns = call.columns;
  const flip = i32x4.splat(call.flip);
  for (let column: usize = 0; column < columns; column += 8) {
    for (let group = firstGroup; group < firstGroup + 4; group++) {
      const from = source + group * 4 * columns + column;
      const upper = interleave(v128.load64_zero(from), v128.load64_zero(from + columns));
      const lower = interleave(v128.load64_zero(from + 2 * columns), v128.load64_zero(from + 3 * columns));
      const to = panels + column * depth + group * 32;
      v128.store(to, v128.xor(v128.shuffle<i16>(upper, lower, 0, 8, 1, 9, 2, 10, 3, 11), flip));
      v128.store(to, v128.xor(v128.shuffle<i16>(upper, lower, 4, 12, 5, 13, 6, 14, 7, 15), flip), 16);
    }
  }
}

function interleave(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/** Puts one column's `depth` bytes in their place. */
export function placeColumn(source: usize, depth: usize, flip: u32, panels: usize, column: usize): void {
  const to = panels + (column & ~7) * depth + (column & 7) * 4;
  for (let at: usize = 0; at < depth; at += 4) store<u32>(to + at * 8, load<u32>(source + at) ^ flip);
}

/** From values stored as [columns, depth]. An item is a column. */
export function packRows(first: usize, end: usize, scratch: usize, call: PackCall): void {
  for (let column = first; column < end; column++) {
    placeColumn(call.source + column * call.depth, call.depth, call.flip, call.panels, column);
  }
}

@unmanaged
class SumCall {
  panels: usize;
  depth: usize;
  output: usize;
}

/** Each column's sum of packed bytes, as a float. An item is half a panel. */
export function sumColumns(first: usize, end: usize, scratch: usize, call: SumCall): void {
  for (let item = first; item < end; item++) {
    const start = call.panels + (item >> 1) * call.depth * 8 + (item & 1) * 16;
    let sums = i32x4.splat(0);
    for (let at = start; at < start + call.depth * 8; at += 32) {
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(v128.load(at))));
    }
    v128.store(call.output + item * 16, f32x4.convert_i32x4_s(sums));
  }
}
