/**
 * The Leiden algorithm (Traag, Waltman and van Eck, 2019), for modularity with a resolution. It departs from the paper
 * in refining greedily, which is the limit of its randomness θ → 0. The order of the nodes is still random.
 */
import { Random } from '../../data/random.ts';
import { rowRange } from '../../data/sampling.ts';
import { sum } from '../../data/sum.ts';
import type { Graph } from '../../neighbours/weights.ts';
import { moveNodes, refine, type Search } from './moves.ts';
import { aggregate, networkOf, renumber, Tally, type Network } from './network.ts';

export interface Communities {
  /** Numbered by falling size. */
  readonly assignments: Int32Array;
  readonly clusterCount: number;
  /** At the resolution that was asked for. */
  readonly modularity: number;
}

export interface LeidenSettings {
  readonly resolution: number;
  readonly seed?: number;
  /** Each pass starts from the result of the last, and can only improve it. */
  readonly passes?: number;
}

/** The share of the weight that lies inside clusters, less `resolution` times what chance would put there. */
export function modularity(graph: Graph, assignments: Int32Array, resolution: number): number {
  const { nodeCount, starts, targets, weights } = graph;
  // A row without a cluster is one of its own, after the others.
  const clusterCount = assignments.reduce((most, cluster) => Math.max(most, cluster + 1), 0);
  const totals = new Float64Array(clusterCount + nodeCount);
  let inside = 0;
  for (let node = 0; node < nodeCount; node++) {
    const cluster = assignments[node] < 0 ? clusterCount + node : assignments[node];
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      totals[cluster] += weights[edge];
      if (assignments[targets[edge]] === cluster) inside += weights[edge];
    }
  }
  const whole = sum(totals);
  return whole > 0 ? inside / whole - resolution * sum(totals.map((total) => (total / whole) ** 2)) : 0;
}

/** Labels below their own length, numbered again by falling size, and then by first row. */
export function bySize(labels: Int32Array): { assignments: Int32Array; clusterCount: number } {
  const assignments = labels.slice();
  const clusterCount = renumber(assignments);
  const sizes = new Int32Array(clusterCount);
  for (const cluster of assignments) sizes[cluster]++;
  const ranks = new Int32Array(clusterCount);
  rowRange(clusterCount)
    .sort((first, second) => sizes[second] - sizes[first] || first - second)
    .forEach((cluster, rank) => (ranks[cluster] = rank));
  return { assignments: assignments.map((cluster) => ranks[cluster]), clusterCount };
}

/** One pass: moves nodes, refines, and does the same to the network of the parts, until no parts form. */
function improve(network: Network, labels: Int32Array, search: Search): Int32Array {
  moveNodes(network, labels, search);
  renumber(labels);
  const parts = refine(network, labels, search);
  const partCount = renumber(parts);
  if (partCount === network.nodeCount) return parts;
  const partLabels = new Int32Array(partCount);
  for (let node = 0; node < parts.length; node++) partLabels[parts[node]] = labels[node];
  const improved = improve(aggregate(network, parts, partCount, search.tally), partLabels, search);
  for (let node = 0; node < parts.length; node++) parts[node] = improved[parts[node]];
  return parts;
}

export function findCommunities(
  graph: Graph,
  { resolution, seed = 1, passes = 2 }: LeidenSettings,
  onProgress?: (fraction: number) => void,
): Communities {
  const network = networkOf(graph);
  const penalty = resolution / (sum(network.degrees) || 1);
  const search = { penalty, random: new Random(seed), tally: new Tally(graph.nodeCount) };
  let labels = rowRange(graph.nodeCount);
  for (let pass = 0; pass < passes; pass++) {
    onProgress?.(pass / passes);
    labels = improve(network, labels, search);
  }
  return { ...bySize(labels), modularity: modularity(graph, labels, resolution) };
}
