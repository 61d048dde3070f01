/** Expectation maximisation (Dempster, Laird and Rubin, 1977), from a given start. */
import { maximise, parameterCount, type Components, type Family } from './components.ts';
import type { Observations } from './observations.ts';

export interface EmSettings {
  readonly floors: Float64Array;
  readonly iterations: number;
  /** The gain in mean log-likelihood below which EM stops. */
  readonly tolerance: number;
  /** Whether to go on through small gains that, at their rate of decline, will add up to more than that. */
  readonly patient?: boolean;
}

export interface Fit {
  readonly components: Components;
  /** The mean per row, of `components`. */
  readonly logLikelihood: number;
  /** The log-likelihood of all the rows, less half the parameters times ln(rows). Higher is better. */
  readonly bic: number;
  /** The mean log-likelihood of the start, and after each iteration. */
  readonly history: readonly number[];
  readonly converged: boolean;
}

/** One component for each distinct value in `assignments`, in the order of their first rows. */
export function componentsOfGroups(
  observations: Observations,
  assignments: Int32Array,
  family: Family,
  floors: Float64Array,
): Components {
  const { labels, count } = renumber(assignments);
  const sums = observations.tally(labels, count, family);
  return maximise(sums, new Float64Array(count * floors.length), family, observations.layout, floors);
}

/** Numbers the groups from 0, in the order of their first rows. */
export function renumber(assignments: Int32Array): { labels: Int32Array; count: number } {
  const numbers: number[] = [];
  let count = 0;
  const labels = new Int32Array(assignments.length);
  for (let row = 0; row < labels.length; row++) labels[row] = numbers[assignments[row]] ??= count++;
  return { labels, count };
}

/** Gains that decline more slowly than this are treated as if they declined at this rate. */
const SLOWEST_DECLINE = 0.99;

/** The last gain or, if it is more, Aitken's estimate of the sum of those to come. */
function gainAhead(history: readonly number[], patient: boolean): number {
  const [last, previous = -Infinity, before = -Infinity] = history.slice(-3).reverse();
  const gain = last - previous;
  const rate = Math.min(SLOWEST_DECLINE, gain / (previous - before));
  return patient && rate > 0.5 ? (gain * rate) / (1 - rate) : gain;
}

export function runEm(
  observations: Observations,
  start: Components,
  { floors, iterations, tolerance, patient = false }: EmSettings,
  onIteration?: (iteration: number) => void,
): Fit {
  const { layout, totalWeight } = observations;
  const history: number[] = [];
  for (let components = start; ;) {
    const expectation = observations.expect(components);
    const logLikelihood = expectation.logLikelihood / totalWeight;
    history.push(logLikelihood);
    const converged = gainAhead(history, patient) <= tolerance;
    if (converged || history.length > iterations) {
      const penalty = (parameterCount(components, layout) / 2) * Math.log(Math.max(totalWeight, 2));
      return { components, logLikelihood, bic: expectation.logLikelihood - penalty, history, converged };
    }
    onIteration?.(history.length);
    components = maximise(expectation.sums, components.means, components.family, layout, floors);
  }
}

/** The components of the given groups, without any iteration, in whichever of the families BIC prefers. */
export function fitOfGroups(
  observations: Observations,
  groups: Int32Array,
  families: readonly Family[],
  floors: Float64Array,
): Fit {
  return families
    .map((family) => componentsOfGroups(observations, groups, family, floors))
    .map((start) => runEm(observations, start, { floors, iterations: 0, tolerance: 0 }))
    .reduce((first, second) => (second.bic > first.bic ? second : first));
}
