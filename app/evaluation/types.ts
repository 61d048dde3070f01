/** By name. Null is a figure that is undefined for this result. */
export type Metrics = Readonly<Record<string, number | null>>;

export interface MetricInfo {
  readonly name: string;
  readonly label: string;
  readonly help: string;
  /** Null for a figure that is no measure of quality, such as the iteration count. */
  readonly better: 'higher' | 'lower' | null;
}

export interface ClassesToClusters {
  readonly classes: readonly string[];
  /** counts[class][cluster] */
  readonly counts: readonly (readonly number[])[];
  /** The class of each cluster, or −1 for none. */
  readonly mapping: readonly number[];
}

export interface Silhouettes {
  /** The rows that were measured, and the silhouette of each. */
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly sampled: boolean;
}
