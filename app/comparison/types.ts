/** What a comparison says. Unless noted, an array has an entry for each run, in the order given. */
import type { ClusterLabel } from '../analysis/arrangement/arrangement.ts';
import type { RunStatus } from '../analysis/runs.ts';
import type { MetricInfo } from '../evaluation/types.ts';
import type { PlacedAxis, Range } from '../views/types.ts';

export interface ComparedRun {
  readonly id: number;
  readonly status: RunStatus;
  /** The user's name for it, or its algorithm's. */
  readonly title: string;
  /** The settings that tell it from the other runs. */
  readonly caption: string;
  /** Null for a run with no result. */
  readonly kind: 'clusterer' | 'projection' | 'map' | null;
  /** For each cluster, its place in the palette. Clusters that correspond have the same one. */
  readonly colours: readonly number[];
  /** Their names. */
  readonly labels: readonly ClusterLabel[];
  /** Each component's share of the variance, and how many were kept. */
  readonly scree: { readonly shares: readonly number[]; readonly kept: number } | null;
}

export interface SettingRow {
  readonly name: string;
  readonly label: string;
  /** Null where the run's algorithm has no such option. */
  readonly values: readonly (string | null)[];
  readonly differs: boolean;
  /** It differs, and not merely as an option at its default that another algorithm lacks. */
  readonly notable: boolean;
}

export interface MetricRow extends MetricInfo {
  readonly values: readonly (number | null)[];
  readonly comparable: 'all' | 'some' | 'none';
  /** Where only some values are comparable, those with the same letter are. Empty for any other value. */
  readonly letters: readonly string[];
  /** The best of those that it is comparable with, unless they all tie. */
  readonly best: readonly boolean[];
  /** Why some values are not comparable, or what to beware of. */
  readonly note: string | null;
}

/** How the rows of two runs were matched. */
export interface RowLink {
  readonly by: 'dataset' | 'scores' | 'identifier' | 'content' | 'position' | 'none';
  /** The columns that showed it. */
  readonly columns: readonly string[];
  readonly count: number;
}

/** It holds JSON values alone. */
export interface Comparison {
  readonly runs: readonly ComparedRun[];
  /** What differs and what came of it, in plain words. */
  readonly findings: readonly string[];
  /** What could not be compared, and how different rows were matched. */
  readonly notes: readonly string[];
  /** The algorithm, data, columns and evaluation. */
  readonly setup: readonly SettingRow[];
  readonly options: readonly SettingRow[];
  /** Long names. */
  readonly differingOptions: readonly string[];
  readonly metrics: readonly MetricRow[];
  /** Runs by runs, over the rows that each two share. Null unless both are clusterings with two rows in common. */
  readonly adjustedRand: readonly (readonly (number | null)[])[];
}

/** The rows that are in cluster `from` of one run and cluster `to` of another. −1 is noise. */
export interface Flow {
  readonly from: number;
  readonly to: number;
  readonly count: number;
  /** The two clusters do not correspond. */
  readonly moved: boolean;
}

export interface ClusterChanges {
  readonly link: RowLink;
  /** Largest first. */
  readonly flows: readonly Flow[];
  readonly movedCount: number;
  readonly sentences: readonly string[];
}

/** Its arrays have an entry for each row listed. */
export interface MovedRows {
  /** The first run's dataset, which `rows` index. They rise. */
  readonly datasetId: number;
  readonly rows: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export interface ComponentSimilarity {
  /** The leading components of one run by those of another: the absolute cosine between their loadings. */
  readonly cosines: readonly (readonly number[])[];
  readonly sentences: readonly string[];
}

/** Its arrays have an entry for each point. */
export interface RunPlot {
  readonly runId: number;
  /** From 0, in the run's own dataset. */
  readonly rows: Int32Array;
  readonly axes: readonly PlacedAxis[];
  readonly clusters: Int32Array;
  /** 1 where the row is in a cluster that does not correspond to its cluster in the first run. */
  readonly moved: Uint8Array;
  /** The rows that have a place. Where there are more than points, the points are a sample. */
  readonly placedCount: number;
}

export interface SharedPlots {
  /** One for each clustering that can be placed on the first one's axes. */
  readonly plots: readonly RunPlot[];
  /** On each axis, the extent of all plots together. */
  readonly ranges: readonly Range[];
  /** What can be chosen as an axis. */
  readonly columns: { readonly names: readonly string[]; readonly indices: readonly number[] };
  readonly componentCount: number;
  /** No axes were chosen, and those that were found show little. */
  readonly needsMap: boolean;
}
