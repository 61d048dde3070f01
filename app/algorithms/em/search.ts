/** Choosing the number of clusters by cross-validation. The folds of one k run side by side. */
import type { Feature } from '../../data/features.ts';
import { Random } from '../../data/random.ts';
import { folds, type Fold } from '../../data/sampling.ts';
import { sum } from '../../data/sum.ts';
import type { Table } from '../../data/table.ts';
import type { Task } from '../../kernels/engine.ts';
import type { FitContext } from '../algorithm.ts';
import type { Extent } from '../centroid/distance-spec.ts';
import { Rows } from '../centroid/rows.ts';
import { Expectation } from './expectation.ts';
import { fitMixture, type FitSettings } from './fit.ts';

const FOLDS = 10;

interface FoldInput {
  readonly table: Table;
  readonly features: readonly Feature[];
  readonly fold: Fold;
  readonly settings: FitSettings;
}

function extentsOf({ values, stride }: Rows, features: readonly Feature[]): Extent[] {
  return features.map(({ labels }, column) => {
    let minimum = Infinity;
    let maximum = -Infinity;
    for (let cell = column; cell < values.length; cell += stride) {
      if (values[cell] < minimum) minimum = values[cell];
      if (values[cell] > maximum) maximum = values[cell];
    }
    return { labels, minimum, maximum };
  });
}

/** The mean log-likelihood of a fold's held-out rows. Missing values take the fills of the whole table. */
export const foldTask: Task<FoldInput, number> = {
  name: 'em-fold',
  run({ table, features, fold, settings }, engine) {
    const all = Rows.fromTable(engine, table, features);
    const training = all.select(engine, fold.training);
    const { components } = fitMixture(engine, training, extentsOf(training, features), settings);
    return new Expectation(engine, all.select(engine, fold.heldOut), components.length).expect(components);
  },
};

/** The average score of each k that was tried, from 1. */
export function searchClusters(
  table: Table,
  features: readonly Feature[],
  settings: Omit<FitSettings, 'clusters'>,
  { engine, progress, trace }: FitContext,
): { clusters: number; scores: number[] } {
  const scores: number[] = [];
  if (table.rowCount < FOLDS) return { clusters: 1, scores };
  const parts = [...folds(table.rowCount, FOLDS, new Random(settings.seed))];
  for (let clusters = 1; clusters <= parts[0].training.length; clusters++) {
    const results = engine.map(
      foldTask,
      parts.map((fold) => ({ table, features, fold, settings: { ...settings, clusters } })),
      (finished) => progress({ message: `k = ${clusters}, fold ${Math.min(FOLDS, finished + 1)} of ${FOLDS}` }),
    );
    results.forEach((score, fold) => trace(`k = ${clusters}, fold ${fold + 1}: log-likelihood ${score}`));
    const average = sum(results) / FOLDS;
    const rose = average > (scores.at(-1) ?? -Infinity);
    scores.push(average);
    trace(`k = ${clusters}: average ${average}`);
    if (!rose) return { clusters: clusters - 1, scores };
  }
  return { clusters: scores.length, scores };
}
