/** Points laid out cell by cell in the kernels' memory, to be scanned. It lasts as long as its arena scope. */
import { Random } from '../data/random.ts';
import { rowRange, shuffle } from '../data/sampling.ts';
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { struct } from '../kernels/struct.ts';
import { PANEL } from '../linalg/packed.ts';
import type { Neighbours } from './kd-tree.ts';

// Both are fixed by app/kernels/assembly/neighbours.ts.
export const BLOCK = 64;
const SCAN_BYTES = 1536;
const FRAME_ROWS = 7;

/** A middle and a scale that keep the points' digits in single precision. They bear on speed, never on the result. */
function frameOf({ rows, columns, values }: Matrix): Float64Array {
  const sample = rowRange(Math.min(rows, FRAME_ROWS)).map((index, _, all) => ((index + 0.5) * rows) / all.length);
  const cells = new Float64Array(sample.length);
  const frame = new Float64Array(columns + 1);
  let spread = 0;
  for (let column = 0; column < columns; column++) {
    for (let index = 0; index < sample.length; index++) cells[index] = values[sample[index] * columns + column];
    frame[column] = cells.sort()[cells.length >> 1];
    spread = Math.max(spread, cells[cells.length - 1] - cells[0]);
  }
  frame[columns] = spread > 1e-100 ? 1 / spread : 1;
  return frame;
}

/**
 * The rows by cell, and where each cell starts. They are shuffled within a cell: in a sorted table, each row that a scan
 * met would be nearer than the last, and ties would favour the top of the file.
 */
export function orderByCell(cells: Int32Array, cellCount: number): { order: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(cellCount + 1);
  for (let row = 0; row < cells.length; row++) starts[cells[row] + 1]++;
  for (let cell = 0; cell < cellCount; cell++) starts[cell + 1] += starts[cell];
  const next = starts.slice();
  const order = new Int32Array(cells.length);
  const rows = shuffle(rowRange(cells.length), new Random(1));
  for (let index = 0; index < rows.length; index++) order[next[cells[rows[index]]]++] = rows[index];
  return { order, starts };
}

/** Some rows of a matrix, in the kernels' memory. */
export function stageRows(engine: Engine, { columns, values }: Matrix, rows: Int32Array): Matrix {
  const staged = engine.arena.unclearedFloats(rows.length * columns);
  for (let index = 0, to = 0; index < rows.length; index++) {
    for (let from = rows[index] * columns, end = from + columns; from < end;) staged[to++] = values[from++];
  }
  return { rows: rows.length, columns, values: staged };
}

export class Catalogue {
  readonly engine: Engine;
  /** The row at each position. */
  readonly order: Int32Array;
  /** The points by position, in the kernels' memory. */
  readonly points: Matrix;
  readonly cellCount: number;
  private readonly header: Int32Array;

  /** `cells` is by row. Without it, all rows share a cell. */
  constructor(engine: Engine, points: Matrix, cells: Int32Array = new Int32Array(points.rows), cellCount = 1) {
    const { arena } = engine;
    const { rows, columns } = points;
    const { order, starts } = orderByCell(cells, cellCount);
    const padded = Math.ceil(rows / PANEL) * PANEL;
    this.engine = engine;
    this.order = order;
    this.cellCount = cellCount;
    this.points = stageRows(engine, points, order);
    this.header = struct(arena, {
      rows,
      columns,
      cellCount,
      starts: arena.copyIntegers(starts),
      order: arena.copyIntegers(order),
      points: this.points.values,
      frame: arena.copyFloats(frameOf(points)),
      panels: arena.singles(padded * columns),
      halves: arena.singles(padded),
    });
    engine.blocks('packCatalogue', Math.ceil(rows / BLOCK), this.header);
  }

  /**
   * The nearest rows to queries that lie in the kernels' memory, as does the answer, whose distances are squared. With
   * `probes`, only the cells listed for a query are scanned, and the row −1 fills up what they lack.
   */
  scan(queries: Matrix, count: number, probes?: Neighbours): Neighbours {
    const { engine, header } = this;
    const rows = engine.arena.unclearedIntegers(queries.rows * count);
    const distances = engine.arena.unclearedFloats(queries.rows * count);
    engine.arena.scope(() => {
      const blockCount = Math.ceil(queries.rows / BLOCK);
      const bytes = SCAN_BYTES + BLOCK * (4 * queries.columns + 8 * (count + 4)) + 64 * Math.ceil(this.cellCount / 8);
      const scratch = engine.arena.unclearedFloats((blockCount * bytes) / 8);
      const asked = [queries.values, queries.rows, probes?.rows ?? null, probes?.count ?? 0, count] as const;
      engine.blocks('scanCatalogue', blockCount, header, ...asked, distances, rows, scratch, bytes);
    });
    return { count, rows, distances };
  }
}

/** Queries are answered in batches of about this many values, which stay in the cache. */
const BATCH_VALUES = 2 ** 18;
const FEWEST_BLOCKS = 8;

/** Visits `rowCount` queries in batches, each in an arena scope. `width` is the number of values that one takes up. */
export function inBatches(
  engine: Engine,
  rowCount: number,
  width: number,
  visit: (start: number, end: number) => void,
): void {
  const size = BLOCK * Math.max(FEWEST_BLOCKS, 2 * engine.threadCount, Math.floor(BATCH_VALUES / BLOCK / width));
  for (let start = 0; start < rowCount; start += size) {
    engine.arena.scope(() => visit(start, Math.min(rowCount, start + size)));
  }
}
