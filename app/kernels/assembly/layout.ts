// UMAP's descent, for app/algorithms/umap/descent.ts. A SIMD lane holds a node. A position is a pair of f32.
import { i32At, setI32 } from './lib/memory';
import { f32At, f32Offset } from './lib/singles';

const NODES_PER_BLOCK = 512;
/** Each node has so many slots, which its neighbours fill in proportion to their weights. */
const SLOTS = 64;
/** Near SLOTS over the golden ratio, so that a neighbour's turns are spread evenly. */
const SLOT_STEP = 39;
/** For each neighbour that pulls at a node, so many random nodes push it. */
const PUSHES = 5;
const LONGEST_STEP: f32 = 4;
const ONE_BITS = 0x3f800000;

@unmanaged
class Layout {
  nodeCount: i32;
  /** `nodeCount`, rounded up to whole vectors. */
  padded: i32;
  /** SLOTS × padded. */
  slots: usize;
  seed: i32;
}

/** The finaliser of MurmurHash3, so that a draw depends on what it is for and not on the thread. */
function mix(value: u32): u32 {
  value = (value ^ (value >> 16)) * 0x85ebca6b;
  value = (value ^ (value >> 13)) * 0xc2b2ae35;
  return value ^ (value >> 16);
}

/** Systematic sampling: the slots fall at even steps along a node's summed weights. */
export function fillSlots(block: i32, header: usize, starts: usize, targets: usize, weights: usize): void {
  const layout = changetype<Layout>(header);
  for (let node = block * NODES_PER_BLOCK; node < min(layout.nodeCount, (block + 1) * NODES_PER_BLOCK); node++) {
    const last = i32At(starts, node + 1) - 1;
    let edge = i32At(starts, node);
    let total: f64 = 0;
    for (let each = edge; each <= last; each++) total += f32At(weights, each);
    const draw = mix(mix(layout.seed) + node);
    const phase = ((draw >> 8) as f64) / 16777216.0;
    let reached: f64 = f32At(weights, edge);
    for (let slot = 0; slot < SLOTS; slot++) {
      while (edge < last && reached * SLOTS <= ((slot as f64) + phase) * total) reached += f32At(weights, ++edge);
      setI32(layout.slots, ((slot + draw) & (SLOTS - 1)) * layout.padded + node, i32At(targets, edge));
    }
  }
}

/**
 * x^b within 7%, where `exponent` is 4096 b. The bits of a float are nearly its logarithm. The error is a slight change
 * in the shape of a curve that was itself only fitted.
 */
function power(x: v128, exponent: v128): v128 {
  const logarithm = i32x4.shr_s(i32x4.sub(x, i32x4.splat(ONE_BITS)), 12);
  return i32x4.add(i32x4.mul(logarithm, exponent), i32x4.splat(ONE_BITS));
}

function xsOf(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(low, high, 0, 2, 4, 6);
}

function ysOf(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(low, high, 1, 3, 5, 7);
}

function positionOf(positions: usize, node: i32): usize {
  return positions + ((node as usize) << 3);
}

/** Moves each node from `own` up to `end` towards the node that `slots` lists for it. */
function pull(own: usize, end: usize, slots: usize, positions: usize, a: f32, b: f32, rate: f32): void {
  const exponent = i32x4.splat(i32(nearest(b * 4096)));
  const steepness = f32x4.splat(a);
  const strength = f32x4.splat(-2 * b * rate);
  const most = f32x4.splat(LONGEST_STEP * rate);
  const least = f32x4.neg(most);
  for (; own < end; own += 32, slots += 16) {
    let low = v128.load64_zero(positionOf(positions, load<i32>(slots)));
    let high = v128.load64_zero(positionOf(positions, load<i32>(slots, 8)));
    low = v128.load64_lane(positionOf(positions, load<i32>(slots, 4)), low, 1);
    high = v128.load64_lane(positionOf(positions, load<i32>(slots, 12)), high, 1);
    const x = v128.load(own);
    const y = v128.load(own, 16);
    const dx = f32x4.sub(x, xsOf(low, high));
    const dy = f32x4.sub(y, ysOf(low, high));
    const square = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.splat(1e-9));
    const odds = f32x4.mul(steepness, power(square, exponent));
    const factor = f32x4.div(f32x4.mul(strength, odds), f32x4.add(square, f32x4.mul(square, odds)));
    v128.store(own, f32x4.add(x, f32x4.pmin(f32x4.pmax(f32x4.mul(factor, dx), least), most)));
    v128.store(own, f32x4.add(y, f32x4.pmin(f32x4.pmax(f32x4.mul(factor, dy), least), most)), 16);
  }
}

