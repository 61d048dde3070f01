/** Single clouds that resemble the rows in size, spread and flatness, to show what the search finds by chance. */
import { momentsOf } from '../../data/moments.ts';
import { Random } from '../../data/random.ts';
import { mean, sum } from '../../data/sum.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine, Task } from '../../kernels/engine.ts';
import { principalAxes, projectRows } from '../../linalg/axes.ts';
import { sortedSample, winsorisedDeviation } from '../mixture/floors.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import type { Candidate } from './candidates/referee.ts';
import { searchCandidates } from './candidates/search.ts';
import { columnOf } from './sample.ts';

interface Likeness {
  readonly rows: number;
  /** Along the principal axes. */
  readonly deviations: Float64Array;
  /** The share of the variance that is uniform. The rest is Gaussian. */
  readonly flatness: number;
}

/** With a full neighbourhood, more rows hardly change what chance finds. */
const MOST_ROWS = 400;
const CLOUDS = { atOnce: 4, most: 20 };
/** In deviations above the clouds' mean. */
const [SELDOM, HARDLY_EVER] = [1.5, 3];
/** Real clouds differ from these by about so much, through their tails and skew, however many the clusters. */
const LEAST_DEVIATION = 0.04;
/** The same for a gain, which a skewed cloud can raise by more. */
const LEAST_GAIN_DEVIATION = 0.07;
/** Cut finer than this, a skewed or curved cloud gains as groups do. */
const MOST_TESTED_CLUSTERS = 3;
/** The excess kurtosis of a uniform distribution. */
const UNIFORM_KURTOSIS = -1.2;

/** By Mardia's (1970) kurtosis, which a rotation leaves alone. An axis counts as much as it spreads the rows. */
function flatnessOf({ rows, columns, values }: Matrix, variances: ArrayLike<number>): number {
  let used = 1;
  while (used < columns && variances[used] > variances[0] / 10) used++;
  const fourths = new Float64Array(rows).map((_, row) => {
    let square = 0;
    for (let axis = 0; axis < used; axis++) square += values[row * columns + axis] ** 2 / variances[axis];
    return ((square * rows) / (rows - 1)) ** 2;
  });
  const excess = mean(fourths) - (used * (used + 2) * (rows - 1)) / (rows + 1);
  // A few rows say little about a shape, and leave it nearer the Gaussian.
  return Math.min(1, rows / FEW_ROWS) * Math.sqrt(Math.min(1, Math.max(0, excess / used / UNIFORM_KURTOSIS)));
}

function likenessOf(engine: Engine, points: Matrix): Likeness {
  const basis = principalAxes(engine, points, points.columns);
  const scores = projectRows(engine, points, basis);
  const deviations = new Float64Array(scores.columns).map((_, axis) =>
    winsorisedDeviation(sortedSample(columnOf(scores, axis))),
  );
  return { rows: Math.min(points.rows, MOST_ROWS), deviations, flatness: flatnessOf(scores, basis.variances) };
}

function cloudLike({ rows, deviations, flatness }: Likeness, random: Random): Matrix {
  const [flat, bell] = [Math.sqrt(12 * flatness), Math.sqrt(1 - flatness)];
  const columns = deviations.length;
  const values = new Float64Array(rows * columns).map(
    (_, at) => deviations[at % columns] * (flat * random.nextDouble() + bell * random.nextNormal()),
  );
  return { rows, columns, values };
}

/** A cloud's best separation, stretched so that chance scatters it about evenly: it cannot pass 1. */
const stretched = (separation: number) => Math.atanh(Math.max(-0.999, Math.min(0.999, separation)));

export const isCoarse = ({ clusterCount }: Candidate) => clusterCount <= MOST_TESTED_CLUSTERS;

export function coarseGainOf(candidates: readonly Candidate[]): number {
  return Math.max(...candidates.filter(isCoarse).map(({ gain }) => gain));
}

/** `lineFor` raises the line for a lopsided split, so a cloud's lucky one must not raise it for all the others too. */
export function asIfEven({ separation, sizes }: Pick<Candidate, 'separation' | 'sizes'>): number {
  return separation > 0 ? Math.tanh(stretched(separation) * Math.min(1, steadinessOf(sizes))) : separation;
}

type Best = Pick<Candidate, 'separation' | 'gain'>;

export const cloudTask: Task<{ likeness: Likeness; seed: number }, Best> = {
  name: 'cloud',
  run({ likeness, seed }, engine) {
    const { candidates } = searchCandidates(engine, {
      points: cloudLike(likeness, new Random(seed)),
      seed,
      coarse: true,
    });
    return { separation: Math.max(...candidates.map(asIfEven)), gain: coarseGainOf(candidates) };
  },
};

