/** Two thin curves can lie closer than a neighbourhood is wide, and still have nothing between them. */
import { DisjointSets } from '../neighbours/disjoint-sets.ts';
import type { Edges } from '../neighbours/spanning-tree.ts';

/** A cluster hangs together once this share of its rows do. */
const BODY = 0.9;
/** Along a curve, the widest chance holes stand out by about this much. */
const LUCK = 0.4;

/** By cluster: how far the shortest step out of it exceeds the longest within it, up to 1. `tree` has its shortest edge first. */
export function moatsOf({ from, to, lengths }: Edges, labels: Int32Array, sizes: readonly number[]): number[] {
  const [within, beyond] = [0, 0].map(() => new Float64Array(sizes.length).fill(Infinity));
  const sets = new DisjointSets(labels.length);
  const counts = new Int32Array(labels.length).fill(1);
  for (let edge = 0; edge < from.length; edge++) {
    const cluster = labels[from[edge]];
    const other = labels[to[edge]];
    if (cluster !== other) {
      beyond[cluster] = Math.min(beyond[cluster], lengths[edge]);
      beyond[other] = Math.min(beyond[other], lengths[edge]);
      continue;
    }
    const first = sets.find(from[edge]);
    const second = sets.find(to[edge]);
    const joined = (counts[second] += counts[first]);
    sets.join(first, second);
    if (joined >= BODY * sizes[cluster]) within[cluster] = Math.min(within[cluster], lengths[edge]);
  }
  return sizes.map((_, cluster) =>
    within[cluster] < beyond[cluster] ? 1 - within[cluster] / beyond[cluster] / (1 - LUCK) : -1,
  );
}
