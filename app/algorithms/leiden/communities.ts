/**
 * The Leiden algorithm (Traag, Waltman and van Eck, 2019), for modularity with a resolution. It departs from the paper
 * in refining greedily, which is the limit of its randomness θ → 0. The order of the nodes is still random.
 */
import { Random } from '../../data/random.ts';
import { rowRange } from '../../data/sampling.ts';
import { sum } from '../../data/sum.ts';
import type { Engine } from '../../kernels/engine.ts';
import type { Graph } from '../../neighbours/weights.ts';
import { moveNodes, refine, type Search } from './moves.ts';
import { aggregate, networkOf, numberLabels, type Network } from './network.ts';

export interface Communities {
  /** Numbered by falling size. */
  readonly assignments: Int32Array;
  readonly clusterCount: number;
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
export function bySize(labels: Int32Array): Communities {
  const sizes = new Int32Array(labels.length);
  const met: number[] = [];
  for (let row = 0; row < labels.length; row++) if (sizes[labels[row]]++ === 0) met.push(labels[row]);
  const ranks = new Int32Array(labels.length);
  met.sort((first, second) => sizes[second] - sizes[first]).forEach((label, rank) => (ranks[label] = rank));
  const assignments = new Int32Array(labels.length);
  for (let row = 0; row < labels.length; row++) assignments[row] = ranks[labels[row]];
  return { assignments, clusterCount: met.length };
}

/** One pass, in place: moves nodes, refines, and does the same to the network of the parts, until no parts form. */
function improve(network: Network, labels: Int32Array, search: Search): void {
  const { engine } = search;
  moveNodes(network, labels, search);
  numberLabels(engine, labels);
  const parts = refine(network, labels, search);
  const partCount = numberLabels(engine, parts);
  if (partCount === network.nodeCount) return labels.set(parts);
  const { coarse, partLabels } = aggregate(engine, network, labels, parts, partCount);
  improve(coarse, partLabels, search);
  engine.call('inheritLabels', parts, network.nodeCount, partLabels, labels);
}

export function findCommunities(
  engine: Engine,
  graph: Graph,
  { resolution, seed = 1, passes = 2 }: LeidenSettings,
  onProgress?: (fraction: number) => void,
): Communities {
  const { arena } = engine;
  return arena.scope(() => {
    const network = networkOf(engine, graph);
    const search = { engine, penalty: resolution / (sum(network.degrees) || 1), random: new Random(seed) };
    const labels = arena.copyIntegers(rowRange(graph.nodeCount));
    for (let pass = 0; pass < passes; pass++) {
      onProgress?.(pass / passes);
      arena.scope(() => improve(network, labels, search));
    }
    return bySize(labels);
  });
}
