/** The single-linkage hierarchy of a spanning tree. */
import { rowRange } from '../data/sampling.ts';
import { DisjointSets } from './disjoint-sets.ts';
import type { Edges } from './spanning-tree.ts';

/** Nodes below `rowCount` are rows, and the rest are merges, by rising height. Every array is by node. */
export interface Dendrogram {
  readonly rowCount: number;
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly heights: Float64Array;
  /** The weight of the rows under each node. */
  readonly sizes: Float64Array;
  /** The edge that each merge crossed. Its `from` row is under `left`. */
  readonly edges: Int32Array;
}

/** How many edges lie between each edge and row 0. */
function edgeDepths({ from, to }: Edges): Int32Array {
  const rowCount = from.length + 1;
  const firstEnds = new Int32Array(rowCount).fill(-1);
  const nextEnds = new Int32Array(2 * from.length);
  const rowAt = (end: number) => (end % 2 === 0 ? from : to)[end >> 1];
  for (let end = 0; end < nextEnds.length; end++) {
    nextEnds[end] = firstEnds[rowAt(end)];
    firstEnds[rowAt(end)] = end;
  }
  const depths = new Int32Array(from.length).fill(-1);
  const rowDepths = new Int32Array(rowCount);
  const queue = new Int32Array(rowCount);
  for (let head = 0, tail = 1; head < tail; head++) {
    for (let end = firstEnds[queue[head]]; end >= 0; end = nextEnds[end]) {
      if (depths[end >> 1] >= 0) continue;
      depths[end >> 1] = rowDepths[queue[head]];
      rowDepths[rowAt(end ^ 1)] = depths[end >> 1] + 1;
      queue[tail++] = rowAt(end ^ 1);
    }
  }
  return depths;
}

/** Equal edges are common. They merge outwards from row 0, as in the implementations that use Prim's algorithm. */
export function dendrogramOf(tree: Edges, weights: Float64Array | null): Dendrogram {
  const { from, to, lengths } = tree;
  const rowCount = from.length + 1;
  const nodeCount = 2 * rowCount - 1;
  const [left, right, edges] = [0, 1, 2].map(() => new Int32Array(nodeCount));
  const heights = new Float64Array(nodeCount);
  const sizes = new Float64Array(nodeCount).fill(1);
  if (weights) sizes.set(weights);
  const depths = edgeDepths(tree);
  const sets = new DisjointSets(nodeCount);
  rowRange(from.length)
    .sort((first, second) => lengths[first] - lengths[second] || depths[first] - depths[second])
    .forEach((edge, rank) => {
      const node = rowCount + rank;
      sets.join((left[node] = sets.find(from[edge])), node);
      sets.join((right[node] = sets.find(to[edge])), node);
      heights[node] = lengths[edge];
      sizes[node] = sizes[left[node]] + sizes[right[node]];
      edges[node] = edge;
    });
  return { rowCount, left, right, heights, sizes, edges };
}
