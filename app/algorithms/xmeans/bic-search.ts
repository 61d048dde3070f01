/**
 * XMeans under a sound BIC. The paper stops when no single split wins, but a grid of clusters looks like one until
 * most of them are found. So this search splits on past the upper bound whatever the score, merges its way back down,
 * and keeps the best k that it met. Where the distance scales columns, it scales them by the spread within clusters.
 */
import { Random } from '../../data/random.ts';
import { sampleRows } from '../../data/sampling.ts';
import { measuredColumns, parseDistance } from '../centroid/distance-spec.ts';
import { layOutMetric } from '../centroid/metric.ts';
import { Partition, sum, type Centre } from '../centroid/partition.ts';
import type { Rows } from '../centroid/rows.ts';
import { spreads } from '../centroid/spread.ts';
import { bestRun, converged, lloyd } from '../kmeans/lloyd.ts';
import { spreadStart } from '../kmeans/starts.ts';
import type { Space } from '../summary.ts';
import { soundBic, varianceFloors } from './bic.ts';
import { XMEANS_DISTANCES, type Finding } from './model.ts';
import { terrainOf, TRACE, vectorText, type Setting } from './setting.ts';

/** The search runs on a sample of this many rows, or of 200 for each possible cluster. The last fit uses them all. */
const SEARCH_ROWS = 20_000;
/** Passes for a k that is only being passed through. */
const SEARCH_PASSES = 25;

interface State {
  readonly centres: Centre[];
  readonly assignments: Int32Array;
  readonly weights: readonly number[];
  /** The space that the centres were settled in, and the one that their spread suggests. */
  readonly space: Space;
  readonly nextSpace: Space;
  readonly bic: number;
  readonly converged: boolean;
}

const passLimit = (limit: number) => (limit === -1 ? Infinity : limit);

class BicSearch {
  readonly tally = { rounds: 0, splitsTried: 0, splitsMade: 0, splitsForced: 0 };
  readonly random: Random;
  private readonly setting: Setting;
  private readonly counted: readonly boolean[];
  private readonly floors: Float64Array;
  private readonly scaled: boolean;

  constructor(setting: Setting) {
    const { features, options, rows } = setting;
    const spec = parseDistance(options.distance, XMEANS_DISTANCES);
    const ranges = features.map(({ minimum, maximum }) => maximum - minimum);
    this.setting = setting;
    this.random = new Random(options.seed);
    this.scaled = spec.scaled;
    this.counted = measuredColumns(spec, features.length).map((measured, column) => measured && ranges[column] > 0);
    this.floors = varianceFloors(rows, ranges);
  }

  settle(rows: Rows, centres: Centre[], space: Space, passes: number): State {
    const { setting } = this;
    const iterations = Math.min(passes, passLimit(setting.options.iterations));
    const run = setting.engine.arena.scope(() =>
      lloyd(terrainOf(setting, rows, space), { centres, swaps: [] }, { iterations }),
    );
    const groups = spreads(rows, run.assignments, run.centres);
    const { bic, variances } = soundBic(rows, groups, this.counted, this.floors);
    // At four deviations to the unit, a mismatch of labels weighs about what it does against a column's range.
    const divisors = space.divisors.map((old, column) =>
      this.scaled && variances[column] > 0 ? 4 * Math.sqrt(variances[column]) : old,
    );
    setting.trace(
      TRACE.iterations,
      () => `k = ${run.centres.length} took ${run.changes.length} passes, and scores ${bic}`,
    );
    const weights = groups.map(({ weight }) => weight);
    return { ...run, weights, space, nextSpace: { ...space, divisors }, bic, converged: converged(run) };
  }

  /** Splits the clusters that gain at least a quarter of the best gain, up to `limit` clusters. */
  split(rows: Rows, { centres, assignments, nextSpace }: State, limit: number): Centre[] {
    const members = centres.map((): number[] => []);
    assignments.forEach((cluster, row) => members[cluster].push(row));
    const splits = members.map((own, cluster) => ({
      cluster,
      ...this.halve(rows, Int32Array.from(own), centres[cluster], nextSpace),
    }));
    splits.sort((first, second) => second.gain - first.gain);
    const chosen = splits.filter(({ gain }) => gain > 0 && 4 * gain >= splits[0].gain).slice(0, limit - centres.length);
    for (const { cluster, gain } of chosen)
      this.setting.trace(TRACE.splits, () => `Splitting cluster ${cluster} gains ${gain}`);
    this.tally.rounds++;
    this.tally.splitsTried += splits.length;
    this.tally.splitsMade += chosen.length;
    const children = new Map(chosen.map((split) => [split.cluster, split.children]));
    return centres.flatMap((centre, cluster) => children.get(cluster) ?? [centre]);
  }

