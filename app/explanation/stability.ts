/**
 * Whether each cluster comes back when the rows are resampled: Hennig (2007), Cluster-wise assessment of cluster
 * stability. A row that is drawn twice is fitted once, since copies would look like dense spots and be each other's
 * nearest neighbours. It departs from the paper in repeating the user's merges and splits on each refit.
 */
import type { Clusterer, Model } from '../algorithms/algorithm.ts';
import { arrangementOf, partitionOf, type Step } from '../analysis/arrangement/arrangement.ts';
import { followSteps } from '../analysis/arrangement/clusterer.ts';
import { splitCentres, type FittedSpace } from '../analysis/arrangement/split.ts';
import { fitRows, type AnalysisContext, type FitPlan } from '../analysis/fit.ts';
import { analysedRows, inputsOf, preparedRows, recipeOf } from '../analysis/prepare.ts';
import type { AnalysisInput, ClusterOutcome } from '../analysis/types.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { alignTable } from '../data/align.ts';
import { indexOfLargest } from '../data/features.ts';
import { Random } from '../data/random.ts';
import { sourceRows } from '../data/rows.ts';
import { rowRange } from '../data/sampling.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { counted } from '../text.ts';
import type { Explained } from './columns.ts';
import { bestMatches } from './jaccard.ts';
import type { ClusterStability, StabilityVerdict } from './types.ts';

/** Hennig's 100 refits, or fewer of a table with more than 20,000 cells. It depends on the shape alone, not on time. */
const REFITS = { most: 100, fewest: 20, cells: 2_000_000 };
/** An algorithm that weighs many levels makes dozens of fits in each refit. */
const MOST_SEARCHES = 30;
const SEED = 1;
const FEW_ROWS = 20;

export interface Refittable extends Explained<ClusterOutcome>, Pick<AnalysisInput, 'inputs'> {}

/** Hennig's readings of the mean index. */
export function verdictOn(mean: number): StabilityVerdict {
  return mean >= 0.75 ? 'stable' : mean >= 0.6 ? 'doubtful' : 'unstable';
}

/** For each refit, the different rows among `rowCount` draws with replacement, rising. */
export function* resamples(rowCount: number, count: number): Generator<Int32Array> {
  const random = new Random(SEED);
  for (let made = 0; made < count; made++) {
    const drawn = new Uint8Array(rowCount);
    for (let draw = 0; draw < rowCount; draw++) drawn[random.nextInt(rowCount)] = 1;
    yield rowRange(rowCount).filter((row) => drawn[row]);
  }
}

/** A model holds all that it takes to fit another like it, so one that was loaded from a file serves as well. */
function planOf({ outcome: { model, kept }, subject, inputs = {} }: Refittable): FitPlan {
  const table = analysedRows({ kept }, subject);
  return {
    ...{ algorithm: algorithmNamed(model.algorithm), options: model.options, prepare: recipeOf(model) },
    ...{ table, features: alignTable(table, inputsOf(model)).table, inputs, warnings: [] },
  };
}

/** Each of the user's steps, with the clusters that it was taken on. */
function stagesOf({ outcome, subject }: Refittable, engine: Engine) {
  const { model } = outcome;
  const steps = arrangementOf(model)?.steps ?? [];
  if (steps.length === 0) return [];
  const algorithm = algorithmNamed(model.algorithm) as Clusterer;
  const table = preparedRows(outcome, subject, engine);
  const { space, clusterCount } = algorithm.summarise(model);
  const start = algorithm.apply(model, table, engine);
  return steps.map((step, index) => {
    const fitted = { table, features: model.features, space };
    return { step, before: followSteps(start, clusterCount, steps.slice(0, index), fitted).assignments };
  });
}

/** The same step, on the refit's clusters that match those it named. Null where there is nothing to merge or split. */
function counterpart(step: Step, before: Int32Array, found: Int32Array, fitted: FittedSpace, engine: Engine) {
  const matches = bestMatches(before, found);
  const named = (step.type === 'merge' ? step.clusters : [step.cluster]).map(
    (cluster) => matches[cluster]?.match ?? -1,
  );
  const clusters = [...new Set(named)].filter((cluster) => cluster >= 0).sort((first, second) => first - second);
  if (step.type === 'merge') return clusters.length > 1 ? { ...step, clusters } : null;
  const [cluster] = clusters;
  const centres = splitCentres(
    fitted,
    rowRange(found.length).filter((row) => found[row] === cluster),
    engine,
  );
  return centres && { ...step, cluster, centres };
}

