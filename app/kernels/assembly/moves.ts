// The two phases of app/algorithms/leiden/moves.ts. `penalty` is the resolution over the sum of all degrees, so a node
// gains, by joining a group, the weight of its edges to it less penalty × its degree × the group's.
import { addF64, f64At, i32At, setF64, setI32 } from './lib/memory';
import { Network, tallyEdges } from './lib/network';
import { f32At } from './lib/singles';

/** A gain under this share of a node's degree may be rounding, and following it could go round in circles. */
const LEAST_GAIN: f64 = 1e-6;

@unmanaged
class Moving {
  network: Network;
  labels: usize;
  /** By community: the sum of its nodes' degrees, and their number. */
  totals: usize;
  sizes: usize;
  /** A stack of the labels that no node has. */
  unused: usize;
  unusedCount: i32;
  /** A ring of the nodes to visit, and a byte for each node that says whether it is among them. */
  queue: usize;
  head: i32;
  waiting: i32;
  queued: usize;
}

export function beginMoving(header: usize): void {
  const moving = changetype<Moving>(header);
  const network = moving.network;
  for (let node = 0; node < network.nodeCount; node++) {
    const label = i32At(moving.labels, node);
    addF64(moving.totals, label, f64At(network.degrees, node));
    setI32(moving.sizes, label, i32At(moving.sizes, label) + 1);
  }
  for (let label = 0; label < network.nodeCount; label++) {
    if (i32At(moving.sizes, label) === 0) setI32(moving.unused, moving.unusedCount++, label);
  }
}

/** It is an unused one if the node is better off alone. */
function bestCommunity(moving: Moving, node: i32, penalty: f64): i32 {
  const network = moving.network;
  const sums = network.sums;
  const totals = moving.totals;
  const from = i32At(moving.labels, node);
  const degree = f64At(network.degrees, node);
  const cost = penalty * degree;
  const count = tallyEdges(network, node, moving.labels, 0);
  let best = from;
  let bestGain = f64At(sums, from) - cost * (f64At(totals, from) - degree) + LEAST_GAIN * degree;
  for (let index = 0; index < count; index++) {
    const group = i32At(network.groups, index);
    const gain = f64At(sums, group) - cost * f64At(totals, group);
    setF64(sums, group, 0);
    if (gain <= bestGain) continue;
    best = group;
    bestGain = gain;
  }
  if (bestGain >= 0 || i32At(moving.sizes, from) === 1) return best;
  return moving.unusedCount > 0 ? i32At(moving.unused, --moving.unusedCount) : from;
}

function move(moving: Moving, node: i32, to: i32): void {
  const from = i32At(moving.labels, node);
  const degree = f64At(moving.network.degrees, node);
  setI32(moving.labels, node, to);
  addF64(moving.totals, from, -degree);
  addF64(moving.totals, to, degree);
  setI32(moving.sizes, to, i32At(moving.sizes, to) + 1);
  setI32(moving.sizes, from, i32At(moving.sizes, from) - 1);
  if (i32At(moving.sizes, from) === 0) setI32(moving.unused, moving.unusedCount++, from);
}

/** Queues those of a node's neighbours that are in other communities. The ring has one place to spare. */
function queueNeighbours(moving: Moving, node: i32): void {
  const network = moving.network;
  const targets = network.targets;
  const labels = moving.labels;
  const queued = moving.queued;
  const label = i32At(labels, node);
  const places = network.nodeCount + 1;
  let tail = (moving.head + moving.waiting) % places;
  let waiting = moving.waiting;
  for (let edge = i32At(network.starts, node), end = i32At(network.starts, node + 1); edge < end; edge++) {
    const other = i32At(targets, edge);
    const was = load<u8>(queued + other) as i32;
    const joins = i32(i32At(labels, other) !== label) & ~was;
    store<u8>(queued + other, was | joins);
    setI32(moving.queue, tail, other);
    waiting += joins;
    tail += joins;
    if (tail === places) tail = 0;
  }
  moving.waiting = waiting;
}

/** Moves the next nodes of the queue to their best communities, and returns how many still wait. */
export function moveNodes(header: usize, penalty: f64, visits: i32): i32 {
  const moving = changetype<Moving>(header);
  for (; visits > 0 && moving.waiting > 0; visits--) {
    const node = i32At(moving.queue, moving.head);
    moving.head = moving.head < moving.network.nodeCount ? moving.head + 1 : 0;
    moving.waiting--;
    store<u8>(moving.queued + node, 0);
    const best = bestCommunity(moving, node, penalty);
    if (best === i32At(moving.labels, node)) continue;
    move(moving, node, best);
    queueNeighbours(moving, node);
  }
  return moving.waiting;
}

@unmanaged
class Refining {
  network: Network;
  labels: usize;
  /** By community: the sum of its nodes' degrees. */
  wholes: usize;
  /** By node: its part, which is named after its first node. */
  parts: usize;
  /** By part: the sum of its degrees, its edges' weight to the rest of its community, and a byte for having been joined. */
  totals: usize;
  outward: usize;
  joined: usize;
  order: usize;
}

/** Makes each of these nodes a part of its own. */
export function beginRefining(header: usize, first: i32, end: i32): void {
  const refining = changetype<Refining>(header);
  const network = refining.network;
  const targets = network.targets;
  const weights = network.weights;
  const labels = refining.labels;
  for (let node = first; node < end; node++) {
    const label = i32At(labels, node);
    let inner: f64 = 0;
    for (let edge = i32At(network.starts, node), last = i32At(network.starts, node + 1); edge < last; edge++) {
      inner += f32At(weights, edge) * f32(i32At(labels, i32At(targets, edge)) === label);
    }
    setI32(refining.parts, node, node);
    setF64(refining.outward, node, inner);
    setF64(refining.totals, node, f64At(network.degrees, node));
    addF64(refining.wholes, label, f64At(network.degrees, node));
  }
}

function isWellConnected(refining: Refining, part: i32, penalty: f64): bool {
  const total = f64At(refining.totals, part);
  const whole = f64At(refining.wholes, i32At(refining.labels, part));
  return f64At(refining.outward, part) >= penalty * total * (whole - total);
}

/** The nodes whose turns these are, if still alone, join the parts that gain most. Both must be well connected. */
export function refineNodes(header: usize, penalty: f64, first: i32, end: i32): void {
  const refining = changetype<Refining>(header);
  const network = refining.network;
  for (let turn = first; turn < end; turn++) {
    const node = i32At(refining.order, turn);
    if (load<u8>(refining.joined + node) === 1 || !isWellConnected(refining, node, penalty)) continue;
    const label = i32At(refining.labels, node);
    const degree = f64At(network.degrees, node);
    const count = tallyEdges(network, node, refining.parts, 0);
    let best = -1;
    let bestGain: f64 = 0;
    let bestWeight: f64 = 0;
    for (let index = 0; index < count; index++) {
      const part = i32At(network.groups, index);
      const weight = f64At(network.sums, part);
      const gain = weight - penalty * degree * f64At(refining.totals, part);
      setF64(network.sums, part, 0);
      if (gain < bestGain || i32At(refining.labels, part) !== label) continue;
      if (!isWellConnected(refining, part, penalty)) continue;
      best = part;
      bestGain = gain;
      bestWeight = weight;
    }
    if (best < 0) continue;
    setI32(refining.parts, node, best);
    store<u8>(refining.joined + best, 1);
    addF64(refining.totals, best, degree);
    addF64(refining.outward, best, f64At(refining.outward, node) - 2 * bestWeight);
  }
}
