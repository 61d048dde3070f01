/** New rows on a finished map. Nothing is drawn at random, so a row lands in the same place alone as in a batch. */
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import type { Neighbours } from '../../neighbours/kd-tree.ts';
import { memberships } from '../../neighbours/weights.ts';

const STEPS = 10;

/**
 * The place that is likeliest to have these neighbours, under the kernel 1 / (1 + d²). Their mean would not do: it
 * falls in the gap when they lie on two islands. So the search starts at the best of them, and reweighted means follow.
 */
function settle(xs: Float64Array, ys: Float64Array, weights: Float32Array): [number, number] {
  let [x, y, leastCost] = [0, 0, Infinity];
  for (let start = 0; start < xs.length; start++) {
    let cost = 0;
    for (let at = 0; at < xs.length; at++) {
      cost += weights[at] * Math.log(1 + (xs[at] - xs[start]) ** 2 + (ys[at] - ys[start]) ** 2);
    }
    if (cost < leastCost) [x, y, leastCost] = [xs[start], ys[start], cost];
  }
  for (let step = 0; step < STEPS; step++) {
    let [sumX, sumY, total] = [0, 0, 0];
    for (let at = 0; at < xs.length; at++) {
      const weight = weights[at] / (1 + (xs[at] - x) ** 2 + (ys[at] - y) ** 2);
      sumX += weight * xs[at];
      sumY += weight * ys[at];
      total += weight;
    }
    [x, y] = [sumX / total, sumY / total];
  }
  return [x, y];
}

/** `map` has an x and a y for each training row. A row that is identical to one of those takes its place. */
export function placeAmong(engine: Engine, map: Float64Array, found: Neighbours): Matrix {
  const { count, rows, distances } = found;
  const weights = engine.arena.scope(() => memberships(engine, found).slice());
  const values = new Float64Array((2 * rows.length) / count);
  const [xs, ys] = [new Float64Array(count), new Float64Array(count)];
  for (let query = 0, first = 0; first < rows.length; query++, first += count) {
    for (let at = 0; at < count; at++) {
      xs[at] = map[2 * rows[first + at]];
      ys[at] = map[2 * rows[first + at] + 1];
    }
    const identical = distances[first] === 0;
    values.set(identical ? [xs[0], ys[0]] : settle(xs, ys, weights.subarray(first, first + count)), 2 * query);
  }
  return { rows: values.length / 2, columns: 2, values };
}
