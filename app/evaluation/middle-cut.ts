/** The lightest cut through the middle of a cluster: what a boundary would cost where there is none. */
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { sortingSpace, struct } from '../kernels/struct.ts';

/** Each row has `count` links, nearest first, one row after another. None leads to its own row. */
export interface Links {
  readonly points: Matrix;
  readonly count: number;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
  /** Where two rows name each other, the first link counts twice, and the second not at all. */
  readonly times: Uint8Array;
}

/** A cut is through the middle if each side has this share of the rows. */
const LEAST_SIDE = 0.3;
/** The longest axis is wanted only roughly, so it is found from a few rows, in a few rounds. */
const AXIS = { rows: 256, rounds: 6 };
const SMOOTHING_ROUNDS = 20;

/** The links that stay in the cluster, between places in `rows`, as the kernels' `Cluster`. */
function innerLinks({ arena }: Engine, { points, count, targets, weights, times }: Links, rows: Int32Array) {
  const places = arena.unclearedIntegers(points.rows).fill(-1);
  for (let place = 0; place < rows.length; place++) places[rows[place]] = place;
  const room = rows.length * count;
  const [starts, to] = [arena.integers(rows.length + 1), arena.unclearedIntegers(room)];
  const [pulls, kept] = [arena.unclearedFloats(room), arena.unclearedFloats(room)];
  for (let place = 0, length = 0; place < rows.length; starts[++place] = length) {
    for (let link = rows[place] * count, end = link + count; link < end; link++) {
      const other = places[targets[link]];
      const pull = times[link];
      to[length] = other;
      pulls[length] = pull;
      kept[length] = weights[link] * pull;
      // A link that leaves or does not count is overwritten by the next. A branch would often be guessed wrong.
      length += (~other & -pull) >>> 31;
    }
  }
  return struct(arena, { rowCount: rows.length, starts, targets: to, pulls, weights: kept });
}

/** Evenly spaced rows of the cluster, less their mean. */
function centredSample({ arena }: Engine, { columns, values }: Matrix, rows: Int32Array): Matrix {
  const count = Math.min(rows.length, AXIS.rows);
  const some = arena.unclearedFloats(count * columns);
  const centre = new Float64Array(columns);
  for (let place = 0; place < count; place++) {
    const start = rows[Math.floor((place * rows.length) / count)] * columns;
    for (let at = 0; at < columns; at++) centre[at] += (some[place * columns + at] = values[start + at]) / count;
  }
  for (let start = 0; start < some.length; start += columns) {
    for (let at = 0; at < columns; at++) some[start + at] -= centre[at];
  }
  return { rows: count, columns, values: some };
}

/** Where each row lies along the cluster's first principal axis, by power iteration. */
function alongLongestAxis(engine: Engine, points: Matrix, rows: Int32Array): Float64Array {
  const { arena } = engine;
  const { columns, values } = points;
  const some = centredSample(engine, points, rows);
  const [axis, next] = [arena.copyFloats(some.values.subarray(0, columns)), arena.unclearedFloats(columns)];
  for (let round = 0; round < AXIS.rounds; round++)
    engine.call('turnAxis', some.values, some.rows, columns, axis, next);
  const places = arena.unclearedFloats(rows.length);
  for (let place = 0; place < rows.length; place++) {
    let total = 0;
    for (let at = 0, start = rows[place] * columns; at < columns; at++) total += values[start + at] * axis[at];
    places[place] = total;
  }
  return places;
}

/** Averages each row with its neighbours, again and again. The order then follows the cluster's shape and thin places. */
function smooth(engine: Engine, cluster: Int32Array, places: Float64Array): void {
  const { arena } = engine;
  const [degrees, sums] = [arena.floats(places.length), arena.floats(places.length)];
  engine.call('sumNeighbours', cluster, arena.unclearedFloats(places.length).fill(1), degrees);
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    engine.call('sumNeighbours', cluster, places, sums);
    engine.call('approachNeighbours', places, sums, degrees, places.length);
  }
}

/** Of the cuts that keep the order of `places`. */
function lightestCut(engine: Engine, cluster: Int32Array, places: Float64Array): number {
  const { arena } = engine;
  const { length } = places;
  const [ranks, order] = [arena.unclearedIntegers(length), arena.unclearedIntegers(length)];
  engine.call('rankPlaces', places, length, ranks, arena.unclearedFloats(length), order, sortingSpace(arena, length));
  return engine.call('lightestCut', cluster, ranks, LEAST_SIDE, arena.floats(length));
}

/** The weight of the cut. */
export function middleCut(engine: Engine, links: Links, rows: Int32Array): number {
  if (rows.length < 2) return 0;
  return engine.arena.scope(() => {
    const cluster = innerLinks(engine, links, rows);
    const places = alongLongestAxis(engine, links.points, rows);
    const straight = lightestCut(engine, cluster, places);
    smooth(engine, cluster, places);
    return Math.min(straight, lightestCut(engine, cluster, places));
  });
}
