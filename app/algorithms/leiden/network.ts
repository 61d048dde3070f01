/** A graph as the Leiden algorithm sees it: each node may stand for many rows. */
import type { Graph } from '../../neighbours/weights.ts';

export interface Network extends Graph {
  /** By node: the weight of all edges at its rows, those among them included, which are not listed. */
  readonly degrees: Float64Array;
}

export function networkOf({ nodeCount, starts, targets, weights }: Graph): Network {
  const degrees = new Float64Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) degrees[node] += weights[edge];
  }
  return { nodeCount, starts, targets, weights, degrees };
}

/** Adds up weights by group, and lists the groups that it has met. */
export class Tally {
  readonly sums: Float64Array;
  readonly groups: Int32Array;
  count = 0;

  constructor(groupCount: number) {
    this.sums = new Float64Array(groupCount);
    this.groups = new Int32Array(groupCount);
  }

  add(group: number, weight: number): void {
    if (weight === 0) return;
    if (this.sums[group] === 0) this.groups[this.count++] = group;
    this.sums[group] += weight;
  }

  clear(): void {
    while (this.count > 0) this.sums[this.groups[--this.count]] = 0;
  }
}

/** Numbers the labels from 0 as they first occur, in place, and returns their count. They must be below their length. */
export function renumber(labels: Int32Array): number {
  const numbers = new Int32Array(labels.length).fill(-1);
  let count = 0;
  for (let node = 0; node < labels.length; node++) {
    if (numbers[labels[node]] < 0) numbers[labels[node]] = count++;
    labels[node] = numbers[labels[node]];
  }
  return count;
}

/** By label: the sum of its nodes' degrees. */
export function degreesBy(labels: Int32Array, degrees: Float64Array, count: number): Float64Array {
  const totals = new Float64Array(count);
  for (let node = 0; node < labels.length; node++) totals[labels[node]] += degrees[node];
  return totals;
}

/** The network that has a node for each of `nodeCount` parts. */
export function aggregate(network: Network, parts: Int32Array, nodeCount: number, tally: Tally): Network {
  const firsts = new Int32Array(nodeCount).fill(-1);
  const nexts = new Int32Array(network.nodeCount);
  for (let node = network.nodeCount - 1; node >= 0; node--) {
    nexts[node] = firsts[parts[node]];
    firsts[parts[node]] = node;
  }
  const starts = new Int32Array(nodeCount + 1);
  const room = Math.min(network.starts[network.nodeCount], nodeCount ** 2);
  const [targets, weights] = [new Int32Array(room), new Float32Array(room)];
  for (let part = 0, end = 0; part < nodeCount; part++) {
    for (let node = firsts[part]; node >= 0; node = nexts[node]) tallyEdges(network, node, parts, tally);
    for (let index = 0; index < tally.count; index++) {
      if (tally.groups[index] === part) continue;
      targets[end] = tally.groups[index];
      weights[end++] = tally.sums[tally.groups[index]];
    }
    starts[part + 1] = end;
    tally.clear();
  }
  return { nodeCount, starts, targets, weights, degrees: degreesBy(parts, network.degrees, nodeCount) };
}

/** Adds a node's edges to the labels at their other ends. */
export function tallyEdges(
  { starts, targets, weights }: Network,
  node: number,
  labels: Int32Array,
  tally: Tally,
): void {
  for (let edge = starts[node], end = starts[node + 1]; edge < end; edge++) {
    tally.add(labels[targets[edge]], weights[edge]);
  }
}
