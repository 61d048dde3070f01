/** What marks a run's clusters, whether they hold, and what its components are. Each is worked out when it is first asked for. */
import { z } from 'zod';
import { pageQuery } from '../explanation/listing.ts';
import type {
  Association,
  KnownColumn,
  Distributions,
  Driver,
  Marker,
  NoiseLevel,
  Rule,
  ClusterStability,
  Traits,
} from '../explanation/types.ts';
import { id, takes, type Download } from './method.ts';

export type {
  Association,
  ColumnPart,
  ValueSpread,
  Distributions,
  Driver,
  Marker,
  NoiseLevel,
  Rule,
  ClusterStability,
  StabilityVerdict,
  Traits,
} from '../explanation/types.ts';

export interface ClusterFindings {
  /** That of the clusters which they describe. */
  readonly partition: string;
  readonly clusters: readonly {
    /** The first few of the columns that were offered to the fit, and of the others. */
    readonly markers: readonly Marker[];
    readonly unfittedMarkers: readonly Marker[];
    readonly rule: Rule | null;
    /** That chance alone gives perfect markers on so few rows. */
    readonly caution: string | null;
    /** Rows of the dataset, with the most typical first. */
    readonly typicalRows: readonly number[];
  }[];
  readonly unfitted: Traits;
  /** How to read the markers. */
  readonly notes: readonly string[];
}

/** `total` counts those that the search found, and a `rank` is from 1 among all columns. */
export interface RankedPage<Entry> {
  readonly total: number;
  readonly entries: readonly (Entry & { readonly rank: number })[];
}

export type MarkerPage = RankedPage<Marker & Distributions> & { readonly cluster: number; readonly partition: string };

export interface KnownColumns {
  /** Those that account for most in some leading component, of `columnCount`. */
  readonly columns: readonly KnownColumn[];
  readonly columnCount: number;
  /** The first component that follows each column, and the recipe that would take the column's effect out. */
  readonly followed: readonly (Association & { readonly adjusted: readonly string[] | null })[];
  readonly sentence: string | null;
}

const index = z.int().nonnegative();

export const explanationMethods = {
  'explanations.clusters': takes({ runId: id }).gives<ClusterFindings>(),
  /** Every column by how well it tells the cluster from the other rows, or only those that were not fitted. */
  'explanations.markers': takes({
    runId: id,
    cluster: index,
    unfitted: z.boolean().default(false),
    ...pageQuery,
  }).gives<MarkerPage>(),
  'explanations.exportMarkers': takes({ runId: id, cluster: index }).gives<Download>(),
  /** Null until it has been measured for the clusters as they are now. */
  'explanations.stability': takes({ runId: id }).gives<ClusterStability | null>(),
  /** Measures it as a job, unless it is known, and keeps it with the run. Null if the job is cancelled. */
  'explanations.measureStability': takes({ runId: id }).gives<ClusterStability | null>(),
  'explanations.knownColumns': takes({ runId: id }).gives<KnownColumns>(),
  /** Null where the run's rows are not those that were fitted. */
  'explanations.noise': takes({ runId: id }).gives<NoiseLevel | null>(),
  /** Every column by how it goes with a component, which counts from 0. */
  'explanations.drivers': takes({
    runId: id,
    component: index,
    order: z.enum(['correlation', 'loading']).default('correlation'),
    ...pageQuery,
  }).gives<RankedPage<Driver>>(),
  'explanations.exportDrivers': takes({ runId: id, component: index }).gives<Download>(),
};
