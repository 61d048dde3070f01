/** The numbers of clusters that are tried. */
import type { Matrix } from '../../../data/table.ts';
import type { Range } from '../options.ts';

const COUNTS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20];

/** The usual ones, or only the first two where the search is `coarse`, and some from all over the range. */
export function countsFor(rowCount: number, range: Range | null = null, coarse = false): number[] {
  const usual = COUNTS.slice(0, coarse ? 2 : undefined).filter((count) => count <= rowCount / 2);
  if (!range) return usual;
  const steps = COUNTS.length - 1;
  const asked = COUNTS.map((_, step) => Math.round(range.fewest + ((range.most - range.fewest) * step) / steps));
  return [...new Set([...usual, ...asked])].filter((count) => count > 1);
}

/** Of these counts, and 1, those among which a mixture of the points chooses. */
export function componentCounts(counts: readonly number[], points: Matrix, range: Range | null = null): number[] {
  if (range) return [1, ...counts].filter((count) => count >= range.fewest && count <= range.most);
  // With fewer rows for each, components shrink onto single rows, and BIC rewards that.
  return [1, ...counts.filter((count) => 2 * count * (points.columns + 1) <= points.rows)];
}
