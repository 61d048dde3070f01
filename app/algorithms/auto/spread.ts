/** The unit in which a numeric column is measured. */
import { roundingStep, sortedSample, winsorisedDeviation } from '../mixture/floors.ts';
import { quantile } from './conditioning.ts';

/** Density is read from the length of each run of this share of the values, and of no fewer than `SHORTEST_RUN`. */
const RUN_SHARE = 0.02;
const SHORTEST_RUN = 4;
/** A mode holds at least this share of the values. */
const SMALLEST_MODE = 0.1;
/** Two modes are parted by a run this many times longer than is usual in either. */
const SPARSENESS = 6;
/** No column counts for more than this many others. */
const MOST_EMPHASIS = 5;

/** The sum of squares within the modes of sorted values that are rounded to `step`. */
function squaresWithinModes(sorted: Float64Array, step: number, run: number, smallest: number): number {
  const lengths = sorted.subarray(run).map((value, start) => value - sorted[start] + step);
  let longest = smallest;
  for (let start = smallest; start < lengths.length - smallest; start++) {
    if (lengths[start] > lengths[longest]) longest = start;
  }
  const sides = [lengths.subarray(0, longest - run), lengths.subarray(longest + run)];
  const parted =
    longest < lengths.length - smallest && sides.every((side) => lengths[longest] > SPARSENESS * quantile(side, 0.5));
  if (!parted) return sorted.length * winsorisedDeviation(sorted) ** 2;
  const cut = longest + Math.ceil(run / 2);
  return [sorted.subarray(0, cut), sorted.subarray(cut)].reduce(
    (sum, mode) => sum + squaresWithinModes(mode, step, run, smallest),
    0,
  );
}

/**
 * A robust standard deviation. `withinModes` leaves out the distance between the column's own clear modes. Otherwise a
 * column that plainly parts the rows would weigh no more than one of noise, and be lost among many such.
 */
export function spreadOf(values: Float64Array, withinModes: boolean): number {
  const sorted = sortedSample(values, Infinity);
  const step = roundingStep(sorted, false);
  const whole = winsorisedDeviation(sorted);
  const run = Math.max(SHORTEST_RUN, Math.ceil(RUN_SHARE * sorted.length));
  const smallest = Math.max(2 * run, Math.ceil(SMALLEST_MODE * sorted.length));
  const within = withinModes ? Math.sqrt(squaresWithinModes(sorted, step, run, smallest) / sorted.length) : whole;
  // The search spreads each rounded value over its step, which adds this much variance.
  return Math.hypot(Math.max(within || 0, whole / MOST_EMPHASIS), step / Math.sqrt(12));
}
