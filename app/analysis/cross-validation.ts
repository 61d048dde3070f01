import type { Clusterer, FitContext } from '../algorithms/algorithm.ts';
import type { OptionValues } from '../algorithms/options.ts';
import { Random } from '../data/random.ts';
import { folds, rowRange, shuffle } from '../data/sampling.ts';
import { selectRows, type Table } from '../data/table.ts';
import { meanOf } from '../evaluation/evaluate.ts';

/** The mean log density of the rows, each under the model of the fold that held it out. */
export function crossValidatedLogLikelihood(
  algorithm: Clusterer,
  table: Table,
  options: OptionValues,
  plan: { readonly folds: number; readonly seed: number },
  context: FitContext,
): number {
  const random = new Random(plan.seed);
  // Weka's figure is met only by shuffling once more than the folds themselves do.
  const order = shuffle(rowRange(table.rowCount), random);
  const select = (positions: Int32Array) =>
    selectRows(
      table,
      positions.map((position) => order[position]),
    );
  let total = 0;
  let finished = 0;
  const progress = () =>
    context.progress({
      message: `Cross-validation, fold ${finished + 1} of ${plan.folds}`,
      fraction: finished / plan.folds,
    });
  for (const { training, heldOut } of folds(table.rowCount, plan.folds, random)) {
    progress();
    const { model } = algorithm.fit(select(training), options, { ...context, progress });
    total += heldOut.length * meanOf(algorithm.apply(model, select(heldOut), context.engine).logDensity);
    finished++;
  }
  return total / table.rowCount;
}
