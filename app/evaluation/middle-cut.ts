/** The lightest cut through the middle of a cluster: what a boundary would cost where there is none. */
import type { Matrix } from '../data/table.ts';

/** Each row has `count` links, nearest first, one row after another. */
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

/** The links that stay in the cluster, between places in `rows`. */
function innerLinks({ points, count, targets, weights, times }: Links, rows: Int32Array) {
  const places = new Int32Array(points.rows).fill(-1);
  for (let place = 0; place < rows.length; place++) places[rows[place]] = place;
  const [from, to] = [new Int32Array(rows.length * count), new Int32Array(rows.length * count)];
  const [kept, pulls] = [new Float64Array(from.length), new Uint8Array(from.length)];
  let length = 0;
  for (let place = 0; place < rows.length; place++) {
    for (let link = rows[place] * count, end = link + count; link < end; link++) {
      if (times[link] === 0 || places[targets[link]] < 0) continue;
      from[length] = place;
      to[length] = places[targets[link]];
      pulls[length] = times[link];
      kept[length++] = weights[link] * times[link];
    }
  }
  return { from, to, weights: kept, pulls, length };
}

type Inner = ReturnType<typeof innerLinks>;

/** Where each row lies along the cluster's first principal axis, by power iteration. */
function alongLongestAxis({ columns, values }: Matrix, rows: Int32Array): Float64Array {
  const count = Math.min(rows.length, AXIS.rows);
  const some = new Float64Array(count * columns);
  const centre = new Float64Array(columns);
  for (let place = 0; place < count; place++) {
    const start = rows[Math.floor((place * rows.length) / count)] * columns;
    for (let at = 0; at < columns; at++) centre[at] += (some[place * columns + at] = values[start + at]) / count;
  }
  for (let at = 0; at < some.length; at++) some[at] -= centre[at % columns];
  let axis = some.slice(0, columns);
  const along = (cells: Float64Array, row: number) => {
    let total = 0;
    for (let at = 0; at < columns; at++) total += cells[row * columns + at] * axis[at];
    return total;
  };
  for (let round = 0; round < AXIS.rounds; round++) {
    const next = new Float64Array(columns);
    for (let place = 0; place < count; place++) {
      const score = along(some, place);
      for (let at = 0; at < columns; at++) next[at] += score * some[place * columns + at];
    }
    const largest = next.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    axis = next.map((value) => value / largest);
  }
  return new Float64Array(rows.length).map((_, place) => along(values, rows[place]));
}

/** Averages each row with its neighbours, again and again. The order then follows the cluster's shape and thin places. */
function smoothed({ from, to, pulls, length }: Inner, start: Float64Array): Float64Array {
  const degrees = new Float64Array(start.length);
  for (let link = 0; link < length; link++) {
    degrees[from[link]] += pulls[link];
    degrees[to[link]] += pulls[link];
  }
  const [places, sums] = [start.slice(), new Float64Array(start.length)];
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    sums.fill(0);
    for (let link = 0; link < length; link++) {
      sums[from[link]] += pulls[link] * places[to[link]];
      sums[to[link]] += pulls[link] * places[from[link]];
    }
    // A row keeps some of its own value, or two sets of rows could swap theirs for ever.
    for (let row = 0; row < places.length; row++) {
      if (degrees[row] > 0) places[row] = (places[row] + (3 * sums[row]) / degrees[row]) / 4;
    }
  }
  return places;
}

/** By row: how many rows come before it. The earlier row wins a tie. */
function ranksOf(places: Float64Array): Int32Array {
  const sorted = places.slice().sort();
  const [ranks, ties] = [new Int32Array(places.length), new Int32Array(places.length)];
  for (let row = 0; row < places.length; row++) {
    let low = 0;
    for (let high = sorted.length; low < high;) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < places[row]) low = middle + 1;
      else high = middle;
    }
    ranks[row] = low + ties[low]++;
  }
  return ranks;
}

/** Of the cuts that keep this order. One that is off centre is scaled up, as fewer pairs lie across it. */
function lightestCut({ from, to, weights, length }: Inner, places: Float64Array): number {
  const ranks = ranksOf(places);
  const changes = new Float64Array(places.length);
  for (let link = 0; link < length; link++) {
    const signed = Math.sign(ranks[to[link]] - ranks[from[link]]) * weights[link];
    changes[ranks[from[link]]] += signed;
    changes[ranks[to[link]]] -= signed;
  }
  let [cut, lightest] = [0, Infinity];
  for (let rank = 0; rank < places.length; rank++) {
    cut += changes[rank];
    const share = (rank + 1) / places.length;
    if (Math.min(share, 1 - share) >= LEAST_SIDE) lightest = Math.min(lightest, cut / (4 * share * (1 - share)));
  }
  return Math.max(0, lightest);
}

/** The weight of the cut. */
export function middleCut(links: Links, rows: Int32Array): number {
  if (rows.length < 2) return 0;
  const inner = innerLinks(links, rows);
  const axis = alongLongestAxis(links.points, rows);
  return Math.min(lightestCut(inner, axis), lightestCut(inner, smoothed(inner, axis)));
}
