/**
 * The nearest rows by Euclidean distance, for a table's own rows and for new ones. An answer depends on the index and
 * that query alone, so it is the same in any batch and on any number of threads. The distances are exact.
 */
import { slicePoints } from '../data/points.ts';
import { rowRange } from '../data/sampling.ts';
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { Catalogue, inBatches, orderByCell, stageRows } from './catalogue.ts';
import { chooseCentres, nearestCentres, probesNeeded } from './cells.ts';
import type { Neighbours } from './kd-tree.ts';

/** Up to here, every row is scanned. */
export const EXACT_ROWS = 4096;

/** Plain data, for a model to keep. */
export interface NeighbourIndex {
  readonly columns: number;
  /** Row-major. */
  readonly points: Float64Array;
  /** Row-major. A small table has one cell. */
  readonly centres: Float64Array;
  /** By row: the nearest centre. */
  readonly cells: Int32Array;
  /** How many cells a search scans. */
  readonly probes: number;
}

/** The peak memory of `indexRows`, with the points themselves: they are held twice, and once more in single precision. */
export function indexBytes(rows: number, columns: number, count: number): number {
  return rows * (20 * columns + 12 * Math.min(count, rows) + 24) + 12 * Math.min(rows, 512) * (columns + count);
}

const matrixOf = (values: Float64Array, columns: number): Matrix => ({
  rows: values.length / columns,
  columns,
  values,
});

interface Catalogues {
  readonly rows: Catalogue;
  readonly centres: Catalogue;
}

function catalogue(engine: Engine, { columns, points, centres, cells }: Omit<NeighbourIndex, 'probes'>): Catalogues {
  return {
    rows: new Catalogue(engine, matrixOf(points, columns), cells, centres.length / columns),
    centres: new Catalogue(engine, matrixOf(centres, columns)),
  };
}

/** A query whose nearest cells hold too few rows scans them all. */
function probe({ rows, centres }: Catalogues, probes: number, queries: Matrix, count: number): Neighbours {
  if (probes === centres.points.rows) return rows.scan(queries, count);
  const found = rows.scan(queries, count, centres.scan(queries, probes));
  const short = rowRange(queries.rows).filter((query) => found.rows[(query + 1) * count - 1] < 0);
  const again = rows.scan(stageRows(rows.engine, queries, short), count);
  short.forEach((query, index) => {
    found.rows.set(again.rows.subarray(index * count, (index + 1) * count), query * count);
    found.distances.set(again.distances.subarray(index * count, (index + 1) * count), query * count);
  });
  return found;
}

function emptyNeighbours(rowCount: number, count: number): Neighbours {
  return { count, rows: new Int32Array(rowCount * count), distances: new Float64Array(rowCount * count) };
}

/** Files a batch's answers under the rows that asked. Where there is one too many, the row itself is left out. */
function file(found: Neighbours, askers: Int32Array, { count, rows, distances }: Neighbours): void {
  const spare = found.count > count;
  for (let query = 0; query < askers.length; query++) {
    const row = askers[query];
    for (let from = query * found.count, to = row * count; to < (row + 1) * count; from++) {
      if (spare && found.rows[from] === row) continue;
      rows[to] = found.rows[from];
      distances[to++] = Math.sqrt(found.distances[from]);
    }
  }
}

/** The share of the time that a large table takes to be divided into cells. */
const DIVIDING = 0.2;

function divide(engine: Engine, points: Matrix, onProgress?: (fraction: number) => void) {
  if (points.rows <= EXACT_ROWS) {
    return { centres: new Float64Array(points.columns), cells: new Int32Array(points.rows) };
  }
  engine.startHelpers();
  const centres = chooseCentres(engine, points);
  const cells = nearestCentres(engine, centres, points, undefined, (fraction) => onProgress?.(DIVIDING * fraction));
  return { centres: centres.values, cells };
}

/** Each row's `wanted` nearest other rows, or all of them if there are fewer, and the index that found them. */
export function indexRows(
  engine: Engine,
  points: Matrix,
  wanted: number,
  onProgress?: (fraction: number) => void,
): { index: NeighbourIndex; neighbours: Neighbours } {
  const count = Math.min(wanted, points.rows - 1);
  const divided = { columns: points.columns, points: points.values, ...divide(engine, points, onProgress) };
  const neighbours = emptyNeighbours(points.rows, count);
  return engine.arena.scope(() => {
    const catalogues = catalogue(engine, divided);
    const { rows, centres } = catalogues;
    const probes = centres.points.rows > 1 ? probesNeeded(rows, centres, divided.cells, count + 1) : 1;
    inBatches(engine, points.rows, points.columns + count + probes, (start, end) => {
      const found = probe(catalogues, probes, slicePoints(rows.points, start, end), count + 1);
      file(found, rows.order.subarray(start, end), neighbours);
      onProgress?.(DIVIDING + ((1 - DIVIDING) * end) / points.rows);
    });
    return { index: { ...divided, probes }, neighbours };
  });
}

/** Each query's `wanted` nearest rows, or all of them if there are fewer. A query that is one of them finds itself. */
export function searchIndex(engine: Engine, index: NeighbourIndex, queries: Matrix, wanted: number): Neighbours {
  const count = Math.min(wanted, index.cells.length);
  const centres = matrixOf(index.centres, index.columns);
  // Queries from one cell scan much the same cells, and so can share the work.
  const { order } = orderByCell(nearestCentres(engine, centres, queries), centres.rows);
  const neighbours = emptyNeighbours(queries.rows, count);
  engine.arena.scope(() => {
    const catalogues = catalogue(engine, index);
    inBatches(engine, queries.rows, index.columns + count + index.probes, (start, end) => {
      const askers = order.subarray(start, end);
      file(probe(catalogues, index.probes, stageRows(engine, queries, askers), count), askers, neighbours);
    });
  });
  return neighbours;
}