/** Moves each node from `own` up to `end` away from one of the nodes that follow each other from `others` on. */
function push(own: usize, end: usize, others: usize, a: f32, b: f32, rate: f32): void {
  const exponent = i32x4.splat(i32(nearest(b * 4096)));
  const steepness = f32x4.splat(a);
  const strength = f32x4.splat(2 * b * rate);
  const most = f32x4.splat(LONGEST_STEP * rate);
  const least = f32x4.neg(most);
  for (; own < end; own += 32, others += 32) {
    const low = v128.load(others);
    const high = v128.load(others, 16);
    const x = v128.load(own);
    const y = v128.load(own, 16);
    const dx = f32x4.sub(x, xsOf(low, high));
    const dy = f32x4.sub(y, ysOf(low, high));
    const square = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.splat(1e-3));
    const odds = f32x4.mul(steepness, power(square, exponent));
    const factor = f32x4.div(strength, f32x4.add(square, f32x4.mul(square, odds)));
    v128.store(own, f32x4.add(x, f32x4.pmin(f32x4.pmax(f32x4.mul(factor, dx), least), most)));
    v128.store(own, f32x4.add(y, f32x4.pmin(f32x4.pmax(f32x4.mul(factor, dy), least), most)), 16);
  }
}

/**
 * Takes a block's nodes from `before` to `after` through the rounds from `firstRound` up to `endRound`. All other nodes
 * stay where they were before. `before` goes on for a block past its last node, starting again from the first.
 */
export function descend(
  block: i32,
  header: usize,
  before: usize,
  after: usize,
  firstRound: i32,
  endRound: i32,
  a: f32,
  b: f32,
  rate: f32,
): void {
  const layout = changetype<Layout>(header);
  const first = block * NODES_PER_BLOCK;
  const own = positionOf(after, first);
  const end = positionOf(after, min(layout.padded, first + NODES_PER_BLOCK));
  // Until the end, each four nodes are held as their xs and then their ys.
  for (let to = own, from = positionOf(before, first); to < end; to += 32, from += 32) {
    v128.store(to, xsOf(v128.load(from), v128.load(from, 16)));
    v128.store(to, ysOf(v128.load(from), v128.load(from, 16)), 16);
  }
  for (let round = firstRound; round < endRound; round++) {
    const draw = mix(mix(mix(layout.seed) + round) + block);
    for (let turn = 0; turn < PUSHES; turn++) {
      // Never the node itself, which has moved away from where it was.
      const ahead = 1 + ((mix(draw + turn) % ((layout.nodeCount - 1) as u32)) as i32);
      push(own, end, positionOf(before, (first + ahead) % layout.nodeCount), a, b, rate);
    }
    const slot = (round * SLOT_STEP) & (SLOTS - 1);
    pull(own, end, f32Offset(layout.slots, slot * layout.padded + first), before, a, b, rate);
  }
  for (let at = own; at < end; at += 32) {
    const xs = v128.load(at);
    const ys = v128.load(at, 16);
    v128.store(at, v128.shuffle<f32>(xs, ys, 0, 4, 1, 5));
    v128.store(at, v128.shuffle<f32>(xs, ys, 2, 6, 3, 7), 16);
  }
}
