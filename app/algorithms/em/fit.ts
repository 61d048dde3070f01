/** One fit with a given number of clusters. */
import { Random } from '../../data/random.ts';
import { sum } from '../../data/sum.ts';
import { PukekoError } from '../../errors.ts';
import type { Engine } from '../../kernels/engine.ts';
import { DEFAULT_DISTANCE, spaceOf, type Extent } from '../centroid/distance-spec.ts';
import { layOutMetric } from '../centroid/metric.ts';
import type { Rows } from '../centroid/rows.ts';
import { layOutGrid } from '../centroid/sketch.ts';
import { deviations, pooledDeviations, spreads } from '../centroid/spread.ts';
import { bestRun, lloyd } from '../kmeans/lloyd.ts';
import { randomStart } from '../kmeans/starts.ts';
import { Expectation, type DeviationRule } from './expectation.ts';
import type { Component } from './model.ts';

const STARTS = 10;
const START_ITERATIONS = 500;
const RETRIES = 5;
const LEAST_GAIN = 1e-6;

export interface FitSettings {
  readonly clusters: number;
  readonly seed: number;
  readonly iterations: number;
  /** The smallest standard deviation of each column. */
  readonly floors: Float64Array;
}

export interface Fit {
  readonly components: readonly Component[];
  readonly history: readonly number[];
  readonly converged: boolean;
}

type Step = (message: string) => void;

function generatorFor(seed: number): Random {
  const random = new Random(seed);
  for (let discarded = 0; discarded < 10; discarded++) random.nextDouble();
  return random;
}

/** The best of ten k-means runs, as a mixture, and the rule for small deviations in these rows. */
function start(engine: Engine, rows: Rows, extents: readonly Extent[], settings: FitSettings, step: Step) {
  const { clusters, floors } = settings;
  const random = generatorFor(settings.seed);
  const space = spaceOf(DEFAULT_DISTANCE, extents);
  const terrain = {
    engine,
    rows,
    metric: layOutMetric(engine.arena, rows, space),
    grid: layOutGrid(engine.arena, rows, space, extents),
  };
  // With one cluster, every start ends in the same place.
  const { assignments, centres } = bestRun(clusters > 1 ? STARTS : 1, (index) => {
    step(`k-means start ${index + 1} of ${STARTS}`);
    return lloyd(terrain, randomStart(rows, clusters, new Random(random.nextInt())), { iterations: START_ITERATIONS });
  });
  const groups = spreads(rows, assignments, centres);
  // As in Weka, weights count for nothing in a column's overall deviation, nor in the first priors and label counts.
  const overall = rows.weights
    ? deviations(spreads({ ...rows, weights: null }, null, [centres[0]])[0])
    : pooledDeviations(groups, centres);
  const settle: DeviationRule = (deviation, column) =>
    deviation > floors[column] ? deviation : Math.max(overall[column], floors[column]);
  const allRows = sum(groups.map(({ size }) => size));
  const components = groups.map((group, cluster) => ({
    prior: group.size / allRows,
    means: centres[cluster].map((mean, column) => (rows.labelCounts[column] > 0 ? 0 : mean)),
    deviations: deviations(group).map((deviation, column) =>
      rows.labelCounts[column] > 0 ? 1 : settle(deviation, column),
    ),
    counts: group.labels.map((count) => count + 1),
  }));
  return { components, settle };
}

function attempt(engine: Engine, rows: Rows, extents: readonly Extent[], settings: FitSettings, step: Step): Fit {
  const { components: first, settle } = start(engine, rows, extents, settings, step);
  const expectation = new Expectation(engine, rows, first.length);
  const history: number[] = [];
  let components: readonly Component[] = first;
  for (let previous = components; history.length < settings.iterations;) {
    step(`iteration ${history.length + 1}`);
    const logLikelihood = expectation.expect(components);
    const gain = logLikelihood - (history.at(-1) ?? -Infinity);
    history.push(logLikelihood);
    if (!(gain >= LEAST_GAIN)) return { components: gain < 0 ? previous : components, history, converged: true };
    previous = components;
    components = expectation.maximise(components, settle);
  }
  return { components, history, converged: false };
}

export function fitMixture(
  engine: Engine,
  rows: Rows,
  extents: readonly Extent[],
  settings: FitSettings,
  step: Step = () => undefined,
): Fit {
  for (let retry = 0; retry <= RETRIES; retry++) {
    const fit = engine.arena.scope(() =>
      attempt(engine, rows, extents, { ...settings, seed: settings.seed + retry }, step),
    );
    if (fit.history.every(Number.isFinite)) return fit;
  }
  throw new PukekoError(
    `EM found no finite likelihood with ${RETRIES + 1} seeds. Check that some row has a weight above 0, ` +
      'or raise the smallest deviation (-M).',
  );
}
