import type { Clusterer, FitContext } from '../algorithms/algorithm.ts';
import type { OptionValues } from '../algorithms/options.ts';
import { Random } from '../data/random.ts';
import { folds } from '../data/sampling.ts';
import { selectRows, type Table } from '../data/table.ts';

/** NaN where there are no values. */
export function meanOf(values: ArrayLike<number> = []): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

/** The mean over the folds of the held-out rows' mean log density. */
export function crossValidatedLogLikelihood(
  algorithm: Clusterer,
  table: Table,
  options: OptionValues,
  plan: { readonly folds: number; readonly seed: number },
  context: FitContext,
): number {
  const means: number[] = [];
  for (const { training, heldOut } of folds(table.rowCount, plan.folds, new Random(plan.seed))) {
    const fold = { message: `Cross-validation, fold ${means.length + 1} of ${plan.folds}` };
    const progress = () => context.progress({ ...fold, fraction: means.length / plan.folds });
    progress();
    const { model } = algorithm.fit(selectRows(table, training), options, {
      ...context,
      progress,
      trace: () => undefined,
    });
    means.push(meanOf(algorithm.apply(model, selectRows(table, heldOut), context.engine).logDensity));
  }
  return meanOf(means);
}
