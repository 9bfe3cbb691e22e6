/** For each value of a table with `width` columns, the mean of its column within `radius` rows. */
export function slidingMeans(table: Float32Array, width: number, radius: number): Float32Array {
  const rows = table.length / width;
  const totals = new Float64Array(table.length + width);
  for (let at = 0; at < table.length; at++) totals[at + width] = totals[at] + table[at];
  const means = new Float32Array(table.length);
  for (let row = 0; row < rows; row++) {
    const first = Math.max(0, row - radius);
    const end = Math.min(rows, row + radius + 1);
    for (let column = 0; column < width; column++) {
      means[row * width + column] = (totals[end * width + column] - totals[first * width + column]) / (end - first);
    }
  }
  return means;
}
