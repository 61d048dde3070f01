/** A marker's values in each cluster, to be drawn side by side. */
import { knownValues, quantileOf } from '../data/order.ts';
import { sum } from '../data/sum.ts';
import { cellText, type Column } from '../data/table.ts';
import type { ValueSpread, Distributions } from './types.ts';

const SHARES = [0.05, 0.25, 0.5, 0.75, 0.95];

function distributionOf(values: Float64Array): ValueSpread {
  const known = knownValues(values);
  const count = known.length;
  return {
    count,
    mean: sum(known) / count,
    quantiles: count > 0 ? SHARES.map((share) => quantileOf(known, share)) : [],
  };
}

/** `column` has a cell for each of `assignments`. With a `label`, the values are whether a row has it. */
export function distributionsOf(
  column: Column,
  label: string | undefined,
  { assignments, sizes, cluster }: { assignments: Int32Array; sizes: readonly number[]; cluster: number },
): Distributions {
  const values = column.values.map((value, row) => {
    if (!Number.isFinite(value)) return NaN;
    return label === undefined ? value : Number(cellText(column, row) === label);
  });
  const cells = sizes.map((size) => new Float64Array(size));
  const rest = new Float64Array(assignments.length - sizes[cluster]);
  const counts = sizes.map(() => 0);
  let others = 0;
  let binary = true;
  for (let row = 0; row < values.length; row++) {
    const [own, value] = [assignments[row], values[row]];
    if (own >= 0) cells[own][counts[own]++] = value;
    if (own !== cluster) rest[others++] = value;
    binary &&= value === 0 || value === 1 || Number.isNaN(value);
  }
  const kind = binary ? 'share' : column.type === 'date' ? 'date' : 'number';
  return { kind, clusters: cells.map(distributionOf), rest: distributionOf(rest) };
}