  /** Joins the `count` pairs, one after the other, that add least to the squared error (Ward's rule). */
  merge(state: State, count: number): Centre[] {
    const { labelCounts } = this.setting.rows;
    const clusters = state.centres.map((centre, cluster) => ({ centre, weight: state.weights[cluster] }));
    for (let merged = 0; merged < count; merged++) {
      let [least, keep, drop] = [Infinity, 0, 1];
      for (let first = 0; first < clusters.length; first++) {
        for (let second = first + 1; second < clusters.length; second++) {
          const [a, b] = [clusters[first], clusters[second]];
          const cost = this.squaredDistance(a.centre, b.centre, state.nextSpace) / (1 / a.weight + 1 / b.weight);
          if (cost < least) [least, keep, drop] = [cost, first, second];
        }
      }
      const [a, b] = [clusters[keep], ...clusters.splice(drop, 1)];
      const share = b.weight / (a.weight + b.weight) || 0;
      const centre = a.centre.map((value, column) => {
        return value + (labelCounts[column] > 0 ? Math.round(share) : share) * (b.centre[column] - value);
      });
      clusters[keep] = { centre, weight: a.weight + b.weight };
    }
    return clusters.map(({ centre }) => centre);
  }

  private squaredDistance(first: Centre, second: Centre, { divisors, mismatch }: Space): number {
    const { labelCounts } = this.setting.rows;
    let total = 0;
    for (let column = 0; column < first.length; column++) {
      if (divisors[column] === 0 || first[column] === second[column]) continue;
      total += (labelCounts[column] > 0 ? mismatch : (first[column] - second[column]) / divisors[column]) ** 2;
    }
    return total;
  }

  /** The better of two tries at 2-means on a cluster, and the squared error that it saves. */
  private halve(rows: Rows, members: Int32Array, parent: Centre, space: Space) {
    const { engine, options, trace } = this.setting;
    return engine.arena.scope(() => {
      const terrain = {
        engine,
        rows: rows.select(engine.arena, members),
        metric: layOutMetric(engine.arena, rows, space),
      };
      const iterations = Math.min(SEARCH_PASSES, passLimit(options['split-iterations']));
      const halves = bestRun(2, () => lloyd(terrain, spreadStart(terrain, 2, this.random), { iterations }));
      const whole = lloyd(terrain, { centres: [parent], swaps: [] }, { iterations: 1 });
      trace(TRACE.children, () => `Children: ${halves.centres.map(vectorText).join(' | ')}`);
      return {
        children: halves.centres,
        gain: halves.centres.length < 2 ? 0 : whole.squaredError - halves.squaredError,
      };
    });
  }
}

/** The best state of each k within the bounds. With too few distinct rows to reach them, the largest k. */
function explore(search: BicSearch, setting: Setting, rows: Rows): State[] {
  const { options, progress, space } = setting;
  const fewest = options['min-clusters'];
  // Clusters of fewer than three rows on average would leave no variance to estimate.
  const most = Math.max(fewest, Math.min(options['max-clusters'], Math.floor(rows.count / 3)));
  const peak = Math.ceil(1.25 * most) + 2;
  const states = new Map<number, State>();
  let best: State | undefined;
  const visit = (centres: Centre[], from: Space, step: string) => {
    progress({ message: `${step}, k = ${centres.length}` });
    const state = search.settle(rows, centres, from, SEARCH_PASSES);
    const k = state.centres.length;
    if (k < fewest || k > most) return state;
    if (state.bic > (states.get(k)?.bic ?? -Infinity)) states.set(k, state);
    if (!best || state.bic > best.bic) best = state;
    return state;
  };

  let state = visit(setting.startCentres ?? [rows.row(0).slice()], space, 'Starting');
  for (let k = 0; k < state.centres.length && state.centres.length < peak;) {
    k = state.centres.length;
    state = visit(search.split(rows, state, peak), state.nextSpace, 'Splitting');
  }
  const largest = state;
  while (state.centres.length > fewest) {
    const k = state.centres.length;
    // Far above the best k so far, and still losing to it, the descent takes longer strides.
    const stride = best && k > 2 * best.centres.length + 20 ? Math.floor(k / 20) : 1;
    state = visit(search.merge(state, Math.min(stride, k - fewest)), state.nextSpace, 'Merging');
  }
  return states.size > 0 ? [...states.values()] : [largest];
}

export function bicSearch(setting: Setting): Finding {
  const { engine, rows, options } = setting;
  const search = new BicSearch(setting);
  const sampleSize = Math.max(SEARCH_ROWS, 200 * options['max-clusters']);
  const sample =
    rows.count > sampleSize ? rows.select(engine.arena, sampleRows(rows.count, sampleSize, search.random)) : rows;
  const states = explore(search, setting, sample).sort((first, second) => first.centres.length - second.centres.length);
  const best = states.reduce((leader, state) => (state.bic > leader.bic ? state : leader));

  setting.progress({ message: `Fitting k = ${best.centres.length} to all rows` });
  const { centres, space, bic, converged } = search.settle(rows, best.centres, best.nextSpace, Infinity);
  centres.forEach((centre, cluster) => setting.trace(TRACE.centres, () => `Centre ${cluster}: ${vectorText(centre)}`));
  const partition = new Partition(terrainOf(setting, rows, space), centres.length);
  partition.assign(centres);
  const scores = states.map((state) => ({ k: state.centres.length, score: state.bic }));
  return {
    centres,
    space,
    bic,
    distortion: sum(partition.distances()),
    scores,
    tally: search.tally,
    cutShort: false,
    converged,
  };
}
