/** The Leiden algorithm in plain code. It draws, adds and breaks ties as the kernels do, so its answers are the same. */
import { Random } from '../../../app/data/random.ts';
import { rowRange, shuffle } from '../../../app/data/sampling.ts';
import { sum } from '../../../app/data/sum.ts';
import type { Graph } from '../../../app/neighbours/weights.ts';

type Edge = readonly [target: number, weight: number];
interface Node {
  readonly edges: readonly Edge[];
  readonly degree: number;
}

/** The weights by key, in the order in which each first gains any. */
function tally(weights: readonly Edge[], keyOf: (target: number) => number): Map<number, number> {
  const sums = new Map<number, number>();
  for (const [target, weight] of weights) {
    if (weight > 0) sums.set(keyOf(target), (sums.get(keyOf(target)) ?? 0) + weight);
  }
  return sums;
}

function degreesBy(nodes: readonly Node[], labels: readonly number[]): number[] {
  const totals = nodes.map(() => 0);
  nodes.forEach(({ degree }, node) => (totals[labels[node]] += degree));
  return totals;
}

function moveNodes(nodes: readonly Node[], labels: number[], penalty: number, random: Random): void {
  const totals = degreesBy(nodes, labels);
  const unused = [...nodes.keys()].filter((label) => !labels.includes(label));
  const queue = new Set(shuffle(rowRange(nodes.length), random));
  for (const node of queue) {
    queue.delete(node);
    const { edges, degree } = nodes[node];
    const from = labels[node];
    const sums = tally(edges, (other) => labels[other]);
    let [best, bestGain] = [from, (sums.get(from) ?? 0) - penalty * degree * (totals[from] - degree) + 1e-6 * degree];
    for (const [label, weight] of sums) {
      const gain = weight - penalty * degree * totals[label];
      if (gain > bestGain) [best, bestGain] = [label, gain];
    }
    if (bestGain < 0 && labels.indexOf(from) !== labels.lastIndexOf(from)) best = unused.pop() ?? from;
    if (best === from) continue;
    labels[node] = best;
    totals[from] -= degree;
    totals[best] += degree;
    if (!labels.includes(from)) unused.push(from);
    for (const [other] of edges) if (labels[other] !== best) queue.add(other);
  }
}

function refine(nodes: readonly Node[], labels: readonly number[], penalty: number, random: Random): number[] {
  const wholes = degreesBy(nodes, labels);
  const parts = [...nodes.keys()];
  const totals = nodes.map(({ degree }) => degree);
  const outward = nodes.map(({ edges }, node) => tally(edges, (other) => labels[other]).get(labels[node]) ?? 0);
  const joined = new Set<number>();
  const isWellConnected = (part: number) =>
    outward[part] >= penalty * totals[part] * (wholes[labels[part]] - totals[part]);
  for (const node of shuffle(rowRange(nodes.length), random)) {
    if (joined.has(node) || !isWellConnected(node)) continue;
    const { edges, degree } = nodes[node];
    let best = { part: -1, gain: 0, weight: 0 };
    for (const [part, weight] of tally(edges, (other) => parts[other])) {
      const gain = weight - penalty * degree * totals[part];
      if (gain >= best.gain && labels[part] === labels[node] && isWellConnected(part)) best = { part, gain, weight };
    }
    if (best.part < 0) continue;
    parts[node] = best.part;
    joined.add(best.part);
    totals[best.part] += degree;
    outward[best.part] += outward[node] - 2 * best.weight;
  }
  return parts;
}

function numbered(labels: readonly number[]): number[] {
  const distinct = [...new Set(labels)];
  return labels.map((label) => distinct.indexOf(label));
}

function improve(nodes: readonly Node[], start: number[], penalty: number, random: Random): number[] {
  moveNodes(nodes, start, penalty, random);
  const labels = numbered(start);
  const parts = numbered(refine(nodes, labels, penalty, random));
  const distinct = [...new Set(parts)];
  if (distinct.length === nodes.length) return parts;
  const coarse = distinct.map((part) => {
    const members = nodes.filter((_, node) => parts[node] === part);
    const all = members.flatMap(({ edges }) => edges);
    const sums = tally(all, (other) => parts[other]);
    sums.delete(part);
    const edges = [...sums].map(([other, weight]): Edge => [other, Math.fround(weight)]);
    return { edges, degree: sum(members.map(({ degree }) => degree)) };
  });
  const partLabels = distinct.map((part) => labels[parts.indexOf(part)]);
  const improved = improve(coarse, partLabels, penalty, random);
  return parts.map((part) => improved[part]);
}

/** The labels after two passes. */
export function plainCommunities({ nodeCount, starts, targets, weights }: Graph, resolution: number, seed: number) {
  const nodes = Array.from({ length: nodeCount }, (_, node): Node => {
    const own = weights.subarray(starts[node], starts[node + 1]);
    return { edges: Array.from(own, (weight, slot) => [targets[starts[node] + slot], weight]), degree: sum(own) };
  });
  const penalty = resolution / (sum(nodes.map(({ degree }) => degree)) || 1);
  const random = new Random(seed);
  return Int32Array.from(improve(nodes, improve(nodes, [...nodes.keys()], penalty, random), penalty, random));
}
