/** The scales that turn covariances into correlations. */
import { standardDeviation } from '../../data/features.ts';
import { sum } from '../../data/sum.ts';
import { readInput } from './coding.ts';
import type { Coding } from './model.ts';
import { eachSlab, isWide, type Source } from './slabs.ts';

/** The sum of each input's squares about the coding's mean. */
export function inputSquares(source: Source): Float64Array {
  const { engine, coding } = source;
  return engine.arena.scope(() => {
    const totals = engine.arena.floats(coding.means.length);
    eachSlab(source, isWide(source) ? 'inputs' : 'rows', (slab) => slab.addSquares(totals));
    return totals.slice();
  });
}

/** Over n − 1. */
export function inputVariances(source: Source): Float64Array {
  return inputSquares(source).map((total) => total / (source.table.rowCount - 1));
}

/** The coding with each input's sample standard deviation about its mean for a scale. */
function standardised(source: Source): Coding {
  const { engine, table, coding } = source;
  return engine.arena.scope(() => {
    const scales = engine.arena.copyFloats(inputSquares(source));
    engine.call('squaresToScales', scales, scales.length, table.rowCount);
    return { ...coding, scales: scales.slice() };
  });
}

/** The coding of the correlation matrix, and that of the scores. As in Weka, row weights count only for the scores. */
export function scaledCodings(source: Source): [matrix: Coding, scores: Coding] {
  const { table, coding, fills } = source;
  if (!table.weights) {
    const both = standardised(source);
    return [both, both];
  }
  const values = new Float64Array(table.rowCount);
  const [means, deviations] = [coding.means.slice(), coding.scales.slice()];
  coding.means.forEach((weightedMean, input) => {
    readInput(source, table, input, 0, values);
    values.forEach((value, row) => (values[row] = Number.isNaN(value) ? fills[input] : value));
    means[input] = sum(values) / values.length;
    deviations[input] = standardDeviation(values, weightedMean, table.weights);
  });
  const plain = standardised({ ...source, coding: { ...coding, means } });
  return [plain, { ...coding, scales: deviations.map((deviation, input) => deviation || plain.scales[input]) }];
}
