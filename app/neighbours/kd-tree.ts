/** A kd-tree in the kernels' memory. It lasts as long as the arena scope in which it is built. */
import { rowRange } from '../data/sampling.ts';
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { struct } from '../kernels/struct.ts';
import { selectPoints, slicePoints } from '../data/points.ts';

// Both are fixed by app/kernels/assembly/density.ts.
export const LEAF = 16;
const QUERIES_PER_BLOCK = 128;
/** Queries are answered in batches of about this many values, to keep the memory linear. */
const BATCH_VALUES = 2 ** 20;

/** Row-major, queries × count, nearest first. */
export interface Neighbours {
  readonly count: number;
  readonly rows: Int32Array;
  readonly distances: Float64Array;
}

/** Hoare's selection: reorders rows[start..end) so that none before `middle` exceeds any from there on. */
function partition({ columns, values }: Matrix, column: number, rows: Int32Array, middle: number): void {
  for (let start = 0, last = rows.length - 1; start < last;) {
    const pivot = values[rows[middle] * columns + column];
    let [low, high] = [start, last];
    while (low <= high) {
      while (values[rows[low] * columns + column] < pivot) low++;
      while (values[rows[high] * columns + column] > pivot) high--;
      if (low > high) break;
      const row = rows[low];
      rows[low++] = rows[high];
      rows[high--] = row;
    }
    if (high < middle) start = low;
    if (low > middle) last = high;
  }
}

/** Writes the box around the rows, and returns its widest column. */
function enclose({ columns, values }: Matrix, rows: Int32Array, box: Float64Array): number {
  box.fill(Infinity, 0, columns).fill(-Infinity, columns);
  for (let index = 0; index < rows.length; index++) {
    for (let column = 0; column < columns; column++) {
      const value = values[rows[index] * columns + column];
      if (value < box[column]) box[column] = value;
      if (value > box[columns + column]) box[columns + column] = value;
    }
  }
  let widest = 0;
  for (let column = 1; column < columns; column++) {
    if (box[columns + column] - box[column] > box[columns + widest] - box[widest]) widest = column;
  }
  return widest;
}

export class KdTree {
  readonly engine: Engine;
  /** The row at each position. Leaf i holds the positions from i × LEAF. */
  readonly order: Int32Array;
  /** The points by position, in the kernels' memory. */
  readonly points: Matrix;
  readonly leafCount: number;
  readonly nodeCount: number;
  readonly header: Int32Array;

  constructor(engine: Engine, points: Matrix) {
    const { rows, columns } = points;
    this.engine = engine;
    this.order = rowRange(rows);
    this.leafCount = Math.ceil(rows / LEAF);
    this.nodeCount = 2 * 2 ** Math.ceil(Math.log2(this.leafCount)) - 1;
    const boxes = engine.arena.floats(this.nodeCount * 2 * columns);
    this.split(points, boxes, 0, 0, this.leafCount);
    const values = engine.arena.copyFloats(selectPoints(points, this.order).values);
    const leaves = engine.arena.floats(this.leafCount * columns * LEAF).fill(Infinity);
    for (let position = 0; position < rows; position++) {
      const start = (position - (position % LEAF)) * columns + (position % LEAF);
      for (let column = 0; column < columns; column++) {
        leaves[start + column * LEAF] = values[position * columns + column];
      }
    }
    this.points = { rows, columns, values };
    this.header = struct(engine.arena, { columns, rows, leafCount: this.leafCount, leaves, boxes });
  }

  /** The blocks that a kernel needs for so many queries, and their scratch space. */
  blocksFor(queryCount: number): { blockCount: number; scratch: Float64Array } {
    const blockCount = Math.ceil(queryCount / QUERIES_PER_BLOCK);
    return { blockCount, scratch: this.engine.arena.floats(blockCount * LEAF) };
  }

  /** Passes each batch of answers to `receive`, with its first query. They are valid only during that call. */
  searchInBatches(queries: Matrix, count: number, receive: (found: Neighbours, start: number) => void): void {
    const { engine, header, order } = this;
    const size = Math.max(2 * QUERIES_PER_BLOCK, Math.floor(BATCH_VALUES / (count + queries.columns)));
    for (let start = 0; start < queries.rows; start += size) {
      engine.arena.scope(() => {
        const batch = slicePoints(queries, start, start + size);
        const { blockCount, scratch } = this.blocksFor(batch.rows);
        const distances = engine.arena.floats(batch.rows * count);
        const rows = engine.arena.integers(batch.rows * count);
        const cells = engine.arena.copyFloats(batch.values);
        engine.blocks('nearestNeighbours', blockCount, header, cells, batch.rows, count, distances, rows, scratch);
        for (let index = 0; index < rows.length; index++) {
          rows[index] = order[rows[index]];
          distances[index] = Math.sqrt(distances[index]);
        }
        receive({ count, rows, distances }, start);
      });
    }
  }

  /** `count` may not exceed the tree's rows. A query that is one of them finds itself. */
  nearest(queries: Matrix, count: number): Neighbours {
    const rows = new Int32Array(queries.rows * count);
    const distances = new Float64Array(queries.rows * count);
    this.searchInBatches(queries, count, (found, start) => {
      rows.set(found.rows, start * count);
      distances.set(found.distances, start * count);
    });
    return { count, rows, distances };
  }

  private split(points: Matrix, boxes: Float64Array, node: number, first: number, end: number): void {
    const rows = this.order.subarray(first * LEAF, end * LEAF);
    const widest = enclose(points, rows, boxes.subarray(2 * node * points.columns, 2 * (node + 1) * points.columns));
    if (end - first === 1) return;
    const middle = (first + end) >> 1;
    partition(points, widest, rows, (middle - first) * LEAF);
    this.split(points, boxes, 2 * node + 1, first, middle);
    this.split(points, boxes, 2 * node + 2, middle, end);
  }
}

export function nearestNeighbours(engine: Engine, points: Matrix, queries: Matrix, count: number): Neighbours {
  return engine.arena.scope(() => new KdTree(engine, points).nearest(queries, count));
}
