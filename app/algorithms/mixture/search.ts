/** Chooses the number of components of one covariance family by BIC. */
import type { Table } from '../../data/table.ts';
import type { Engine, Task } from '../../kernels/engine.ts';
import type { Search } from '../summary.ts';
import type { Family } from './components.ts';
import { componentsOfGroups, runEm, type EmSettings, type Fit } from './em.ts';
import type { Layout } from './layout.ts';
import { Observations } from './observations.ts';
import { mostStartClusters, startPartition, type Starts } from './starts.ts';

export interface FamilySearch extends EmSettings {
  readonly table: Table;
  readonly layout: Layout;
  readonly starts: Starts;
  readonly family: Family;
  readonly fewest: number;
  readonly most: number;
  readonly restarts: number;
  /** Whether to look further past the best k so far, and to find a large k exactly. Both cost the most time. */
  readonly thorough: boolean;
}

export interface FamilyResult {
  readonly best: Fit;
  /** False where every fit that was tried has a component with too few rows to estimate it. */
  readonly sound: boolean;
  readonly curve: readonly { k: number; score: number }[];
}

/** Beyond the first few, each k tried is this many times the last. */
const GROWTH = 1.25;
/** The climb ends after this many steps in a row that do not improve on the best, but not before `SURE_REACH`. */
const PATIENCE = { thorough: 3, hasty: 2 };
const SURE_REACH = 10;
/** A hasty search leaves a k above this as the climb found it. */
const LARGE_K = 20;
/** A candidate gets this many iterations divided by k. Many components creep on for long, and change little. */
const ITERATION_BUDGET = 300;
const FEWEST_ITERATIONS = 10;

/** A component with no more rows than it needs to fix its covariance fits them perfectly, which fools BIC. */
export function isSound({ components: { family, priors } }: Fit, { layout, rowCount }: Observations): boolean {
  const d = layout.numeric.length;
  if (family === 'tied') return rowCount > d + priors.length;
  const needed = family === 'full' ? d + 2 : 3;
  return priors.every((prior) => prior * rowCount > needed - 0.5);
}

function searchFamily(search: FamilySearch, engine: Engine): FamilyResult {
  const { starts, family, floors } = search;
  const observations = new Observations(engine, search.table, search.layout);
  const most = Math.min(search.most, mostStartClusters(starts));
  const fewest = Math.min(search.fewest, most);
  const sound = (fit: Fit) => fit.components.priors.length === 1 || isSound(fit, observations);
  const better = (first: Fit, second: Fit) =>
    (Number(sound(second)) - Number(sound(first)) || second.bic - first.bic) > 0 ? second : first;
  const fits = new Map<number, Fit>();
  const fitOf = (k: number): Fit => {
    const iterations = Math.min(search.iterations, Math.max(FEWEST_ITERATIONS, Math.ceil(ITERATION_BUDGET / k)));
    const attempt = (_: unknown, index: number) => {
      const start = componentsOfGroups(observations, startPartition(engine, starts, k, index), family, floors);
      return runEm(observations, start, { floors, tolerance: search.tolerance, iterations });
    };
    const fit = fits.get(k) ?? Array.from({ length: k === 1 ? 1 : search.restarts }, attempt).reduce(better);
    fits.set(k, fit);
    return fit;
  };

  const patience = search.thorough ? PATIENCE.thorough : PATIENCE.hasty;
  let chosen = fewest;
  const improves = (k: number) => {
    if (k < fewest || k > most || better(fitOf(chosen), fitOf(k)) === fitOf(chosen)) return false;
    chosen = k;
    return true;
  };
  for (let k = fewest, misses = 0; k < most && (misses < patience || k < SURE_REACH);) {
    k = Math.min(most, Math.max(k + 1, Math.floor(k * GROWTH)));
    misses = improves(k) ? 0 : misses + 1;
  }
  const steps = search.thorough ? [-1, 1, -2, 2] : [-1, 1];
  while ((search.thorough || chosen <= LARGE_K) && steps.some((step) => improves(chosen + step)));

  const best = fitOf(chosen);
  const shown = [...fits].filter(([, fit]) => fit === best || sound(fit));
  const curve = shown.map(([k, { bic }]) => ({ k, score: bic })).sort((first, second) => first.k - second.k);
  return { best, sound: isSound(best, observations), curve };
}

export const familySearchTask: Task<FamilySearch, FamilyResult> = { name: 'mixture-family', run: searchFamily };

export function searchFamilies(
  engine: Engine,
  common: Omit<FamilySearch, 'family'>,
  families: readonly Family[],
  onProgress?: (finished: number) => void,
): FamilyResult[] {
  // The last family is the slowest. It goes first, so that the threads finish together.
  const searches = families.map((family) => ({ ...common, family })).reverse();
  return engine.map(familySearchTask, searches, onProgress).reverse();
}

/** The result with the highest BIC among the sound ones. The first wins a tie. */
export function bestResult(results: readonly FamilyResult[]): FamilyResult {
  return results.reduce((first, second) =>
    (Number(second.sound) - Number(first.sound) || second.best.bic - first.best.bic) > 0 ? second : first,
  );
}

export function curvesOf(results: readonly FamilyResult[]): Search['series'] {
  return results.map(({ best, curve }) => ({ name: best.components.family, points: curve }));
}
