/** Centres under the Manhattan distance. */
import { median } from '../../data/order.ts';
import type { Centre } from '../centroid/partition.ts';
import type { Rows } from '../centroid/rows.ts';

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
