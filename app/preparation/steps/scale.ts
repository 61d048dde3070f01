/** Steps that set the columns' scale. After any of them, the algorithm does not rescale. */
import { momentsOf } from '../../data/moments.ts';
import { knownValues, median, quantileOf } from '../../data/order.ts';
import type { CellStep, ReducingStep } from '../step.ts';

type Scale = Record<'offsets' | 'divisors', Float64Array>;

/** `measure` gets a copy of a column's known values. A column without spread is only moved. */
function scaling(
  measure: (known: Float64Array) => [offset: number, divisor: number],
): Pick<CellStep<Scale>, 'dates' | 'learn' | 'accepts' | 'change'> {
  return {
    dates: true,
    learn(columns, { rowCount }) {
      const scratch = new Float64Array(rowCount);
      const scales = columns.map(({ values }) => {
        const known = knownValues(values, scratch);
        return known.length === 0 ? [0, 1] : measure(known);
      });
      return {
        offsets: Float64Array.from(scales, ([offset]) => offset),
        divisors: Float64Array.from(scales, ([, divisor]) => divisor || 1),
      };
    },
    accepts: ({ offsets, divisors }, columnCount) =>
      offsets?.length === columnCount && divisors?.length === columnCount && divisors.every((divisor) => divisor > 0),
    change({ offsets, divisors }, columns) {
      columns.forEach(({ values }, index) => {
        const [offset, divisor] = [offsets[index], divisors[index]];
        for (let row = 0; row < values.length; row++) values[row] = (values[row] - offset) / divisor;
      });
    },
  };
}

export const scaleStandard: CellStep<Scale> = {
  name: 'scale=standard',
  label: 'Standardise the columns',
  help: 'Gives each column mean 0 and deviation 1, over n − 1.',
  describe: () => 'each column was given mean 0 and standard deviation 1',
  ...scaling((known) => {
    const { mean, variance } = momentsOf(known);
    return [mean, Math.sqrt(variance)];
  }),
};

export const scaleRange: CellStep<Scale> = {
  name: 'scale=range',
  label: 'Scale columns from 0 to 1',
  help: "Puts each column's least value at 0 and its greatest at 1.",
  describe: () => 'each column was scaled to run from 0 to 1',
  ...scaling((known) => {
    const minimum = known.reduce((least, value) => Math.min(least, value));
    return [minimum, known.reduce((most, value) => Math.max(most, value)) - minimum];
  }),
};

export const scaleRobust: CellStep<Scale> = {
  name: 'scale=robust',
  label: 'Scale columns by their quartiles',
  help: 'Centres each column on its median, and divides by its interquartile range, or by its deviation where that is 0.',
  describe: () => 'each column was centred on its median and divided by its interquartile range',
  ...scaling((known) => {
    const spread = quantileOf(known, 0.75) - quantileOf(known, 0.25) || Math.sqrt(momentsOf(known).variance);
    return [median(known), spread];
  }),
};

/** It changes no cell, so it needs no copy. */
export const scaleNone: ReducingStep = {
  name: 'scale=none',
  label: 'Keep the columns’ own scale',
  help: 'Leaves the columns as they are, and stops the algorithm from rescaling them. It suits columns that share a unit.',
  describe: () => 'the columns were not rescaled',
  learn: () => ({}),
  accepts: () => true,
  width: (_facts, columnCount) => columnCount,
  reduce: (_facts, columns) => [...columns],
};
