import type { TreeNode } from '../../../app/api.ts';

/** A node as a bar: across, in rows; and up, as the base-10 logarithm of the distance, which is 1 / density. */
export interface Bar {
  readonly middle: number;
  readonly top: number;
  readonly bottom: number;
  /** The cluster that the node is, or lies within. −1 for none. */
  readonly within: number;
}

/** The share of all rows that is left blank between bars, over the whole width. */
const GAPS = 0.7;

/** Gives each node room for itself or for its children side by side, whichever is more. */
export function layOutTree(tree: readonly TreeNode[]): { bars: Bar[]; width: number } {
  const leafCount = tree.length - new Set(tree.map(({ parent }) => parent)).size + 1;
  const gap = (GAPS * tree[0].size) / Math.max(4, leafCount);
  const below = tree.map(() => 0);
  const widths = tree.map(() => 0);
  for (let node = tree.length - 1; node >= 0; node--) {
    widths[node] = Math.max(tree[node].size + gap, below[node]);
    if (tree[node].parent >= 0) below[tree[node].parent] += widths[node];
  }

  // The root is born at density 0, and identical rows die at infinity. Both are drawn a little past the rest.
  const levels = tree
    .flatMap(({ birth, death }) => [Math.log10(1 / birth), Math.log10(1 / death)])
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const [lowest = 0, highest = 0] = [levels.at(0), levels.at(-1)];
  const margin = 0.1 * (highest - lowest) || 0.5;
  const level = (density: number) => Math.min(highest + margin, Math.max(lowest - margin, Math.log10(1 / density)));

  const bars: Bar[] = [];
  const nextLeft: number[] = [];
  tree.forEach(({ parent, birth, death, cluster }, node) => {
    const left = parent < 0 ? 0 : nextLeft[parent];
    if (parent >= 0) nextLeft[parent] += widths[node];
    nextLeft[node] = left + (widths[node] - below[node]) / 2;
    const within = cluster < 0 && parent >= 0 ? bars[parent].within : cluster;
    bars.push({ middle: left + widths[node] / 2, top: level(birth), bottom: level(death), within });
  });
  return { bars, width: widths[0] };
}
