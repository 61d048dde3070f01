/**
 * The nearest rows by Euclidean distance, for a table's own rows and for new ones. An answer depends on the index and
 * that query alone, so it is the same in any batch and on any number of threads. The distances are exact.
 */
import { slicePoints } from '../data/points.ts';
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { Catalogue, inBatches, orderByCell, stageRows } from './catalogue.ts';
import { chooseCentres, DISTRICT_REACH, nearestCentres, probesNeeded, type Centres } from './cells.ts';
import { centreFinder, matrixOf, rowFinder, type Division } from './finders.ts';
import type { Neighbours } from './kd-tree.ts';

/** Up to here, every row is scanned. */
export const EXACT_ROWS = 4096;

/** Plain data, for a model to keep. A small table has one cell. */
export interface NeighbourIndex extends Division {
  readonly columns: number;
  /** Row-major. */
  readonly points: Float64Array;
  /** The division of the centres, in a very large table. */
  readonly districts?: Division;
}

/** The peak memory of `indexRows`, with the points themselves: they are held twice, and once more in single precision. */
export function indexBytes(rows: number, columns: number, count: number): number {
  return rows * (20 * columns + 12 * Math.min(count, rows) + 24) + 12 * Math.min(rows, 512) * (columns + count);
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

function divide(
  engine: Engine,
  points: Matrix,
  onProgress?: (fraction: number) => void,
): Centres & { cells: Int32Array } {
  const { rows, columns } = points;
  if (rows <= EXACT_ROWS) return { centres: matrixOf(new Float64Array(columns), columns), cells: new Int32Array(rows) };
  engine.startHelpers();
  const centres = chooseCentres(engine, points);
  const cells = nearestCentres(engine, centres, points, undefined, (fraction) => onProgress?.(DIVIDING * fraction));
  return { ...centres, cells };
}

/** Each row's `wanted` nearest other rows, or all of them if there are fewer, and the index that found them. */
export function indexRows(
  engine: Engine,
  points: Matrix,
  wanted: number,
  onProgress?: (fraction: number) => void,
): { index: NeighbourIndex; neighbours: Neighbours } {
  const count = Math.min(wanted, points.rows - 1);
  const { centres, cells, ...divided } = divide(engine, points, onProgress);
  const neighbours = emptyNeighbours(points.rows, count);
  return engine.arena.scope(() => {
    const rows = new Catalogue(engine, points, cells, centres.rows);
    const probes = centres.rows > 1 ? probesNeeded(rows, centres, cells, points, count + 1) : 1;
    const districts = probes <= DISTRICT_REACH ? divided.districts : undefined;
    const find = rowFinder(rows, centreFinder(engine, centres, districts), probes);
    inBatches(engine, points.rows, points.columns + count + probes, (start, end) => {
      file(find(slicePoints(rows.points, start, end), count + 1), rows.order.subarray(start, end), neighbours);
      onProgress?.(DIVIDING + ((1 - DIVIDING) * end) / points.rows);
    });
    const index = { columns: points.columns, points: points.values, centres: centres.values, cells, probes };
    return { index: { ...index, ...(districts && { districts }) }, neighbours };
  });
}

/** Each query's `wanted` nearest rows, or all of them if there are fewer. A query that is one of them finds itself. */
export function searchIndex(engine: Engine, index: NeighbourIndex, queries: Matrix, wanted: number): Neighbours {
  const { columns, cells, probes, districts } = index;
  const count = Math.min(wanted, cells.length);
  const centres = matrixOf(index.centres, columns);
  // Queries from one cell scan much the same cells, and so can share the work.
  const { order } = orderByCell(nearestCentres(engine, { centres, districts }, queries), centres.rows);
  const neighbours = emptyNeighbours(queries.rows, count);
  engine.arena.scope(() => {
    const rows = new Catalogue(engine, matrixOf(index.points, columns), cells, centres.rows);
    const find = rowFinder(rows, centreFinder(engine, centres, districts), probes);
    inBatches(engine, queries.rows, columns + count + probes, (start, end) => {
      const askers = order.subarray(start, end);
      file(find(stageRows(engine, queries, askers), count), askers, neighbours);
    });
  });
  return neighbours;
}
