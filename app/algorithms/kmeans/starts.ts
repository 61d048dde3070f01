/** Choosing the centres that k-means starts from. With too few distinct rows, each gives fewer than `k`. */
import type { Random } from '../../data/random.ts';
import { Partition, type Centre, type Terrain } from '../centroid/partition.ts';
import type { Rows } from '../centroid/rows.ts';

export interface Start {
  readonly centres: Centre[];
  /** The pairs of rows that the draw would have exchanged. */
  readonly swaps: readonly (readonly [number, number])[];
}

function sameRow(centre: Centre, rows: Rows, row: number): boolean {
  for (let column = 0; column < centre.length; column++) {
    const value = rows.cell(row, column);
    if (centre[column] !== value && !Object.is(centre[column], value)) return false;
  }
  return true;
}

/** Past this, nearly all rows are duplicates, and their order is not worth remembering. */
const MOST_SWAPS = 10_000;

/** Distinct rows, drawn as Weka draws them: the first steps of a shuffle. */
export function randomStart(rows: Rows, k: number, random: Random): Start {
  const centres: Centre[] = [];
  const swaps: [number, number][] = [];
  const moved = new Map<number, number>();
  for (let last = rows.count - 1; last >= 0 && centres.length < k; last--) {
    const drawn = random.nextInt(last + 1);
    const row = moved.get(drawn) ?? drawn;
    if (!centres.some((centre) => sameRow(centre, rows, row))) centres.push(rows.row(row));
    moved.set(drawn, moved.get(last) ?? last);
    moved.delete(last);
    if (swaps.length < MOST_SWAPS) swaps.push([drawn, last]);
  }
  return { centres, swaps };
}

/** A row, with a chance in proportion to its share of `total`. */
function drawRow(shares: Float64Array, total: number, random: Random): number {
  let left = random.nextDouble() * total;
  let last = 0;
  for (let row = 0; row < shares.length; row++) {
    if (shares[row] === 0) continue;
    last = row;
    if ((left -= shares[row]) < 0) break;
  }
  return last;
}

/** Writes each row's cost once a centre at `distances` is added, and returns their total. */
function lowerCosts(costs: Float64Array, distances: Float64Array, weights: Float64Array | null, target: Float64Array) {
  let total = 0;
  for (let row = 0; row < costs.length; row++) {
    const cost = distances[row] * distances[row] * (weights === null ? 1 : weights[row]);
    total += target[row] = cost < costs[row] ? cost : costs[row];
  }
  return total;
}

/**
 * Arthur and Vassilvitskii, "k-means++: the advantages of careful seeding" (SODA 2007), in its greedy form: each
 * centre is the best of a few rows that are drawn by their squared distance from the centres so far.
 */
export function spreadStart(terrain: Terrain, k: number, random: Random): Start {
  const { engine, rows } = terrain;
  return engine.arena.scope(() => {
    const probe = new Partition(terrain, 1);
    probe.assignments.fill(0);
    let [costs, best, trial] = [0, 1, 2].map(() => new Float64Array(rows.count).fill(Infinity));
    const centres: Centre[] = [];
    for (let total = Infinity; centres.length < k && total > 0;) {
      const first = centres.length === 0;
      let [chosen, least] = [0, Infinity];
      for (let tries = first ? 1 : 2 + Math.floor(Math.log(k)); tries > 0; tries--) {
        const row = first ? random.nextInt(rows.count) : drawRow(costs, total, random);
        const cost = engine.arena.scope(() => lowerCosts(costs, probe.distances([rows.row(row)]), rows.weights, trial));
        if (cost < least) [chosen, least, best, trial] = [row, cost, trial, best];
      }
      centres.push(rows.row(chosen));
      [total, costs, best] = [least, best, costs];
    }
    return { centres, swaps: [] };
  });
}
