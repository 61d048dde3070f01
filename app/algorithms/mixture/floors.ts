/** The least variance that a component may have in each column. Without one, it could collapse onto a few rows. */
import type { Table } from '../../data/table.ts';
import type { Layout } from './layout.ts';

const SAMPLE_SIZE = 1024;
/** Keeps a floor and its reciprocal within the range of a double. */
const SMALLEST_FLOOR = 1e-280;

/** Known values from evenly spaced rows, in rising order. */
export function sortedSample(values: Float64Array, size = SAMPLE_SIZE): Float64Array {
  const count = Math.min(size, values.length);
  const sample = new Float64Array(count);
  let known = 0;
  for (let index = 0; index < count; index++) {
    const value = values[Math.floor((index * values.length) / count)];
    if (!Number.isNaN(value)) sample[known++] = value;
  }
  return sample.subarray(0, known).sort();
}

/** The step to which sorted values seem to have been rounded. It is 0 where no value repeats or has a weight. */
export function roundingStep(sorted: Float64Array, weighted: boolean): number {
  let step = Infinity;
  let repeats = weighted;
  for (let index = 1; index < sorted.length; index++) {
    const gap = sorted[index] - sorted[index - 1];
    if (gap === 0) repeats = true;
    else step = Math.min(step, gap);
  }
  return repeats && step < Infinity ? step : 0;
}

/** The standard deviation of sorted values, once the outer 2% at each end are drawn in. */
export function winsorisedDeviation(sorted: Float64Array): number {
  const cut = Math.floor(0.02 * sorted.length + 0.75);
  const [low, high] = [sorted[cut], sorted[sorted.length - 1 - cut]];
  const drawn =
    low < high
      ? sorted
          .slice()
          .fill(low, 0, cut)
          .fill(high, sorted.length - cut)
      : sorted;
  let [total, squares] = [0, 0];
  for (let index = 0; index < drawn.length; index++) total += drawn[index] - drawn[0];
  const mean = total / drawn.length;
  for (let index = 0; index < drawn.length; index++) squares += (drawn[index] - drawn[0] - mean) ** 2;
  return Math.sqrt(squares / drawn.length) || 0;
}

/**
 * `share` of the column's variance. In a column that is rounded to a step h it is h² / 2π, at which no value has a
 * probability above 1, so that a component gains nothing by sitting on a single value.
 */
export function varianceFloors(table: Table, { numeric }: Layout, share: number): Float64Array {
  return Float64Array.from(numeric, (index) => {
    const { values } = table.columns[index];
    let sorted = sortedSample(values);
    if (!(sorted[0] < sorted[sorted.length - 1])) sorted = sortedSample(values, Infinity);
    const variance = winsorisedDeviation(sorted) ** 2;
    const rounding = Math.min(roundingStep(sorted, table.weights !== null) ** 2 / (2 * Math.PI), variance / 2);
    return Math.max(share * variance, rounding, SMALLEST_FLOOR);
  });
}
