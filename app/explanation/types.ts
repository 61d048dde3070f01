/** What is said of a result. All of it is plain data. */

/** A numeric column, or one label of a nominal column. Its arrays have an entry for each cluster. */
export interface Trait {
  readonly column: string;
  readonly type: 'numeric' | 'date' | 'nominal';
  readonly label: string | null;
  /** Whether every known value is 0 or 1, so that a mean is a share. */
  readonly binary: boolean;
  /** The mean of the known values, which for a label is its share. */
  readonly overall: number;
  readonly means: readonly number[];
  /** The cluster's mean less that of the other rows, in standard deviations of all rows. */
  readonly effects: readonly number[];
  /** The share of its variance that lies between the clusters. */
  readonly separation: number;
}

export interface Traits {
  /** The most telling of `traitCount` traits, in falling order of separation. */
  readonly traits: readonly Trait[];
  readonly traitCount: number;
}

/** A column's part in a run: it was fitted, the recipe's `top=` dropped it, or it was never offered to the fit. */
export type ColumnPart = 'fitted' | 'dropped' | 'unfitted';

/** Columns by their place in a ranking's arrays. */
export interface Listing {
  readonly names: readonly string[];
  /** Such as a gene's symbol. Empty where there are none. */
  readonly notes: readonly string[];
  readonly parts: readonly ColumnPart[];
}

export interface Marker {
  readonly column: string;
  /** Of a nominal column, the label that tells the cluster best. */
  readonly label?: string;
  readonly note?: string;
  /** The chance that a row of the cluster has a higher value than a row outside it. A tie counts half. */
  readonly auc: number;
  readonly part: ColumnPart;
}

/** The known values of some rows, in the table's own units. A label's are 1 where a row has it, and otherwise 0. */
export interface ValueSpread {
  readonly count: number;
  readonly mean: number;
  /** At 5%, 25%, 50%, 75% and 95%. Empty where no value is known. */
  readonly quantiles: readonly number[];
}

export interface Distributions {
  /** `share` is for a label, and for a column of 0 and 1 alone. */
  readonly kind: 'number' | 'date' | 'share';
  readonly clusters: readonly ValueSpread[];
  /** Of all the rows outside the cluster that was asked about, noise included. */
  readonly rest: ValueSpread;
}

export interface Rule {
  /** As `--where` takes them. All must hold. */
  readonly where: readonly string[];
  /** The share of the rows that meet them which are in the cluster. */
  readonly precision: number;
  /** The share of the cluster's rows that meet them. */
  readonly recall: number;
}

export interface ClusterStability {
  /** That of `partitionOf`: the figures hold for those clusters alone. */
  readonly partition: string;
  /** Each cluster's mean Jaccard index. Null where no refit held a row of it. */
  readonly means: readonly (number | null)[];
  readonly verdicts: readonly (StabilityVerdict | null)[];
  readonly refits: number;
  /** How it was measured, or why it could not be. */
  readonly method: string;
  /** Set where the rows are too few for resampling to say much. The method has it too. */
  readonly caution?: string;
}

export type StabilityVerdict = 'stable' | 'doubtful' | 'unstable';

export interface Association {
  /** From 1. */
  readonly component: number;
  readonly column: string;
  /** R²: the share of the scores' variance that the column accounts for. */
  readonly share: number;
  /** Whether that share is large, and more than chance would give on so many rows. */
  readonly follows: boolean;
}

/** A column that was not fitted. Its arrays have an entry for each leading component, as in an `Association`. */
export interface KnownColumn {
  readonly name: string;
  readonly shares: readonly number[];
  readonly follows: readonly boolean[];
}

export interface Driver {
  readonly column: string;
  readonly note?: string;
  /** With the component's scores. */
  readonly correlation: number;
  /** Null for a column that the recipe dropped or replaced. */
  readonly loading: number | null;
}

export interface NoiseLevel {
  /** The leading components that stand above noise. */
  readonly count: number;
  /** Whether all that were computed do, so that more may. */
  readonly atLeast: boolean;
  /** For each rank, the eigenvalue that noise seldom passes. */
  readonly thresholds: readonly number[];
  readonly shuffles: number;
}

export interface ExplainedCluster {
  readonly name: string;
  readonly size: number;
  readonly description: string;
  /** The mean Jaccard index over refits on resampled rows. Null where it could not be measured. */
  readonly stability: number | null;
  /** Every column, with the AUC furthest from 0.5 first. */
  readonly markers: readonly Marker[];
  /** Null for a cluster with no rows. */
  readonly rule: Rule | null;
  /** Set where the rows are so few, for so many columns, that chance alone gives perfect markers. */
  readonly caution?: string;
  /** Rows of the table, from 0, with the most typical first. */
  readonly typicalRows: readonly number[];
}

export interface ClustersExplanation {
  readonly clusters: readonly ExplainedCluster[];
  readonly stabilityMethod: string;
  /** Whether the markers were ranked after the recipe had normalised or adjusted the values. */
  readonly markersPrepared: boolean;
}

export interface ComponentsExplanation {
  readonly associations: readonly Association[];
  readonly componentsAboveNoise: number;
  /** Set where only the leading components were computed, and all of them stand above noise. */
  readonly moreMayBeAboveNoise?: true;
  /** For each leading component, the columns that correlate most with its scores. */
  readonly drivers: readonly (readonly Driver[])[];
}

export type Explanation = ClustersExplanation | ComponentsExplanation;
