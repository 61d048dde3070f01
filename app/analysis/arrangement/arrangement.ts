/** What the user has made of a fit's clusters. A model carries it, so that new rows get the same clusters and names. */
import { z } from 'zod';
import type { Model } from '../../algorithms/algorithm.ts';
import { floats } from '../../algorithms/model-schema.ts';

export const LONGEST_NAME = 60;

export interface ClusterLabel {
  /** Null until the user gives one. */
  readonly name: string | null;
  /** An index into the palette. */
  readonly colour: number;
}

/** The clusters, rising, become the first of them. Those after them move up to close the gaps. */
export interface Merge {
  readonly type: 'merge';
  readonly clusters: readonly number[];
}

/** The cluster's rows that lie nearer the second centre become a new, last cluster. Centres are in the fitted space. */
export interface Split {
  readonly type: 'split';
  readonly cluster: number;
  readonly centres: readonly (readonly number[])[];
}

/** It numbers the clusters as the steps before it left them. */
export type Step = Merge | Split;

export interface Arrangement {
  /** The count that the user chose, where the fit gave another. The model has been recut to it. */
  readonly level?: number;
  readonly steps: readonly Step[];
  /** One for each cluster after the steps. */
  readonly labels: readonly ClusterLabel[];
  /** Where there are steps: the mean of each cluster's rows, in the fitted space. */
  readonly centres?: readonly Float64Array[];
}

export interface ArrangedModel extends Model {
  readonly arrangement?: Arrangement;
}

/** An outcome, or any part of one that has these. */
interface Clustered {
  readonly model: Model;
  readonly summary: { readonly clusterCount: number };
}

export function arrangementOf(model: ArrangedModel): Arrangement | undefined {
  return model.arrangement;
}

export function withArrangement(model: Model, arrangement: Arrangement | undefined): ArrangedModel {
  const others = Object.entries(model).filter(([key]) => key !== 'arrangement');
  return { ...(Object.fromEntries(others) as unknown as Model), ...(arrangement && { arrangement }) };
}

export function plainLabels(count: number): ClusterLabel[] {
  return Array.from({ length: count }, (_, colour) => ({ name: null, colour }));
}

export function labelsOf({ model, summary }: Clustered): readonly ClusterLabel[] {
  return arrangementOf(model)?.labels ?? plainLabels(summary.clusterCount);
}

export function plainName(cluster: number): string {
  return cluster < 0 ? 'Noise' : `Cluster ${cluster}`;
}

export function namesIn(labels: readonly ClusterLabel[]): string[] {
  return labels.map(({ name }, cluster) => name ?? plainName(cluster));
}

export function namesOf(outcome: Clustered): string[] {
  return namesIn(labelsOf(outcome));
}

const growth = (step: Step) => (step.type === 'split' ? 1 : 1 - step.clusters.length);

/** The algorithm's own count of clusters, before any merge or split. */
export function levelOf({ model, summary }: Clustered): number {
  return (arrangementOf(model)?.steps ?? []).reduce((count, step) => count - growth(step), summary.clusterCount);
}

/** What each of `count` clusters becomes. */
export function mergedNumbers({ clusters }: Merge, count: number): number[] {
  const merged = new Set(clusters.slice(1));
  let next = 0;
  return Array.from({ length: count }, (_, cluster) => (merged.has(cluster) ? clusters[0] : next++));
}

/** As `--arrange` takes it. */
export function stepText(step: Step): string {
  return step.type === 'merge' ? `merge=${step.clusters.join()}` : `split=${step.cluster}`;
}

export function partitionText({ level, steps }: Pick<Arrangement, 'level' | 'steps'>): string {
  return [...(level === undefined ? [] : [`level=${level}`]), ...steps.map(stepText)].join(' ');
}

/** Within one run, it changes exactly when rows change cluster. It is empty for the clusters as they were fitted. */
export function partitionOf(model: Model): string {
  return partitionText(arrangementOf(model) ?? { steps: [] });
}

/** Accepts exactly the arrangements that can be applied to a model of `clusterCount` clusters. */
export function arrangementSchema(clusterCount: number, featureCount: number) {
  const index = z.int().nonnegative();
  const step = z.discriminatedUnion('type', [
    z.object({ type: z.literal('merge'), clusters: z.array(index).min(2) }),
    z.object({
      type: z.literal('split'),
      cluster: index,
      centres: z.array(z.array(z.number()).length(featureCount)).length(2),
    }),
  ]);
  return z
    .object({
      level: z.literal(clusterCount).optional(),
      steps: z.array(step),
      labels: z.array(z.object({ name: z.string().min(1).nullable(), colour: index })),
      centres: z.array(floats.refine(({ length }) => length === featureCount)).optional(),
    })
    .refine(({ steps, labels, centres }) => {
      let count = clusterCount;
      for (const each of steps) {
        const named = each.type === 'merge' ? each.clusters : [each.cluster];
        if (named.some((cluster, at) => cluster >= (named[at + 1] ?? count))) return false;
        count += growth(each);
      }
      return labels.length === count && (steps.length === 0 || centres?.length === count);
    }, 'it does not match the clusters');
}
