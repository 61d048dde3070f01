/**
 * Adjusting for a batch leaves the rows fewer directions to vary in, and shuffling gives those back. Noise would then be
 * spread more thinly than the data, and every component would stand above it. So each shuffle is adjusted too.
 */
import { alignTable } from '../data/align.ts';
import { momentsOf } from '../data/moments.ts';
import type { Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { stepsBeforeReducing } from '../preparation/recipe.ts';
import { parseStep } from '../preparation/steps.ts';
import { adjust } from '../preparation/steps/adjust.ts';
import type { Explained } from './columns.ts';

function restoreVariance(values: Float64Array, wanted: number): void {
  const { mean, variance } = momentsOf(values);
  if (!(variance > 1e-12 * wanted)) return;
  const factor = Math.sqrt(wanted / variance);
  for (let row = 0; row < values.length; row++) values[row] = mean + factor * (values[row] - mean);
}

/** A copy of `prepared` with the recipe's adjustments learned anew. Each column keeps its variance. */
export function readjusted(prepared: Table, { outcome: { model, kept }, subject }: Explained, engine: Engine): Table {
  const { recipe } = model;
  if (!recipe?.steps.some(({ covariate }) => covariate)) return prepared;
  const columns = prepared.columns.map((column) => ({ ...column, values: column.values.slice() }));
  recipe.steps.forEach(({ text, covariate, columns: places }, index) => {
    if (!covariate) return;
    const limited = parseStep(text).list !== undefined && index < stepsBeforeReducing(recipe);
    const names = limited && new Set(Array.from(places, (place) => recipe.inputs[place].name));
    const own = columns.filter(({ name, type }) => type === 'numeric' && (!names || names.has(name)));
    const context = {
      ...{ engine, progress: () => undefined, warn: () => undefined, text, count: NaN, following: false },
      ...{ table: subject, rows: kept?.rows, rowCount: prepared.rowCount },
      covariate: alignTable(subject, [covariate], kept?.rows).table.columns[0],
    };
    const variances = own.map(({ values }) => momentsOf(values).variance);
    try {
      adjust.change(adjust.learn(own, context), own, context);
    } catch (error) {
      // New rows may all be of one batch, which leaves nothing to take out.
      if (!(error instanceof PukekoError)) throw error;
    }
    own.forEach(({ values }, place) => restoreVariance(values, variances[place]));
  });
  return { ...prepared, columns };
}
