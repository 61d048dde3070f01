/**
 * The Calinski-Harabasz and Davies-Bouldin indices, a column at a time, so that the table is never copied. Both are
 * Euclidean by definition. A nominal column counts as one 0/1 column per label, scaled to put labels `mismatch` apart.
 */
import { sum } from '../data/sum.ts';
import { filledValue, type Axis } from './axes.ts';
import type { Metrics } from './types.ts';

/** Bounds the tables of clusters by clusters, and of clusters by labels. */
const MOST_CELLS = 4_000_000;

/** Squared distances, summed over the columns so far. */
class Dispersion {
  private readonly assignments: Int32Array;
  private readonly sizes: readonly number[];
  private readonly occupied: readonly number[];
  private readonly rowCount: number;
  /** From each row to its centroid. */
  private readonly within: Float64Array;
  /** Between centroids, for first < second at first × clusters + second. */
  private readonly apart: Float64Array;
  /** From each row's centroid to the grand mean. */
  private between = 0;

  constructor(assignments: Int32Array, sizes: readonly number[]) {
    this.assignments = assignments;
    this.sizes = sizes;
    this.occupied = sizes.flatMap((size, cluster) => (size > 0 ? [cluster] : []));
    this.rowCount = sum(sizes);
    this.within = new Float64Array(assignments.length);
    this.apart = new Float64Array(sizes.length ** 2);
  }

  addNumeric(axis: Axis): void {
    const { assignments, sizes, within } = this;
    const { offset, divisor } = axis;
    // Sums are taken from each cluster's first row, so that a cluster of equal values has no spread at all.
    const origins = new Float64Array(sizes.length).fill(NaN);
    const sums = new Float64Array(sizes.length);
    for (let row = 0; row < assignments.length; row++) {
      const cluster = assignments[row];
      if (cluster < 0) continue;
      const value = filledValue(axis, row);
      if (Number.isNaN(origins[cluster])) origins[cluster] = value;
      sums[cluster] += value - origins[cluster];
    }
    const means = sums.map((sum, cluster) => origins[cluster] + sum / sizes[cluster]);
    for (let row = 0; row < assignments.length; row++) {
      if (assignments[row] < 0) continue;
      const difference = (filledValue(axis, row) - means[assignments[row]]) / divisor;
      within[row] += difference * difference;
    }
    this.addCentroids(means.map((mean) => (mean - offset) / divisor));
  }

  addNominal(axis: Axis, mismatch: number): void {
    const { assignments, sizes, within } = this;
    const counts = Array.from({ length: axis.labelCount }, () => new Float64Array(sizes.length));
    assignments.forEach((cluster, row) => cluster >= 0 && counts[filledValue(axis, row)][cluster]++);
    const shares = counts.map((label) => label.map((count, cluster) => count / sizes[cluster]));
    const purity = sizes.map((_, cluster) => shares.reduce((sum, label) => sum + label[cluster] ** 2, 0));
    assignments.forEach((cluster, row) => {
      if (cluster < 0) return;
      within[row] += (mismatch ** 2 / 2) * (1 - 2 * shares[filledValue(axis, row)][cluster] + purity[cluster]);
    });
    for (const label of shares) this.addCentroids(label.map((share) => share * mismatch * Math.SQRT1_2));
  }

  private addCentroids(positions: Float64Array): void {
    const { occupied, sizes, apart } = this;
    const mean = occupied.reduce((sum, cluster) => sum + sizes[cluster] * positions[cluster], 0) / this.rowCount;
    for (const first of occupied) {
      this.between += sizes[first] * (positions[first] - mean) ** 2;
      for (let second = first + 1; second < sizes.length; second++) {
        apart[first * sizes.length + second] += (positions[first] - positions[second]) ** 2;
      }
    }
  }

  calinskiHarabasz(): number {
    const clusters = this.occupied.length;
    let within = 0;
    for (let row = 0; row < this.within.length; row++) within += this.within[row];
    return this.between / (clusters - 1) / (within / (this.rowCount - clusters));
  }

  daviesBouldin(): number {
    const { assignments, occupied, sizes, apart, within } = this;
    const spreads = new Float64Array(sizes.length);
    for (let row = 0; row < assignments.length; row++) {
      const cluster = assignments[row];
      if (cluster >= 0) spreads[cluster] += Math.sqrt(Math.max(0, within[row])) / sizes[cluster];
    }
    const likeness = (first: number, second: number) =>
      (spreads[first] + spreads[second]) /
      Math.sqrt(apart[Math.min(first, second) * sizes.length + Math.max(first, second)]);
    const worst = (first: number) =>
      Math.max(...occupied.map((second) => (second === first ? 0 : likeness(first, second))));
    return occupied.reduce((sum, cluster) => sum + worst(cluster), 0) / occupied.length;
  }
}

/** Noise is left out. A figure that divides by zero comes back as NaN or infinity. */
export function dispersionIndices(
  axes: readonly Axis[],
  mismatch: number,
  assignments: Int32Array,
  sizes: readonly number[],
): Metrics {
  const widest = axes.reduce((most, { labelCount }) => Math.max(most, labelCount), sizes.length);
  if (sizes.length * widest > MOST_CELLS) return { calinskiHarabasz: null, daviesBouldin: null };
  const dispersion = new Dispersion(assignments, sizes);
  for (const axis of axes) {
    if (axis.labelCount > 0) dispersion.addNominal(axis, mismatch);
    else dispersion.addNumeric(axis);
  }
  return { calinskiHarabasz: dispersion.calinskiHarabasz(), daviesBouldin: dispersion.daviesBouldin() };
}
