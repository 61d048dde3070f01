/** A `Space`, laid out for the kernels. */
import type { DistanceKind, Space } from '../../data/space.ts';
import type { Arena } from '../../kernels/arena.ts';
import { struct } from '../../kernels/struct.ts';
import type { Rows } from './rows.ts';

const KINDS: readonly DistanceKind[] = ['euclidean', 'manhattan', 'chebyshev'];

/** For each column, the scaled values between which a missing one may lie. */
export type MissingSpans = readonly (readonly [low: number, high: number])[];

export function layOutMetric(arena: Arena, rows: Rows, space: Space, missingSpans?: MissingSpans): Int32Array {
  const [offsets, divisors, caps, lows, highs] = Array.from({ length: 5 }, () => arena.floats(rows.stride));
  // Dividing by infinity leaves a column out.
  divisors.fill(Infinity);
  caps.fill(Infinity);
  for (let column = 0; column < rows.columns; column++) {
    const divisor = space.divisors[column];
    if (rows.labelCounts[column] === 0) {
      offsets[column] = space.offsets[column];
      if (divisor > 0) divisors[column] = divisor;
      if (missingSpans) [lows[column], highs[column]] = missingSpans[column];
    } else if (divisor > 0) {
      divisors[column] = 0.5 / space.mismatch;
      caps[column] = space.mismatch;
      [lows[column], highs[column]] = [-Infinity, Infinity];
    }
  }
  const inverses = arena.copyFloats(divisors.map((divisor) => 1 / divisor));
  const kind = KINDS.indexOf(space.distance);
  const plain = rows.labelCount === 0 && !rows.hasMissing;
  return struct(arena, { offsets, divisors, inverses, caps, lows, highs, columns: rows.columns, kind, plain });
}
