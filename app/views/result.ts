/** All that the window shows of a run, but for its scatter plots and its text report. */
import { algorithmNamed } from '../algorithms/registry.ts';
import { hasLoadings, type Advice, type ClusterSummary, type ProjectionSummary } from '../algorithms/summary.ts';
import { labelsOf, levelOf, partitionOf, type ClusterLabel } from '../analysis/arrangement/arrangement.ts';
import { adviceOf } from '../analysis/outcome-json.ts';
import { partsOf, type Part } from '../analysis/parts.ts';
import { recipeOf } from '../analysis/prepare.ts';
import type { ClusterOutcome, ProjectionOutcome } from '../analysis/types.ts';
import { sum } from '../data/sum.ts';
import { holdsText } from '../data/table.ts';
import type { Metrics, ClassesToClusters } from '../evaluation/types.ts';
import { associationsOf, followingSentence } from '../explanation/associations.ts';
import { countCautions } from '../explanation/cautions.ts';
import { fittedColumns, type Explained } from '../explanation/columns.ts';
import { profileClusters, type Profile } from '../explanation/descriptions.ts';
import type { Engine } from '../kernels/engine.ts';
import { counted } from '../text.ts';
import { varianceShares } from './components.ts';
import { levelSplits, type LevelCluster } from './levels.ts';
import { loadingGrid, matrixGrid, strongestInputs } from './loadings.ts';
import { silhouetteBands } from './silhouette.ts';
import { tinyClusterAdvice } from './tiny-clusters.ts';
import type { Grid, SilhouetteBand } from './types.ts';
import { describeClustering, describeProjection, type Wording } from './words.ts';

/** A larger table's scores take too long for a result to wait for. What they follow then comes with its own view. */
const MOST_PROMPT_CELLS = 1_000_000;

/** A finished run, with the table that its rows are in. */
export interface ViewedRun extends Explained {
  readonly subjectId: number;
  readonly className: string | null;
  /** Whether the model was fitted on other rows than these. */
  readonly applied: boolean;
}

interface CommonResult extends Wording {
  /** The dataset that row numbers refer to. */
  readonly subjectId: number;
  /** The rows that were analysed, and those that a filter left out. */
  readonly rowCount: number;
  readonly leftOutCount: number;
  readonly parts: readonly Part[];
  readonly recipe: readonly string[];
  /** The columns that can be an axis, and the index of each in the dataset. */
  readonly columns: { readonly names: readonly string[]; readonly indices: readonly number[] };
  readonly className: string | null;
  readonly metrics: Metrics;
  readonly advice: readonly Advice[];
  readonly warnings: readonly string[];
}

export interface ClusterResult
  extends
    CommonResult,
    Pick<ClusterSummary, 'search' | 'convergence' | 'tree' | 'explanation' | 'alternatives' | 'levels'> {
  readonly kind: 'clusterer';
  readonly sizes: readonly number[];
  readonly labels: readonly ClusterLabel[];
  /** It changes exactly when rows change cluster, and is empty for the clusters as they were fitted. */
  readonly partition: string;
  /** The algorithm's own count of clusters, before the user's merges and splits. */
  readonly level: number;
  /** For each of `levels`, where the clustering has them all. */
  readonly splits: readonly (readonly LevelCluster[])[];
  /** Whether the clusters follow the density of the rows, and so may have any shape. */
  readonly anyShape: boolean;
  readonly noiseCount: number;
  readonly outlierCount: number;
  /** The rows that the metrics judge, where those are not all. */
  readonly heldOutCount: number | null;
  readonly profile: Profile;
  readonly classes: ClassesToClusters | null;
  readonly silhouettes: {
    readonly bands: readonly SilhouetteBand[];
    readonly rowCount: number;
    readonly sampled: boolean;
  } | null;
}

export interface ProjectionResult extends CommonResult, Pick<ProjectionSummary, 'componentCount' | 'matrixKind'> {
  readonly kind: 'projection';
  /** From before any rotation. */
  readonly eigenvalues: readonly number[];
  readonly totalVariance: number;
  /** Of the components as the plots show them: the kept ones may be rotated. */
  readonly shares: readonly number[];
  readonly rotated: boolean;
  /** Whether there are more components than were computed. */
  readonly leadingOnly: boolean;
  /** The share of the variance that the run was asked to keep. */
  readonly askedShare: number;
  readonly loadings: Grid;
  readonly matrix: Grid;
}

