/** The three moves of the search in bic-search.ts: settle and score, split, and merge. */
import { Random } from '../../data/random.ts';
import type { Space } from '../../data/space.ts';
import { measuredColumns, parseDistance } from '../centroid/distance-spec.ts';
import { layOutMetric } from '../centroid/metric.ts';
import type { Centre } from '../centroid/partition.ts';
import type { Rows } from '../centroid/rows.ts';
import { spreads } from '../centroid/spread.ts';
import { bestRun, converged, lloyd } from '../kmeans/lloyd.ts';
import { spreadStart } from '../kmeans/starts.ts';
import { soundBic, varianceFloors } from './bic.ts';
import { XMEANS_DISTANCES } from './model.ts';
import { terrainOf, TRACE, vectorText, type Setting } from './setting.ts';

/** Passes for a k that is only being passed through. */
export const SEARCH_PASSES = 25;

export interface State {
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

export class BicMoves {
  readonly tally = { rounds: 0, splitsTried: 0, splitsMade: 0, splitsForced: 0 };
  readonly random: Random;
  readonly setting: Setting;
  readonly scaled: boolean;
  private readonly counted: readonly boolean[];
  private readonly floors: Float64Array;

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
  split(rows: Rows, { centres, assignments }: State, space: Space, limit: number): Centre[] {
    const members = centres.map((): number[] => []);
    assignments.forEach((cluster, row) => members[cluster].push(row));
    const splits = members.map((own, cluster) => ({
      cluster,
      ...this.halve(rows, Int32Array.from(own), centres[cluster], space),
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
  merge(state: State, space: Space, count: number): Centre[] {
    const { labelCounts } = this.setting.rows;
    const clusters = state.centres.map((centre, cluster) => ({ centre, weight: state.weights[cluster] }));
    for (let merged = 0; merged < count; merged++) {
      let [least, keep, drop] = [Infinity, 0, 1];
      for (let first = 0; first < clusters.length; first++) {
        for (let second = first + 1; second < clusters.length; second++) {
          const [a, b] = [clusters[first], clusters[second]];
          const cost = this.squaredDistance(a.centre, b.centre, space) / (1 / a.weight + 1 / b.weight);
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
        rows: rows.select(engine, members),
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
