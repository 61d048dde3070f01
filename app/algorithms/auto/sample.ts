/**
 * The rows that are searched. The judge supposes that rows are drawn one by one from a smooth density. Copies of a row
 * and rounded values would each pass for clusters, so they are dealt with first.
 */
import { selectPoints } from '../../data/points.ts';
import type { Random } from '../../data/random.ts';
import { median } from '../../data/order.ts';
import { rowRange } from '../../data/sampling.ts';
import { sum } from '../../data/sum.ts';
import type { Matrix } from '../../data/table.ts';
import { neighbourCount } from '../../evaluation/separation.ts';

/** More rows would sharpen little, and the others are labelled from these. */
export const SEARCH_ROWS = 5000;
/** With this many cells of the grid for each row, two rows seldom share one by chance. */
const FINE_GRID = 20;
/** A value with this many times fewer rows than its neighbour is a stray, such as a filled gap, and no step of the grid. */
const STRAY = 10;

export interface Sample {
  /** The first of each set of identical rows. */
  readonly distinct: Int32Array;
  /** For each row that is searched, its place in `distinct`. Copies of a row follow one another. */
  readonly sources: Int32Array;
  /** Those rows, with their rounded values spread. */
  readonly spread: Matrix;
}

export function columnOf({ rows, columns, values }: Matrix, column: number): Float64Array {
  const cells = new Float64Array(rows);
  for (let row = 0; row < rows; row++) cells[row] = values[row * columns + column];
  return cells;
}

/** The first row and the total weight of each set of identical rows. */
function distinctRows({ rows, columns, values }: Matrix, weights: Float64Array | null) {
  const compare = (first: number, second: number) => {
    let at = 0;
    while (at < columns - 1 && values[first * columns + at] === values[second * columns + at]) at++;
    return values[first * columns + at] - values[second * columns + at];
  };
  const totals = new Float64Array(rows);
  let first = -1;
  for (const row of rowRange(rows).sort((one, other) => compare(one, other) || one - other)) {
    if (first < 0 || compare(first, row) !== 0) first = row;
    totals[first] += weights?.[row] ?? 1;
  }
  return { distinct: rowRange(rows).filter((row) => totals[row] > 0), totals: totals.filter((total) => total > 0) };
}

/** Each place as often as its count says, scaled to about `length` in all, but at least once. */
function repeated(counts: Float64Array, length: number): Int32Array {
  const scale = length / sum(counts);
  return Int32Array.from(
    [...counts].flatMap((count, place) => new Array(Math.max(1, Math.round(count * scale))).fill(place)),
  );
}

/** Each distinct value, rising, with the number of cells that hold it. */
function tallyOf(cells: Float64Array): { value: number; count: number }[] {
  const tally: { value: number; count: number }[] = [];
  for (const value of cells.slice().sort()) {
    if (tally.at(-1)?.value === value) tally[tally.length - 1].count++;
    else tally.push({ value, count: 1 });
  }
  return tally;
}

/** Spreads each repeated value of a column half-way to the next one on either side. */
function spreadColumn(points: Matrix, column: number, random: Random): void {
  const cells = columnOf(points, column);
  const tally = tallyOf(cells);
  const stepFrom = (place: number, direction: number) => {
    for (let at = place + direction, passed = 0; at >= 0 && at < tally.length; at += direction) {
      passed += tally[at].count;
      if (STRAY * passed >= tally[place].count) return Math.abs(tally[at].value - tally[place].value);
    }
    return Infinity;
  };
  const steps = new Map<number, number[]>();
  tally.forEach(({ value, count }, place) => {
    const sides = count > 1 ? [stepFrom(place, -1), stepFrom(place, 1)] : [Infinity];
    const step = Math.min(...sides);
    // Steps grow along a logged column, but one that is far wider than the other is a gap, and must stay.
    if (step < Infinity)
      steps.set(
        value,
        sides.map((side) => (side <= 2 * step ? side : step)),
      );
  });
  cells.forEach((cell, row) => {
    const [below, above] = steps.get(cell) ?? [0, 0];
    if (above > 0) points.values[row * points.columns + column] += (random.nextDouble() * (below + above) - below) / 2;
  });
}

/** The first `numeric` of the coordinates are numbers, and the rest stand for labels. */
export function sampleOf(coordinates: Matrix, numeric: number, weights: Float64Array | null, random: Random): Sample {
  const { rows, columns } = coordinates;
  const { distinct, totals } = distinctRows(coordinates, weights);
  let cells = 1;
  for (let column = 0; column < columns && cells <= FINE_GRID * distinct.length; column++) {
    cells *= new Set(columnOf(coordinates, column)).size;
  }
  // On a coarse grid, as in a frequency table or among labels, repeats are the density. On a fine one they are copies,
  // unless a row has enough of them to be a neighbourhood in itself.
  const isBinary = (column: number) => new Set(columnOf(coordinates, column)).size <= 2;
  const coarse = cells <= FINE_GRID * distinct.length || rowRange(columns).every(isBinary);
  const usual = median(totals.slice());
  const spike = neighbourCount(rows) * usual;
  const counts = coarse ? totals : totals.map((total) => (total > spike && !weights ? total / usual : 1));
  const sources = repeated(counts, Math.min(SEARCH_ROWS, Math.max(coarse ? rows : 0, sum(counts))));
  const spread = selectPoints(
    coordinates,
    sources.map((place) => distinct[place]),
  );
  for (let column = 0; column < numeric; column++) spreadColumn(spread, column, random);
  return { distinct, sources, spread };
}
