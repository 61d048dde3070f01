// Makes the networks of app/algorithms/leiden/network.ts.
import { addF64, f64At, i32At, setF64, setI32 } from './lib/memory';
import { Network, tallyEdges } from './lib/network';
import { f32At, setF32 } from './lib/singles';

/** The degrees of nodes that each stand for one row. */
export function sumDegrees(header: usize, first: i32, end: i32): void {
  const network = changetype<Network>(header);
  const weights = network.weights;
  for (let node = first; node < end; node++) {
    let degree: f64 = 0;
    for (let edge = i32At(network.starts, node), last = i32At(network.starts, node + 1); edge < last; edge++) {
      degree += f32At(weights, edge);
    }
    setF64(network.degrees, node, degree);
  }
}

/** Numbers the labels from 0 as they first occur, in place, and returns their count. `numbers` starts as zeros. */
export function numberLabels(labels: usize, nodeCount: i32, numbers: usize): i32 {
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    const label = i32At(labels, node);
    if (i32At(numbers, label) === 0) setI32(numbers, label, ++count);
    setI32(labels, node, i32At(numbers, label) - 1);
  }
  return count;
}

/** Chains each part's nodes in rising order, from `firsts`, which starts as −1, through `nexts`. A part takes their label. */
export function chainParts(
  parts: usize,
  labels: usize,
  nodeCount: i32,
  firsts: usize,
  nexts: usize,
  partLabels: usize,
): void {
  for (let node = nodeCount - 1; node >= 0; node--) {
    const part = i32At(parts, node);
    setI32(nexts, node, i32At(firsts, part));
    setI32(firsts, part, node);
    setI32(partLabels, part, i32At(labels, node));
  }
}

/** Writes the edges and degrees of the parts from `first` up to `end`, after those of the parts before. */
export function joinParts(
  header: usize,
  parts: usize,
  firsts: usize,
  nexts: usize,
  coarseHeader: usize,
  first: i32,
  end: i32,
): void {
  const network = changetype<Network>(header);
  const coarse = changetype<Network>(coarseHeader);
  let edge = i32At(coarse.starts, first);
  for (let part = first; part < end; part++) {
    let count = 0;
    for (let node = i32At(firsts, part); node >= 0; node = i32At(nexts, node)) {
      count = tallyEdges(network, node, parts, count);
      addF64(coarse.degrees, part, f64At(network.degrees, node));
    }
    for (let index = 0; index < count; index++) {
      const other = i32At(network.groups, index);
      if (other !== part) {
        setI32(coarse.targets, edge, other);
        setF32(coarse.weights, edge++, f64At(network.sums, other) as f32);
      }
      setF64(network.sums, other, 0);
    }
    setI32(coarse.starts, part + 1, edge);
  }
}

/** Gives each node the label of its part. */
export function inheritLabels(parts: usize, nodeCount: i32, partLabels: usize, labels: usize): void {
  for (let node = 0; node < nodeCount; node++) setI32(labels, node, i32At(partLabels, i32At(parts, node)));
}
