/**
 * The two phases of the Leiden algorithm that move nodes. `penalty` is the resolution over the sum of all degrees, so a
 * node gains, by joining a group, the weight of its edges to it less penalty × its degree × the group's.
 */
import type { Random } from '../../data/random.ts';
import { rowRange, shuffle } from '../../data/sampling.ts';
import { degreesBy, tallyEdges, type Network, type Tally } from './network.ts';

export interface Search {
  readonly penalty: number;
  readonly random: Random;
  readonly tally: Tally;
}

/** A gain under this share of a node's degree may be rounding, and following it could go round in circles. */
const LEAST_GAIN = 1e-6;

/** Moves nodes to their best communities, in place. A node is visited again only after a neighbour has moved. */
export function moveNodes(network: Network, labels: Int32Array, { penalty, random, tally }: Search): void {
  const { nodeCount, starts, targets, degrees } = network;
  const { sums, groups } = tally;
  const totals = degreesBy(labels, degrees, nodeCount);
  const sizes = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) sizes[labels[node]]++;
  const unused: number[] = [];
  for (let label = 0; label < nodeCount; label++) if (sizes[label] === 0) unused.push(label);
  const queue = shuffle(rowRange(nodeCount), random);
  const queued = new Uint8Array(nodeCount).fill(1);
  for (let head = 0, waiting = nodeCount; waiting > 0;) {
    const node = queue[head];
    head = head + 1 < nodeCount ? head + 1 : 0;
    waiting--;
    queued[node] = 0;
    const from = labels[node];
    const cost = penalty * degrees[node];
    tallyEdges(network, node, labels, tally);
    let best = from;
    let bestGain = sums[from] - cost * (totals[from] - degrees[node]) + LEAST_GAIN * degrees[node];
    for (let index = 0; index < tally.count; index++) {
      const gain = sums[groups[index]] - cost * totals[groups[index]];
      if (gain <= bestGain) continue;
      best = groups[index];
      bestGain = gain;
    }
    tally.clear();
    if (bestGain < 0 && sizes[from] > 1) best = unused.pop() ?? from;
    if (best === from) continue;
    labels[node] = best;
    totals[from] -= degrees[node];
    totals[best] += degrees[node];
    sizes[best]++;
    if (--sizes[from] === 0) unused.push(from);
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const other = targets[edge];
      if (queued[other] === 1 || labels[other] === best) continue;
      queued[other] = 1;
      queue[(head + waiting++) % nodeCount] = other;
    }
  }
}

/** By node: the weight of its edges to the rest of its community. */
function innerWeights({ nodeCount, starts, targets, weights }: Network, labels: Int32Array): Float64Array {
  const inner = new Float64Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    let sum = 0;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      if (labels[targets[edge]] === labels[node]) sum += weights[edge];
    }
    inner[node] = sum;
  }
  return inner;
}

/**
 * Divides each community into connected parts, each named after its first node. A node that is still alone joins the
 * part that gains most, provided that both are well connected to the rest of their community.
 */
export function refine(network: Network, labels: Int32Array, { penalty, random, tally }: Search): Int32Array {
  const { nodeCount, degrees } = network;
  const { sums, groups } = tally;
  const wholes = degreesBy(labels, degrees, nodeCount);
  const parts = rowRange(nodeCount);
  const totals = degrees.slice();
  const outward = innerWeights(network, labels);
  const joined = new Uint8Array(nodeCount);
  const order = shuffle(rowRange(nodeCount), random);
  const wellConnected = (part: number) =>
    outward[part] >= penalty * totals[part] * (wholes[labels[part]] - totals[part]);
  for (let turn = 0; turn < nodeCount; turn++) {
    const node = order[turn];
    if (joined[node] === 1 || !wellConnected(node)) continue;
    tallyEdges(network, node, parts, tally);
    let best = -1;
    let bestGain = 0;
    for (let index = 0; index < tally.count; index++) {
      const part = groups[index];
      const gain = sums[part] - penalty * degrees[node] * totals[part];
      if (gain < bestGain || labels[part] !== labels[node] || !wellConnected(part)) continue;
      best = part;
      bestGain = gain;
    }
    if (best >= 0) {
      parts[node] = best;
      joined[best] = 1;
      totals[best] += degrees[node];
      outward[best] += outward[node] - 2 * sums[best];
    }
    tally.clear();
  }
  return parts;
}
