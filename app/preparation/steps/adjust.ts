/** Takes out a batch or a covariate, by least squares. Each column keeps its mean. */
import { momentsOf } from '../../data/moments.ts';
import type { Column } from '../../data/table.ts';
import { counted } from '../../text.ts';
import { stepError, type CellStep, type StepContext } from '../step.ts';

/** For a batch, `effects` is columns × levels. For a covariate, it holds each column's slope and the covariate's mean. */
type Effects = { effects: Float64Array };

function covariateOf({ covariate }: StepContext): Column {
  if (!covariate) throw new TypeError('The recipe gave no column to adjust for.');
  return covariate;
}

/** How far each level's mean lies from the mean of them all. 0 for a level with no known cell. */
function levelEffects(values: Float64Array, { values: levels, labels }: Column): Float64Array {
  const { mean } = momentsOf(values);
  const [sums, counts] = [new Float64Array(labels.length), new Float64Array(labels.length)];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row] + levels[row])) continue;
    sums[levels[row]] += values[row] - mean;
    counts[levels[row]]++;
  }
  return sums.map((sum, level) => (counts[level] > 0 ? sum / counts[level] : 0));
}

function slopeAndCentre(values: Float64Array, { values: covariate }: Column): number[] {
  const paired = covariate.map((value, row) => (Number.isNaN(values[row]) ? NaN : value));
  const { count, mean, variance } = momentsOf(paired);
  const origin = momentsOf(values).mean;
  const products = paired.reduce(
    (sum, value, row) => (Number.isNaN(value) ? sum : sum + (value - mean) * (values[row] - origin)),
    0,
  );
  return [variance > 0 ? products / (variance * (count - 1)) : 0, mean];
}

function requireUsable({ name, type, values }: Column, context: StepContext): void {
  const known = values.filter((value) => !Number.isNaN(value));
  const distinct = new Set(known).size;
  if (distinct < 2) {
    throw stepError(context, `column "${name}" does not differ between these rows`, 'Drop the step.');
  }
  if (type === 'nominal' && distinct === known.length) {
    const problem = `column "${name}" has one row in each level, so no difference between rows would be left`;
    throw stepError(context, problem, 'Adjust for a column whose levels hold several rows each.');
  }
}

export const adjust: CellStep<Effects> = {
  name: 'adjust',
  takes: 'column',
  label: 'Adjust for a column',
  help: 'Takes out the least-squares effect of a batch or a covariate. That column is not fitted.',
  describe: (column) => `the least-squares effect of ${column} was taken out`,
  learn(columns, context) {
    const covariate = covariateOf(context);
    requireUsable(covariate, context);
    const width = covariate.labels.length || 2;
    const effects = new Float64Array(columns.length * width);
    const effectsOf = covariate.type === 'nominal' ? levelEffects : slopeAndCentre;
    columns.forEach(({ values }, index) => effects.set(effectsOf(values, covariate), index * width));
    return { effects };
  },
  accepts: ({ effects }, columnCount, labels) => effects?.length === columnCount * (labels || 2),
  change({ effects }, columns, context) {
    const { name, type, labels, values: given } = covariateOf(context);
    const width = labels.length || 2;
    columns.forEach(({ values }, index) => {
      const own = effects.subarray(index * width);
      for (let row = 0; row < values.length; row++) {
        if (Number.isNaN(given[row])) continue;
        values[row] -= type === 'nominal' ? own[given[row]] : own[0] * (given[row] - own[1]);
      }
    });
    const unknown = given.filter(Number.isNaN).length;
    if (unknown > 0) {
      context.warn(`The step "${context.text}" skipped ${counted(unknown, 'row')} in which "${name}" is not known.`);
    }
  },
};
