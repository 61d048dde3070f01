/**
 * XMeans under a sound BIC. The paper stops when no single split wins, but a grid of clusters looks like one until
 * most of them are found. So this search splits on past the upper bound whatever the score, merges its way back down,
 * and keeps the best k that it met. Where the distance scales columns, it does so twice: with each
 * column scaled by its spread within clusters, and in the columns' own units.
 */
import { sampleRows } from '../../data/sampling.ts';
import type { Space } from '../../data/space.ts';
import { sum } from '../../data/sum.ts';
import { Partition, type Centre } from '../centroid/partition.ts';
import type { Rows } from '../centroid/rows.ts';
import { BicMoves, SEARCH_PASSES, type State } from './bic-moves.ts';
import type { Labelled } from './model.ts';
import { terrainOf, TRACE, vectorText, type Setting } from './setting.ts';

/** The search runs on a sample of this many rows, or of 200 for each possible cluster. The last fit uses them all. */
const SEARCH_ROWS = 20_000;

/** The best state met for each k within the bounds. */
class Leaders {
  private readonly byCount = new Map<number, State>();
  private readonly fewest: number;
  private readonly most: number;
  best: State | undefined;

  constructor(fewest: number, most: number) {
    this.fewest = fewest;
    this.most = most;
  }

  offer(state: State): State {
    const k = state.centres.length;
    if (k < this.fewest || k > this.most) return state;
    if (state.bic > (this.byCount.get(k)?.bic ?? -Infinity)) this.byCount.set(k, state);
    if (!this.best || state.bic > this.best.bic) this.best = state;
    return state;
  }

  scores(): { k: number; score: number }[] {
    return [...this.byCount].map(([k, { bic }]) => ({ k, score: bic })).sort((first, second) => first.k - second.k);
  }
}

/** Splits up to `peak` clusters and merges back down, each step in the space that `next` picks. Returns the summit. */
function climb(search: BicMoves, rows: Rows, leaders: Leaders, peak: number, next: (state?: State) => Space): State {
  const { options, progress, startCentres } = search.setting;
  const visit = (centres: Centre[], space: Space, step: string) => {
    progress({ message: `${step}, k = ${centres.length}` });
    return leaders.offer(search.settle(rows, centres, space, SEARCH_PASSES));
  };
  let state = visit(startCentres ?? [rows.row(0)], next(), 'Starting');
  for (let k = 0; k < state.centres.length && state.centres.length < peak;) {
    k = state.centres.length;
    state = visit(search.split(rows, state, next(state), peak), next(state), 'Splitting');
  }
  const summit = state;
  for (let k; (k = state.centres.length) > options['min-clusters'];) {
    // Far above the best k so far, and still losing to it, the descent takes longer strides.
    const stride = k > 2 * (leaders.best?.centres.length ?? k) + 20 ? Math.floor(k / 20) : 1;
    const centres = search.merge(state, next(state), Math.min(stride, k - options['min-clusters']));
    state = visit(centres, next(state), 'Merging');
  }
  return summit;
}

export function bicSearch(setting: Setting): Labelled {
  const { engine, rows, options } = setting;
  const search = new BicMoves(setting);
  const sampleSize = Math.max(SEARCH_ROWS, 200 * options['max-clusters']);
  const sample =
    rows.count > sampleSize ? rows.select(engine, sampleRows(rows.count, sampleSize, search.random)) : rows;
  // Clusters of fewer than three rows on average would leave no variance to estimate.
  const most = Math.max(options['min-clusters'], Math.min(options['max-clusters'], Math.floor(sample.count / 3)));
  const leaders = new Leaders(options['min-clusters'], most);
  const peak = Math.ceil(1.25 * most) + 2;
  const summit = climb(search, sample, leaders, peak, (state) => state?.nextSpace ?? setting.space);
  if (search.scaled) {
    // Scaling blows up the columns that hold only noise. Where columns share a unit, they are best left in it.
    const unscaled = { ...setting.space, divisors: setting.space.divisors.map(Math.sign) };
    climb(search, sample, leaders, peak, () => unscaled);
  }
  // There is no leader where the distinct rows are too few to reach the lower bound.
  const best = leaders.best ?? summit;

  setting.progress({ message: `Fitting k = ${best.centres.length} to all rows` });
  const { centres, space, bic, converged } = search.settle(rows, best.centres, best.nextSpace, Infinity);
  centres.forEach((centre, cluster) => setting.trace(TRACE.centres, () => `Centre ${cluster}: ${vectorText(centre)}`));
  const partition = new Partition(terrainOf(setting, rows, space), centres.length);
  partition.assign(centres);
  const distortion = sum(partition.distances());
  const [assignments, scores] = [partition.assignments.slice(), leaders.scores()];
  return { assignments, centres, space, bic, distortion, scores, tally: search.tally, cutShort: false, converged };
}
