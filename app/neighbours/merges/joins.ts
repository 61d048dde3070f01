/** From joins in any order to a merge tree, and what can be read from one. */
import { rowRange } from '../../data/sampling.ts';
import { DisjointSets } from '../disjoint-sets.ts';

/** A merge tree over n rows, as SciPy gives one. The rows are nodes 0 to n − 1, and merge i makes node n + i. */
export interface Merges {
  /** The two nodes of each merge, the lower first, one merge after another. */
  readonly children: Int32Array;
  /** Rising. */
  readonly heights: Float64Array;
}

/** Joins of clusters as they are found, each named by any of its rows. */
export class Joins {
  count = 0;
  private readonly rows: Int32Array;
  private readonly heights: Float64Array;

  constructor(rowCount: number) {
    this.rows = new Int32Array(2 * (rowCount - 1));
    this.heights = new Float64Array(rowCount - 1);
  }

  add(first: number, second: number, height: number): void {
    this.rows[2 * this.count] = first;
    this.rows[2 * this.count + 1] = second;
    this.heights[this.count++] = height;
  }

  /** Joins of equal height keep the order in which they were found. */
  toMerges(): Merges {
    const { rows, heights, count } = this;
    const order = rowRange(count).sort((first, second) => heights[first] - heights[second] || first - second);
    const sets = new DisjointSets(2 * count + 1);
    const children = new Int32Array(2 * count);
    order.forEach((join, rank) => {
      const [first, second] = [sets.find(rows[2 * join]), sets.find(rows[2 * join + 1])];
      children[2 * rank] = Math.min(first, second);
      children[2 * rank + 1] = Math.max(first, second);
      sets.join(first, count + 1 + rank);
      sets.join(second, count + 1 + rank);
    });
    return { children, heights: Float64Array.from(order, (join) => heights[join]) };
  }
}

/** How many clusters a cut into `wanted` gives. Rows that do not differ are never parted. */
export function cutCount({ heights }: Merges, wanted: number): number {
  return Math.min(wanted, heights.length - heights.findLastIndex((height) => height <= 0));
}

/** Each row's cluster once the last merges are undone. Clusters are numbered as their first rows come, as in R. */
export function cutTree(merges: Merges, wanted: number): Int32Array {
  const rowCount = merges.heights.length + 1;
  const roots = rowRange(2 * rowCount - 1);
  for (let merge = rowCount - cutCount(merges, wanted) - 1; merge >= 0; merge--) {
    roots[merges.children[2 * merge]] = roots[merges.children[2 * merge + 1]] = roots[rowCount + merge];
  }
  const numbers = new Map<number, number>();
  return roots.slice(0, rowCount).map((root) => numbers.get(root) ?? numbers.set(root, numbers.size).size - 1);
}

/** Whether every node but the root is merged exactly once, after it is made, at heights that rise. */
export function isMergeTree({ children, heights }: Merges): boolean {
  return (
    children.length === 2 * heights.length &&
    new Set(children).size === children.length &&
    children.every((node, at) => node >= 0 && node <= heights.length + (at >> 1)) &&
    heights.every((height, merge) => height >= (heights[merge - 1] ?? 0))
  );
}
