/** Turns rebuilt numbers, as a PCA maps them back, into columns of the types that were fitted. */
import type { Feature } from './features.ts';
import { sharedFloats, type Column } from './table.ts';

const DAY = 86_400_000;

/** Input i comes from the feature `sources[i]`. It is 1 for the label `labels[i]`, or the value itself where that is −1. */
interface Coding {
  readonly sources: Int32Array;
  readonly labels: Int32Array;
}

/** A date is rounded to the day if its extremes are days. A row gets the label whose input is largest. */
export function restoreTypes(features: readonly Feature[], coding: Coding, inputs: readonly Float64Array[]): Column[] {
  const inputsOf = features.map((): number[] => []);
  coding.sources.forEach((source, input) => inputsOf[source].push(input));
  return features.map(({ name, type, labels, fill, minimum, maximum }, index) => {
    const own = inputsOf[index];
    const column = { name, type, labels };
    if (type === 'numeric' && own.length > 0) return { ...column, values: inputs[own[0]] };
    const unit = minimum % DAY === 0 && maximum % DAY === 0 ? DAY : 1000;
    const valueAt = (row: number) => {
      if (type === 'date') return unit * Math.round(inputs[own[0]][row] / unit);
      if (coding.labels[own[0]] < 0) return Number(inputs[own[0]][row] > 0.5);
      return coding.labels[own.reduce((best, input) => (inputs[input][row] > inputs[best][row] ? input : best))];
    };
    // A constant column has no input.
    const values = sharedFloats(inputs[0].length).fill(fill);
    if (own.length > 0) for (let row = 0; row < values.length; row++) values[row] = valueAt(row);
    return { ...column, values };
  });
}
