/** Centres under the Manhattan distance. */
import type { Centre } from '../centroid/partition.ts';
import type { Rows } from '../centroid/rows.ts';

/** Hoare's selection: puts the value of rank `rank` at that index, with none larger before it. */
function select(values: Float64Array, count: number, rank: number): void {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < rank) low = left;
    if (left > rank) high = right;
  }
}

/** The median of `total` values, of which the first `count` are given and the rest are larger. */
function median(values: Float64Array, count: number, total: number): number {
  const middle = total >> 1;
  select(values, count, middle);
  if (total % 2 === 1) return values[middle];
  let below = -Infinity;
  for (let index = 0; index < middle; index++) below = Math.max(below, values[index]);
  return (below + values[middle]) / 2;
}

/**
 * Replaces the numbers of `centre` by its members' medians. As in Weka, weights do not count, and missing values rank
 * last. Where the middle one is missing, Weka takes 2³¹ − 1; this takes the median of the known values.
 */
export function moveToMedian(rows: Rows, members: Int32Array, centre: Centre): void {
  const known = new Float64Array(members.length);
  for (let column = 0; column < rows.columns; column++) {
    if (rows.labelCounts[column] > 0) continue;
    let count = 0;
    for (const row of members) {
      const value = rows.cell(row, column);
      if (!Number.isNaN(value)) known[count++] = value;
    }
    centre[column] = count > 0 ? median(known, count, 2 * count > members.length ? members.length : count) : NaN;
  }
}
