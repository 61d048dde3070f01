export type DistanceKind = 'euclidean' | 'manhattan' | 'chebyshev';

/**
 * The space that a fit measured in. After its fill, a number x of feature j lies at (x − offsets[j]) / divisors[j],
 * and two different labels are `mismatch` apart. A divisor of 0 leaves the feature out.
 */
export interface Space {
  readonly distance: DistanceKind;
  readonly offsets: readonly number[];
  readonly divisors: readonly number[];
  readonly mismatch: number;
}
