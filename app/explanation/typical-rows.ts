/** The rows that stand best for each cluster: those nearest its centre, in the space that the fit measured in. */
import { clusterCentres } from '../algorithms/embedding.ts';
import type { FittedSpace } from '../analysis/arrangement/split.ts';

const TYPICAL_ROWS = 5;

/** Squared. A missing cell costs what a known one does on average, so that an empty row is not the most typical. */
function distancesToCentres({ table, features, space }: FittedSpace, assignments: Int32Array, clusterCount: number) {
  const centres = clusterCentres(table, features, assignments, clusterCount);
  const distances = new Float64Array(table.rowCount);
  const [own, sums, counts] = [0, 1, 2].map(() => new Float64Array(clusterCount));
  table.columns.forEach(({ type, values }, index) => {
    const divisor = space.divisors[index];
    if (divisor === 0) return;
    for (let cluster = 0; cluster < clusterCount; cluster++) {
      own[cluster] = centres[cluster][index];
      sums[cluster] = counts[cluster] = 0;
    }
    let incomplete = false;
    for (let row = 0; row < values.length; row++) {
      const cluster = assignments[row];
      if (cluster < 0) continue;
      const difference = values[row] - own[cluster];
      if (Number.isNaN(difference)) {
        incomplete = true;
        continue;
      }
      const step = type === 'nominal' ? (difference === 0 ? 0 : space.mismatch) : difference / divisor;
      distances[row] += step * step;
      sums[cluster] += step * step;
      counts[cluster]++;
    }
    for (let row = 0; incomplete && row < values.length; row++) {
      const cluster = assignments[row];
      if (cluster >= 0 && Number.isNaN(values[row])) distances[row] += sums[cluster] / counts[cluster] || 0;
    }
  });
  return distances;
}

/** For each cluster, positions among the rows of `fitted`, with the most typical first. */
export function typicalRows(fitted: FittedSpace, assignments: Int32Array, clusterCount: number): number[][] {
  const distances = distancesToCentres(fitted, assignments, clusterCount);
  const nearest = Array.from({ length: clusterCount }, (): number[] => []);
  assignments.forEach((cluster, row) => {
    if (cluster < 0) return;
    const rows = nearest[cluster];
    const place = rows.findLastIndex((other) => distances[other] <= distances[row]) + 1;
    if (place === TYPICAL_ROWS) return;
    rows.splice(place, 0, row);
    if (rows.length > TYPICAL_ROWS) rows.pop();
  });
  return nearest;
}
