import type { Clusterer } from '../algorithms/algorithm.ts';
import { Random } from '../data/random.ts';
import { folds, rowRange, shuffle } from '../data/sampling.ts';
import { meanOf } from '../evaluation/evaluate.ts';
import { fitRows, type AnalysisContext, type FitPlan } from './fit.ts';
import { prepareTable } from './prepare.ts';

/** The mean log density of the `kept` rows, each under the recipe and model of the fold that held it out. */
export function crossValidatedLogLikelihood(
  algorithm: Clusterer,
  { plan, kept }: { plan: FitPlan; kept: Int32Array | null },
  { folds: foldCount, seed }: { readonly folds: number; readonly seed: number },
  context: AnalysisContext,
): number {
  const { engine } = context;
  const random = new Random(seed);
  // Weka's figure is met only by shuffling once more than the folds themselves do.
  const order = shuffle(kept?.slice() ?? rowRange(plan.table.rowCount), random);
  const rowsAt = (positions: Int32Array) => positions.map((position) => order[position]);
  let total = 0;
  let finished = 0;
  const progress = () =>
    context.progress({
      message: `Cross-validation, fold ${finished + 1} of ${foldCount}`,
      fraction: finished / foldCount,
    });
  for (const { training, heldOut } of folds(order.length, foldCount, random)) {
    progress();
    const { model } = fitRows(plan, rowsAt(training), { ...context, progress });
    const { table } = prepareTable(model, plan.table, engine, { rows: rowsAt(heldOut) });
    total += heldOut.length * meanOf(algorithm.apply(model, table, engine).logDensity);
    finished++;
  }
  return total / order.length;
}
