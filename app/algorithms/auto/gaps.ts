/**
 * Cuts a cloud along its gaps, whatever their shape. HDBSCAN's hierarchy proposes the cuts, and each is kept only if
 * chance could not have left it. A cut at height ε means that the two sides cannot be crossed by balls of radius ε
 * that each hold k rows. That is surprising in proportion to how many more than k rows such a ball holds on either
 * side, and to the length of the boundary, since chance must then have emptied every stretch of it.
 */
import { rowRange } from '../../data/sampling.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { selectPoints } from '../embedding.ts';
import { dendrogramOf, type Dendrogram } from '../hdbscan/dendrogram.ts';
import { DisjointSets } from '../hdbscan/disjoint-sets.ts';
import { KdTree, type Neighbours } from '../hdbscan/kd-tree.ts';
import { spanningTree } from '../hdbscan/spanning-tree.ts';
import { renumber } from '../mixture/em.ts';
import { groupRows } from './cloud.ts';

/** The values of k. Small ones see narrow gaps, and large ones see through noise and thin bridges. */
const SCALES = [2, 5, 12, 24];
const NEIGHBOURS = 64;
const PROBES = 64;
/** Sets how seldom chance may leave a gap that is taken for real. */
const RARITY = 10;
/** A uniform cloud falls apart by itself when its balls hold about this many rows more than k. */
const PERCOLATION = 3;
/** Rows within this many times ε of the other side line the boundary. */
const BORDER = 1.6;

/** A hierarchy whose nodes are each a range of `order`. */
class Hierarchy {
  private readonly tree: Dendrogram;
  private readonly neighbours: Neighbours;
  private readonly starts: Int32Array;
  private readonly order: Int32Array;

  constructor(tree: Dendrogram, neighbours: Neighbours) {
    const { rowCount, left, right, sizes } = tree;
    this.tree = tree;
    this.neighbours = neighbours;
    this.starts = new Int32Array(sizes.length);
    this.order = new Int32Array(rowCount);
    for (let node = sizes.length - 1; node >= rowCount; node--) {
      this.starts[left[node]] = this.starts[node];
      this.starts[right[node]] = this.starts[node] + sizes[left[node]];
    }
    for (let row = 0; row < rowCount; row++) this.order[this.starts[row]] = row;
  }

  rowsOf(node: number): Int32Array {
    return this.order.subarray(this.starts[node], this.starts[node] + this.tree.sizes[node]);
  }

  /** The mean number of rows within `radius` of a row of the node. */
  crowding(node: number, radius: number): number {
    const { count, distances } = this.neighbours;
    const rows = this.rowsOf(node);
    const probes = Math.min(rows.length, PROBES);
    let total = 0;
    for (let probe = 0; probe < probes; probe++) {
      const start = rows[Math.floor(((probe + 0.5) * rows.length) / probes)] * count;
      for (let slot = 0; slot < count && distances[start + slot] < radius; slot++) total++;
    }
    return total / probes;
  }

  /** How many rows of one node have a row of the other within `radius`. */
  borderRows(node: number, other: number, radius: number): number {
    const { count, rows, distances } = this.neighbours;
    const [first, end] = [this.starts[other], this.starts[other] + this.tree.sizes[other]];
    const borders = (row: number) => {
      for (let at = row * count; at < (row + 1) * count && distances[at] < radius; at++) {
        if (this.starts[rows[at]] >= first && this.starts[rows[at]] < end) return true;
      }
      return false;
    };
    return this.rowsOf(node).reduce((total, row) => total + Number(borders(row)), 0);
  }
}

/** Gives each row without a label that of its nearest labelled neighbour, working outwards from the dense rows. */
function spreadLabels(labels: Int32Array, fallback: DisjointSets, cores: Float64Array, { count, rows }: Neighbours) {
  const waiting = rowRange(labels.length).filter((row) => labels[row] < 0);
  for (const row of waiting.sort((first, second) => cores[first] - cores[second] || first - second)) {
    const labelled = rows.subarray(row * count, row * count + SCALES[1]).find((other) => labels[other] >= 0);
    labels[row] = labelled === undefined ? fallback.find(row) : labels[labelled];
  }
}

function cutAtScale(tree: KdTree, neighbours: Neighbours, k: number, threshold: number): Int32Array {
  const rowCount = tree.points.rows;
  const cores = Float64Array.from(rowRange(rowCount), (row) => neighbours.distances[row * neighbours.count + k - 1]);
  const edges = spanningTree(tree, cores);
  const dendrogram = dendrogramOf(edges, null);
  const { left, right, heights, sizes } = dendrogram;
  const hierarchy = new Hierarchy(dendrogram, neighbours);
  const divided = new Uint8Array(sizes.length);
  const isGap = (node: number) => {
    const [small, large] = [left[node], right[node]].sort((first, second) => sizes[first] - sizes[second]);
    if (sizes[small] <= k + PERCOLATION) return false;
    const crowding = Math.min(hierarchy.crowding(small, heights[node]), hierarchy.crowding(large, heights[node]));
    if (crowding <= k + PERCOLATION) return false;
    const stretches = (BORDER * hierarchy.borderRows(small, large, BORDER * heights[node])) / crowding;
    return (crowding - k - PERCOLATION) * Math.max(1, stretches) > threshold;
  };

  const parts = new DisjointSets(rowCount);
  const hearts: number[] = [];
  for (let node = rowCount; node < sizes.length; node++) {
    const children = [left[node], right[node]];
    const edge = dendrogram.edges[node];
    const cut = children.every((child) => divided[child]) || isGap(node);
    divided[node] = Number(cut || children.some((child) => divided[child]));
    if (cut) hearts.push(...children.filter((child) => !divided[child]));
    else parts.join(edges.from[edge], edges.to[edge]);
  }
  if (hearts.length === 0) return new Int32Array(rowCount);
  const labels = new Int32Array(rowCount).fill(-1);
  for (const heart of hearts) for (const row of hierarchy.rowsOf(heart)) labels[row] = parts.find(row);
  spreadLabels(labels, parts, cores, neighbours);
  return renumber(labels).labels;
}

/** The parts at the first of `scales` that finds a gap, and the scales that are left to try on them. */
function firstCut(engine: Engine, points: Matrix, scales: readonly number[], threshold: number) {
  const tree = new KdTree(engine, points);
  const neighbours = tree.nearest(points, Math.min(points.rows, NEIGHBOURS));
  for (const [index, k] of scales.entries()) {
    if (2 * (k + PERCOLATION) >= points.rows) break;
    const parts = groupRows(cutAtScale(tree, neighbours, k, threshold));
    if (parts.length > 1) return { parts, rest: scales.slice(index + 1) };
  }
  return null;
}

/** The rows of each part. */
export function cutAtGaps(engine: Engine, points: Matrix): Int32Array[] {
  // Along a line of n random points, a gap whose ball holds m rows turns up about n exp(−m / 2) times.
  const threshold = 2 * Math.log(RARITY * points.rows);
  const divide = (rows: Int32Array, scales: readonly number[]): Int32Array[] => {
    const cut =
      scales.length > 0 && engine.arena.scope(() => firstCut(engine, selectPoints(points, rows), scales, threshold));
    if (!cut) return [rows];
    return cut.parts.flatMap((part) =>
      divide(
        part.map((place) => rows[place]),
        cut.rest,
      ),
    );
  };
  return divide(rowRange(points.rows), points.columns > 0 ? SCALES : []);
}
