/** Lays out the 16-bit copy of the rows that app/kernels/assembly/lib/sketch.ts searches. */
import type { Space } from '../../data/space.ts';
import type { Arena } from '../../kernels/arena.ts';
import { struct } from '../../kernels/struct.ts';
import type { Extent } from './distance-spec.ts';
import type { RowView } from './rows.ts';

export const GROUP_ROWS = 16;
/** Below this, drawing the sketch is not repaid. */
const FEWEST_ROWS = 256;
/** With more centres than this, bounds rule out rows more quickly than a sweep scores them. */
export const MOST_SKETCHED_CLUSTERS = 32;

/** Where a row falls on the whole numbers. One step is the same distance in every column. */
export interface Grid {
  readonly middles: Float64Array;
  readonly factors: Float64Array;
  readonly reach: number;
}

/** `extents` must hold every row. Only plain Euclidean distances have a grid. */
export function layOutGrid(arena: Arena, rows: RowView, space: Space, extents: readonly Extent[]): Grid | undefined {
  if (space.distance !== 'euclidean' || rows.labelCount > 0 || rows.hasMissing) return undefined;
  // This balances the rounding of the cells against that of the directions, whose products must add up in 32 bits.
  const reach = Math.floor(Math.min(32_000, 2 ** 15 / Math.sqrt(rows.columns)));
  const [middles, factors] = [arena.floats(rows.stride), arena.floats(rows.stride)];
  let widest = 0;
  extents.forEach(({ minimum, maximum }, column) => {
    middles[column] = (minimum + maximum) / 2;
    factors[column] = 1 / (space.divisors[column] || Infinity);
    widest = Math.max(widest, Math.max(maximum - middles[column], middles[column] - minimum) * factors[column]);
  });
  factors.set(factors.map((factor) => (factor * reach) / widest));
  // Further out, the squares of the exact distances overflow or vanish, and the sketch would know better than they.
  return widest > 1e-100 && widest < 1e100 && factors.every(Number.isFinite) ? { middles, factors, reach } : undefined;
}

/** Room for the sketch of one partition, where that is likely to be quicker than bounds. */
export function layOutSketch(arena: Arena, rows: RowView, grid: Grid, clusters: number): Int32Array | null {
  if (rows.count < FEWEST_ROWS || clusters > MOST_SKETCHED_CLUSTERS) return null;
  const groups = Math.ceil(rows.count / GROUP_ROWS);
  return struct(arena, {
    ...grid,
    cells: arena.unclearedFloats((groups * GROUP_ROWS * rows.stride) / 4),
    directions: arena.bytes(2 * clusters * rows.stride),
    intercepts: arena.integers(clusters),
    origin: 0,
    doubt: 0,
  });
}
