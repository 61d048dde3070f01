import type { Matrix } from '../../data/table.ts';
import type { Clustering } from '../algorithm.ts';

/** Each row's likeliest component, from rows × components of ln(prior × density). */
export function membershipOf({ rows, columns, values }: Matrix): Required<Omit<Clustering, 'outliers' | 'levels'>> {
  const assignments = new Int32Array(rows);
  const confidence = new Float64Array(rows);
  const logDensity = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    const start = row * columns;
    let best = start;
    for (let at = start + 1; at < start + columns; at++) if (values[at] > values[best]) best = at;
    let total = 0;
    for (let at = start; at < start + columns; at++) total += Math.exp(values[at] - values[best]);
    assignments[row] = best - start;
    confidence[row] = 1 / total;
    logDensity[row] = values[best] + Math.log(total);
  }
  return { assignments, confidence, logDensity };
}
