/** What the window, the report and the evaluation need to know about a model, whichever algorithm made it. */
import type { Space } from '../data/space.ts';
import type { Metrics } from '../evaluation/types.ts';
import type { Merges } from '../neighbours/merges/joins.ts';
import type { RowFilter } from '../preparation/row-filter.ts';
import type { OptionValues } from './options.ts';

export type { Merges };

/** A change to a run. `options` are merged into its own, `prepare` replaces its recipe, and `rows` adds to its filter. */
export interface Remedy {
  readonly label: string;
  readonly options: OptionValues;
  readonly prepare?: readonly string[];
  readonly rows?: Pick<RowFilter, 'exclude' | 'excludeRows'>;
}

/** A warning about a fit. */
export interface Advice {
  readonly message: string;
  readonly remedy?: Remedy;
}

/** A score against the number of clusters. */
export interface Search {
  readonly score: string;
  readonly better: 'higher' | 'lower';
  readonly series: readonly { readonly name: string; readonly points: readonly { k: number; score: number }[] }[];
}

/** Covariances of the features listed, in their own units: per cluster, d variances or a row-major d × d matrix. */
export interface Covariances {
  readonly features: readonly number[];
  readonly shape: 'diagonal' | 'full';
  readonly values: readonly Float64Array[];
}

/** A node of a condensed cluster tree. It exists from density `birth` to `death`, as 1 / distance. */
export interface TreeNode {
  /** An index into the same list, or −1 for the root. Parents come before their children. */
  readonly parent: number;
  readonly size: number;
  readonly birth: number;
  readonly death: number;
  /** The cluster that this node became, or −1 if it was not selected. */
  readonly cluster: number;
}

/** Another result worth a look. Running `algorithm` with `options` on the same columns gives it. */
export interface Alternative {
  readonly title: string;
  readonly clusterCount: number;
  readonly algorithm: string;
  readonly options: OptionValues;
}

export interface ClusterSummary {
  readonly clusterCount: number;
  /** The fit's own figures, on the training rows: `squaredError`, `bic`, `logLikelihood`, `iterations`. */
  readonly metrics: Metrics;
  /** Per cluster, a value per feature as the algorithm saw it: a label's index if it is nominal, NaN if it is missing. */
  readonly centres: readonly Float64Array[];
  readonly space: Space;
  readonly advice: readonly Advice[];
  readonly priors?: readonly number[];
  readonly covariances?: Covariances;
  readonly search?: Search;
  /** A figure after each iteration. */
  readonly convergence?: { readonly score: string; readonly values: readonly number[] };
  readonly tree?: readonly TreeNode[];
  /** Over the training rows. */
  readonly merges?: Merges;
  /** The cluster counts that `recut` takes, rising. With `merges`, it takes any. */
  readonly levels?: readonly number[];
  readonly explanation?: { readonly text: string; readonly clarity: 'none' | 'weak' | 'fair' | 'clear' };
  readonly alternatives?: readonly Alternative[];
}

/** What every projection has. */
export interface CoordinatesSummary {
  readonly componentCount: number;
  readonly componentNames: readonly string[];
  readonly metrics: Metrics;
  readonly advice: readonly Advice[];
}

/** A projection whose coordinates are sums of its inputs. */
export interface ProjectionSummary extends CoordinatesSummary {
  /** The d columns that were decomposed: nominal ones are coded, and constant ones dropped. */
  readonly inputs: readonly string[];
  /** Falling. Zeros past min(rows − 1, d) may be left out. */
  readonly eigenvalues: Float64Array;
  /** Of all the inputs, where only the leading eigenvalues were computed. Otherwise it is their sum. */
  readonly totalVariance?: number;
  /** Where the kept components are rotated: their variances, which are then not the eigenvalues. */
  readonly variances?: Float64Array;
  /** Row-major, componentCount × d: a unit vector for each kept component. */
  readonly loadings: Float64Array;
  readonly matrixKind: 'correlation' | 'covariance';
  /** The row-major matrix of the first `matrixSize` inputs, which is all of them unless the table is wide. */
  readonly matrix: Float64Array;
  readonly matrixSize: number;
}

export function hasLoadings(summary: ClusterSummary | CoordinatesSummary): summary is ProjectionSummary {
  return 'loadings' in summary;
}
