/** The parameters of a mixture of k components over d numeric columns, and the M step that estimates them. */
import { mean } from '../../data/sum.ts';
import { choleskyFactor } from './cholesky.ts';
import type { Layout } from './layout.ts';

export const FAMILIES = ['spherical', 'diagonal', 'tied', 'full'] as const;
export type Family = (typeof FAMILIES)[number];

export interface Components {
  readonly family: Family;
  readonly priors: Float64Array;
  /** k × d, relative to the layout's offsets. */
  readonly means: Float64Array;
  /** k × d × d for the full and tied families, and k × d variances for the others. */
  readonly covariances: Float64Array;
  /** k × labels: the probability of each label within its column. */
  readonly shares: Float64Array;
}

export function hasMatrices(family: Family): boolean {
  return family === 'full' || family === 'tied';
}

/** The values that one component's covariance takes up. */
export function covarianceSize(family: Family, columns: number): number {
  return hasMatrices(family) ? columns * columns : columns;
}

/** The sums of one component: its weight, d first moments, the second moments, and the weight of each label. */
export function sumsPerComponent(family: Family, { numeric, labelCount }: Layout): number {
  return 1 + numeric.length + covarianceSize(family, numeric.length) + labelCount;
}

/** Part `index` of an array that holds parts of `size` values. */
export function part(values: Float64Array, index: number, size: number): Float64Array {
  return values.subarray(index * size, (index + 1) * size);
}

export function parameterCount({ family, priors }: Components, { numeric, nominal, labelCount }: Layout): number {
  const [k, d] = [priors.length, numeric.length];
  const matrix = (d * (d + 1)) / 2;
  const covariances = { spherical: k * Math.min(d, 1), diagonal: k * d, tied: matrix, full: k * matrix }[family];
  return k - 1 + k * (d + labelCount - nominal.length) + covariances;
}

/** Keeps a component that has lost all its rows defined. */
const LEAST_WEIGHT = 1e-100;
/** Each nominal column of a component starts with this much weight, spread over its labels, so none is impossible. */
const LABEL_PRIOR = 0.5;

function estimateCovariance(sums: Float64Array, d: number, full: boolean, covariance: Float64Array): void {
  const weight = Math.max(sums[0], LEAST_WEIGHT);
  for (let row = 0; row < d; row++) {
    const shift = sums[1 + row] / weight;
    if (!full) covariance[row] = sums[1 + d + row] / weight - shift * shift;
    for (let column = 0; full && column <= row; column++) {
      const value = (sums[1 + d + row * d + column] - shift * sums[1 + column]) / weight;
      covariance[row * d + column] = covariance[column * d + row] = value;
    }
  }
}

function estimateShares(weights: Float64Array, { labelStarts }: Layout, shares: Float64Array): void {
  for (let column = 1; column < labelStarts.length; column++) {
    const [start, end] = [labelStarts[column - 1], labelStarts[column]];
    const total = weights.subarray(start, end).reduce((sum, weight) => sum + weight, LABEL_PRIOR);
    for (let label = start; label < end; label++)
      shares[label] = (weights[label] + LABEL_PRIOR / (end - start)) / total;
  }
}

/** Makes the covariances fit their family, with no variance below its floor. */
function constrain({ family, priors, covariances }: Components, floors: Float64Array): void {
  const size = covarianceSize(family, floors.length);
  if (family === 'tied') {
    const pooled = new Float64Array(size);
    for (let at = 0; at < covariances.length; at++)
      pooled[at % size] += priors[Math.floor(at / size)] * covariances[at];
    choleskyFactor(pooled, floors.length, floors);
    priors.forEach((_, component) => covariances.set(pooled, component * size));
    return;
  }
  for (let component = 0; component < priors.length; component++) {
    const covariance = part(covariances, component, size);
    if (family === 'full') choleskyFactor(covariance, floors.length, floors);
    else if (family === 'spherical') covariance.fill(Math.max(mean(covariance), mean(floors)));
    else
      for (let column = 0; column < size; column++) covariance[column] = Math.max(covariance[column], floors[column]);
  }
}

/** The moments in `sums` are about `origins`, the previous means, so no digits cancel when a cluster is far from 0. */
export function maximise(
  sums: Float64Array,
  origins: Float64Array,
  family: Family,
  layout: Layout,
  floors: Float64Array,
): Components {
  const { labelCount } = layout;
  const d = floors.length;
  const [stride, size] = [sumsPerComponent(family, layout), covarianceSize(family, d)];
  const k = sums.length / stride;
  const priors = new Float64Array(k);
  const means = origins.slice();
  const covariances = new Float64Array(k * size);
  const shares = new Float64Array(k * labelCount);
  let total = 0;
  for (let component = 0; component < k; component++) {
    const own = part(sums, component, stride);
    total += priors[component] = Math.max(own[0], LEAST_WEIGHT);
    for (let column = 0; column < d; column++) means[component * d + column] += own[1 + column] / priors[component];
    estimateCovariance(own, d, hasMatrices(family), part(covariances, component, size));
    if (labelCount > 0) estimateShares(own.subarray(stride - labelCount), layout, part(shares, component, labelCount));
  }
  const components = { family, priors: priors.map((weight) => weight / total), means, covariances, shares };
  constrain(components, floors);
  return components;
}

/** The covariances as k matrices of d × d, whatever their family. */
export function covarianceMatrices({ family, priors, means, covariances }: Components): Float64Array {
  if (hasMatrices(family)) return covariances;
  const d = means.length / priors.length;
  const matrices = new Float64Array(covariances.length * d);
  covariances.forEach((variance, at) => (matrices[at * d + (at % d)] = variance));
  return matrices;
}