/** The best separations and gains of single clouds. */
export interface Chance {
  readonly cloudCount: number;
  readonly usual: number;
  /** What a cloud seldom reaches, and what it hardly ever does. */
  readonly seldom: number;
  readonly hardlyEver: number;
  /** The gain that a cloud hardly ever reaches, where that was measured. */
  readonly gain?: number | undefined;
}

/** For rows that no cloud can stand for. Nothing passes it. */
export const NO_CHANCE: Chance = { cloudCount: 0, usual: 1, seldom: 1, hardlyEver: 1 };

interface Spread {
  readonly centre: number;
  readonly deviation: number;
}

/** Over the clouds that could be divided, if there are two. */
function spreadOf(bests: readonly number[], leastDeviation: number, scaled = (best: number) => best): Spread | null {
  const divided = bests.filter(Number.isFinite);
  if (divided.length < 2) return null;
  const { mean: centre, variance } = momentsOf(Float64Array.from(divided, scaled));
  return { centre, deviation: Math.max(leastDeviation, Math.sqrt(variance)) };
}

function chanceOf(cloudCount: number, valleys: Spread, gains: Spread | null): Chance {
  const above = (deviations: number) => Math.tanh(valleys.centre + deviations * valleys.deviation);
  return {
    ...{ cloudCount, usual: above(0), seldom: above(SELDOM), hardlyEver: above(HARDLY_EVER) },
    ...(gains && { gain: gains.centre + HARDLY_EVER * gains.deviation }),
  };
}

/** A separation is a mean over clusters, and chance moves the mean of many less than that of two. */
function steadinessOf(sizes: readonly number[]): number {
  const total = sum(sizes);
  const evenCount = Math.exp(sum(sizes.map((size) => (size / total) * Math.log(total / size) || 0)));
  return Math.sqrt(evenCount / 2);
}

/** The separation that clusters of these sizes must pass. */
export function lineFor(
  chance: Chance,
  sizes: readonly number[],
  line: 'seldom' | 'hardlyEver' = 'hardlyEver',
): number {
  if (chance.cloudCount === 0) return Infinity;
  const usual = stretched(chance.usual);
  const margin = (stretched(chance[line]) - usual) / steadinessOf(sizes);
  // A line through one cloud scores about 0, so that proves nothing even where the simulated clouds did worse.
  return Math.tanh(Math.max(usual + margin, Math.max(0, usual) + HARDLY_EVER * LEAST_DEVIATION));
}

/** Where a lead over the clouds' centre stands against their line, as far as so many clouds can tell. */
function standingOf(lead: number, { deviation }: Spread, cloudCount: number, rows: number) {
  // A few clouds may agree by luck, so their scatter is not trusted below what so many rows usually give.
  const margin = HARDLY_EVER * Math.max(deviation, 1 / Math.sqrt(rows));
  const doubt = (2 * margin * CLOUDS.atOnce) / cloudCount;
  if (lead < margin / HARDLY_EVER) return 'short';
  return lead > margin + doubt ? 'beyond' : 'near';
}

/** A few clouds settle a plain case. More are drawn while the best candidate is near the line. */
export function measureChance(
  engine: Engine,
  points: Matrix,
  candidates: readonly Candidate[],
  random: Random,
): Chance {
  if (candidates.length === 0) return NO_CHANCE;
  const likeness = likenessOf(engine, points);
  const bests: Best[] = [];
  for (;;) {
    const clouds = Array.from({ length: CLOUDS.atOnce }, () => ({ likeness, seed: random.nextInt(2 ** 30) }));
    bests.push(...engine.map(cloudTask, clouds));
    const valleys = spreadOf(
      bests.map(({ separation }) => separation),
      LEAST_DEVIATION,
      stretched,
    );
    if (!valleys) return NO_CHANCE;
    const gains = spreadOf(
      bests.map(({ gain }) => gain),
      LEAST_GAIN_DEVIATION,
    );
    const lead = Math.max(
      ...candidates.map(({ separation, sizes }) => (stretched(separation) - valleys.centre) * steadinessOf(sizes)),
    );
    const byValley = standingOf(lead, valleys, bests.length, likeness.rows);
    const byGain = gains && standingOf(coarseGainOf(candidates) - gains.centre, gains, bests.length, likeness.rows);
    const settled = byValley === 'beyond' || (byValley === 'short' && byGain !== 'near');
    if (settled || bests.length >= CLOUDS.most) return chanceOf(bests.length, valleys, gains);
  }
}