/** At the level that is nearest to the one that the user chose. */
function atLevel(algorithm: Clusterer, model: Model, level: number | undefined, rowCount: number) {
  if (level === undefined || !algorithm.recut) return undefined;
  const { levels = [], merges } = algorithm.summarise(model);
  const nearest = merges
    ? Math.min(level, rowCount)
    : levels[indexOfLargest(levels.map((count) => -Math.abs(count - level)))];
  return nearest === undefined ? undefined : algorithm.recut(model, nearest);
}

function refitter(run: Refittable, context: AnalysisContext) {
  const { engine } = context;
  const plan = planOf(run);
  const algorithm = plan.algorithm as Clusterer;
  const stages = stagesOf(run, engine);
  return (rows: Int32Array, progress: AnalysisContext['progress']): Int32Array => {
    const fit = fitRows(plan, rows, { ...context, progress });
    const { model, training } =
      atLevel(algorithm, fit.model, arrangementOf(run.outcome.model)?.level, rows.length) ?? fit;
    let { assignments } = training ?? algorithm.apply(model, fit.fitted, engine);
    for (const { step, before } of stages) {
      const fitted = { table: fit.fitted, features: model.features, space: algorithm.summarise(model).space };
      const own = counterpart(step, sourceRows(before, rows), assignments, fitted, engine);
      const count = assignments[indexOfLargest(assignments)] + 1;
      if (own) assignments = followSteps({ assignments }, count, [own], fitted).assignments;
    }
    return assignments;
  };
}

function cautionOn(rowCount: number): string | undefined {
  if (rowCount >= FEW_ROWS) return undefined;
  const drawn = Math.round(rowCount * (1 - (1 - 1 / rowCount) ** rowCount));
  return `The figures are rough: a refit has only about ${counted(drawn, 'row')}.`;
}

function methodOf({ outcome }: Refittable, refits: number, failures: readonly string[]): string {
  if (refits === 0) return `No resample of the rows could be fitted. ${failures[0] ?? ''}`.trim();
  return [
    `The mean Jaccard index between each cluster and its best match, over ${counted(refits, 'refit')} on resampled rows.`,
    'From 0.75 it is stable, and under 0.6 unstable.',
    cautionOn(outcome.rowCount),
    arrangementOf(outcome.model)?.steps.length && 'The merges and splits are yours, and were repeated on each refit.',
    failures.length > 0 && `${counted(failures.length, 'more resample')} could not be fitted. ${failures[0]}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function measureStability(run: Refittable, context: AnalysisContext): ClusterStability {
  const { model, rowCount, sizes, clustering, summary } = run.outcome;
  const most = summary.levels ? MOST_SEARCHES : REFITS.most;
  const affordable = Math.floor(REFITS.cells / (rowCount * inputsOf(model).length));
  const count = sizes.length === 0 ? 0 : Math.max(REFITS.fewest, Math.min(most, affordable));
  const refit = refitter(run, context);
  const [sums, counts] = [sizes.map(() => 0), sizes.map(() => 0)];
  const failures: string[] = [];
  let done = 0;
  for (const rows of resamples(rowCount, count)) {
    const progress = { message: `Refitting on resampled rows: ${done + 1} of ${count}`, fraction: done++ / count };
    context.progress(progress);
    try {
      const found = context.engine.arena.scope(() => refit(rows, () => context.progress(progress)));
      bestMatches(sourceRows(clustering.assignments, rows), found).forEach((best, cluster) => {
        if (!best) return;
        sums[cluster] += best.jaccard;
        counts[cluster]++;
      });
    } catch (error) {
      // Few rows may be too few for the clusters or the recipe.
      if (!(error instanceof PukekoError)) throw error;
      failures.push(error.message);
    }
  }
  const means = sums.map((total, cluster) => (counts[cluster] > 0 ? total / counts[cluster] : null));
  const refits = count - failures.length;
  return {
    ...{ partition: partitionOf(model), means, refits, method: methodOf(run, refits, failures) },
    caution: cautionOn(rowCount),
    verdicts: means.map((mean) => (mean === null ? null : verdictOn(mean))),
  };
}
