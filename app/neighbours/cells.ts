/**
 * Divides a large table into cells around k-means centres, so that a search need scan only the cells nearest to its
 * query: the inverted file of Jégou, Douze and Schmid (2011), without its compression. How many cells are enough is
 * measured on the table itself, against the true neighbours of a sample.
 */
import { selectPoints } from '../data/points.ts';
import { Random } from '../data/random.ts';
import { rowRange, sampleRows } from '../data/sampling.ts';
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { Catalogue, inBatches, stageRows } from './catalogue.ts';
import { centreFinder, type Division } from './finders.ts';

/** The centres need only be rough: a few steps of Lloyd's algorithm, on so many rows for each. */
const LLOYD_STEPS = 2;
const ROWS_PER_CENTRE = 16;
const TRIAL_ROWS = 256;
/** The share of the sample's true neighbours to reach. It is over 95% by several times the sample's error. */
const RECALL = 0.98;
/** So many cost little, and find nearly every neighbour in a narrow table. */
const FEWEST_PROBES = 8;
/** Cells grow no larger than this on average, so that the time for a row stops growing with the table. */
const CELL_ROWS = 200;
/** More centres than this are divided into districts, which are trusted for so many nearest centres. */
const MOST_CENTRES = 1024;
export const DISTRICT_REACH = 24;

export interface Centres {
  readonly centres: Matrix;
  readonly districts?: Division;
}

/** The nearest centre to each of `rows`. */
export function nearestCentres(
  engine: Engine,
  { centres, districts }: Centres,
  points: Matrix,
  rows = rowRange(points.rows),
  onProgress?: (fraction: number) => void,
): Int32Array {
  const cells = new Int32Array(rows.length);
  engine.arena.scope(() => {
    const find = centreFinder(engine, centres, districts);
    inBatches(engine, rows.length, points.columns, (start, end) => {
      cells.set(find(stageRows(engine, points, rows.subarray(start, end)), 1).rows, start);
      onProgress?.(end / rows.length);
    });
  });
  return cells;
}

/** Moves each centre that has rows to their mean. */
function moveCentres(centres: Matrix, { columns, values }: Matrix, rows: Int32Array, cells: Int32Array): void {
  const sizes = new Int32Array(centres.rows);
  const means = centres.values;
  for (let index = 0; index < rows.length; index++) {
    const share = 1 / ++sizes[cells[index]];
    const [from, to] = [rows[index] * columns, cells[index] * columns];
    for (let column = 0; column < columns; column++) {
      means[to + column] += share * (values[from + column] - means[to + column]);
    }
  }
}

/** `centres` with their districts, if they need any, for queries like `points`. */
function withDistricts(engine: Engine, centres: Matrix, points: Matrix): Centres {
  if (centres.rows <= MOST_CENTRES) return { centres };
  const middles = chooseCentres(engine, centres).centres;
  const cells = nearestCentres(engine, { centres: middles }, centres);
  const probes = engine.arena.scope(() =>
    probesNeeded(new Catalogue(engine, centres), middles, cells, points, DISTRICT_REACH),
  );
  return { centres, districts: { centres: middles.values, cells, probes } };
}

/** About 1.5 √n centres balance the cost of choosing cells against that of scanning them. */
export function chooseCentres(engine: Engine, points: Matrix): Centres {
  const random = new Random(1);
  const count = Math.round(Math.max(1.5 * Math.sqrt(points.rows), points.rows / CELL_ROWS));
  const centres = selectPoints(points, sampleRows(points.rows, count, random));
  for (let step = 0; step < LLOYD_STEPS; step++) {
    const rows = sampleRows(points.rows, ROWS_PER_CENTRE * count, random);
    moveCentres(centres, points, rows, nearestCentres(engine, withDistricts(engine, centres, points), points, rows));
  }
  return withDistricts(engine, centres, points);
}

/** How many cells a row like `queries` must scan to find its `count` nearest. The first, often itself, is not counted. */
export function probesNeeded(
  rows: Catalogue,
  centres: Matrix,
  cells: Int32Array,
  queries: Matrix,
  count: number,
): number {
  const { engine } = rows;
  const cellCount = centres.rows;
  const foundAtRank = new Int32Array(cellCount);
  engine.arena.scope(() => {
    const sample = stageRows(engine, queries, sampleRows(queries.rows, TRIAL_ROWS, new Random(2)));
    const truth = rows.scan(sample, count).rows;
    const ranked = centreFinder(engine, centres)(sample, cellCount).rows;
    for (let query = 0; query < sample.rows; query++) {
      const ranking = ranked.subarray(query * cellCount, (query + 1) * cellCount);
      for (let slot = 1; slot < count; slot++) foundAtRank[ranking.indexOf(cells[truth[query * count + slot]])]++;
    }
  });
  let probes = 0;
  for (let found = 0; found < RECALL * TRIAL_ROWS * (count - 1);) found += foundAtRank[probes++];
  return Math.max(FEWEST_PROBES, probes);
}