/** Coordinates without loadings. */
export interface MapResult extends CommonResult {
  readonly kind: 'map';
}

export type Result = ClusterResult | ProjectionResult | MapResult;

function commonResult({ outcome, subject, subjectId, className }: ViewedRun) {
  const { rowCount, metrics, warnings, model } = outcome;
  const indices = [...subject.columns.keys()].filter((index) => !holdsText(subject.columns[index]));
  const columns = { names: indices.map((index) => subject.columns[index].name), indices };
  return {
    ...{ subjectId, rowCount, columns, className, metrics, warnings },
    leftOutCount: subject.rowCount - rowCount,
    parts: partsOf(outcome),
    recipe: recipeOf(model),
    advice: adviceOf(outcome),
  };
}

function clusterResult(run: ViewedRun, outcome: ClusterOutcome): ClusterResult {
  const { sizes, classes, clustering, silhouettes, heldOut, summary, model } = outcome;
  const { search, convergence, tree, explanation, alternatives } = summary;
  const profile = profileClusters(fittedColumns(run), clustering.assignments, sizes);
  const noiseCount = sizes.reduce((left, size) => left - size, outcome.rowCount);
  const outlierCount = clustering.outliers?.reduce((count, flag) => count + flag, 0) ?? 0;
  const tiny = run.applied ? [] : tinyClusterAdvice(sizes, algorithmNamed(model.algorithm).options, model.options);
  return {
    kind: 'clusterer',
    ...commonResult(run),
    ...describeClustering(outcome, { traits: profile.traits, className: run.className, noiseCount, outlierCount }),
    ...{ search, convergence, tree, explanation, alternatives },
    ...{ labels: labelsOf(outcome), partition: partitionOf(model), level: levelOf(outcome), levels: summary.levels },
    ...{ sizes, noiseCount, outlierCount, profile, classes },
    advice: [...adviceOf(outcome), ...tiny, ...countCautions(outcome)],
    splits: levelSplits(clustering, sizes.length),
    anyShape: Boolean(tree ?? explanation) && !summary.covariances,
    heldOutCount: heldOut?.length ?? null,
    silhouettes: silhouettes && {
      bands: silhouetteBands(silhouettes, clustering.assignments, sizes.length),
      rowCount: silhouettes.rows.length,
      sampled: silhouettes.sampled,
    },
  };
}

function projectionResult(
  run: ViewedRun & Explained<ProjectionOutcome>,
  summary: ProjectionSummary,
  engine: Engine,
): ProjectionResult {
  const { componentCount, matrixKind, inputs, eigenvalues, totalVariance = sum(eigenvalues) } = summary;
  const shares = varianceShares(summary);
  const leading = strongestInputs(summary, [0], Math.min(3, inputs.length - 1)).map((input) => inputs[input]);
  const { headline, sentences } = describeProjection({ shares, componentCount, inputCount: inputs.length, leading });
  const rotated = summary.variances !== undefined;
  const leadingOnly = sum(eigenvalues) < totalVariance * (1 - 1e-9);
  const prompt = run.outcome.rowCount * run.subject.columns.length <= MOST_PROMPT_CELLS;
  const more = [
    rotated && componentCount > 1 && 'They were rotated by varimax.',
    leadingOnly && `The run computed no more than ${counted(eigenvalues.length, 'component')}.`,
    prompt && followingSentence(associationsOf(run, engine)),
  ];

  return {
    kind: 'projection',
    ...commonResult(run),
    ...{ headline, componentCount, matrixKind, shares, totalVariance, rotated, leadingOnly },
    sentences: [...sentences, ...more.filter((sentence) => typeof sentence === 'string')],
    eigenvalues: Array.from(eigenvalues),
    askedShare: Number(run.outcome.model.options.variance),
    loadings: loadingGrid(summary),
    matrix: matrixGrid(summary),
  };
}

export function describeResult(run: ViewedRun, engine: Engine): Result {
  const { outcome } = run;
  if (outcome.kind === 'clusterer') return clusterResult(run, outcome);
  if (hasLoadings(outcome.summary)) return projectionResult({ ...run, outcome }, outcome.summary, engine);
  const sentences = ['Rows that are alike lie together. The distances between groups, and their sizes, mean little.'];
  return { kind: 'map', ...commonResult(run), headline: `A map of ${counted(outcome.rowCount, 'row')}`, sentences };
}
