// A graph as the Leiden algorithm sees it, and the adding up of a node's edges by the groups at their other ends.
import { f64At, i32At, setF64, setI32 } from './memory';
import { f32At } from './singles';

@unmanaged
export class Network {
  nodeCount: i32;
  starts: usize;
  targets: usize;
  weights: usize;
  /** By node: the weight of all edges at its rows, those among them included, which are not listed. */
  degrees: usize;
  /** The tally: a weight for each group, which is 0 between uses, and a list of the groups that have any. */
  sums: usize;
  groups: usize;
}

/** Adds a node's edges to the labels at their other ends. `count` groups are listed already, and the new count is returned. */
export function tallyEdges(network: Network, node: i32, labels: usize, count: i32): i32 {
  const targets = network.targets;
  const weights = network.weights;
  const sums = network.sums;
  const groups = network.groups;
  for (let edge = i32At(network.starts, node), end = i32At(network.starts, node + 1); edge < end; edge++) {
    const group = i32At(labels, i32At(targets, edge));
    const weight = f32At(weights, edge);
    const before = f64At(sums, group);
    setF64(sums, group, before + weight);
    // The list grows only when a group first gains weight. A branch would often be guessed wrong.
    setI32(groups, count, group);
    count += i32(reinterpret<i64>(before) === 0) & i32(reinterpret<i32>(weight) !== 0);
  }
  return count;
}
