/** Takes out a batch or a covariate, by least squares. Each column keeps its mean. */
import { momentsOf } from '../../data/moments.ts';
import { columnList } from '../../data/references.ts';
import type { Column } from '../../data/table.ts';
import { counted } from '../../text.ts';
import { named } from '../../wording.ts';
import { quoted, stepError, type CellStep, type StepContext } from '../step.ts';

/** No more repeated whole numbers or dates than this may well be the names of batches. */
const MOST_CODES = 12;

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

function doubtsOf({ name, type, labels, values }: Column, { table, text }: StepContext): string[] {
  const sizes = new Map<number, number>();
  for (const value of values) if (!Number.isNaN(value)) sizes.set(value, (sizes.get(value) ?? 0) + 1);
  const lone = [...sizes.keys()].filter((value) => sizes.get(value) === 1);
  if (type === 'nominal') {
    const levels = named(
      'level',
      lone.map((level) => labels[level]),
    );
    const doubt = `The step "${text}" moves a row to the mean where it is alone in its level, as in the ${levels}.`;
    return lone.length > 0 ? [`${doubt} Leave such rows out.`] : [];
  }
  // A line through two levels meets both of their means.
  if (sizes.size < 3 || sizes.size > MOST_CODES || lone.length > 0 || ![...sizes.keys()].every(Number.isInteger))
    return [];
  const column = columnList(table, [table.columns.findIndex((other) => other.name === name)]);
  return [
    `The step "${text}" takes "${name}" as a quantity, and removes a straight line. ` +
      `If its ${sizes.size} values name batches, even out its levels instead (--prepare ${quoted(`adjust-levels=${column}`)}).`,
  ];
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
    doubtsOf(covariate, context).forEach(context.warn);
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

export const adjustLevels: CellStep<Effects> = {
  ...adjust,
  name: 'adjust-levels',
  label: 'Even out the levels of a column',
  help: 'Takes each value as a batch, even if it is a number or a date, and gives all batches the same mean.',
  describe: (column) => `the least-squares effect of each level of ${column} was taken out`,
  levels: true,
};
