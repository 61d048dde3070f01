/** Evidence from values along a line, placed so that two supposed peaks are at 0 and 1. It is in units of z². */

const BINS = 16;
/** In bins: how far the windows that measure a peak reach on each side of it. */
const PEAK_REACHES = [1, 2, 4];
const MARGIN = 4;
/** There are more narrow stretches than wide ones, so a narrow one is more easily empty by chance. */
const NARROWNESS_PENALTY = 3;

/** Twice the log-likelihood ratio for the second window being emptier than the first, against equal densities. */
function deviance(high: number, highWidth: number, low: number, lowWidth: number): number {
  const density = (high + low) / (highWidth + lowWidth);
  if (high <= density * highWidth) return 0;
  const term = (count: number, width: number) => (count > 0 ? count * Math.log(count / (density * width)) : 0);
  return 2 * (term(high, highWidth) + term(low, lowWidth));
}

/** How surely some stretch between the peaks is emptier than `depth` times the density of each. */
export function valleyEvidence(values: Float64Array, depth = 1): number {
  const below = new Float64Array(BINS + 2 * MARGIN + 1);
  for (const value of values) {
    const bin = Math.floor(value * BINS) + MARGIN;
    if (bin >= 0 && bin < below.length - 1) below[bin + 1]++;
  }
  for (let bin = 1; bin < below.length; bin++) below[bin] += below[bin - 1];
  const count = (from: number, to: number) => below[to + MARGIN] - below[from + MARGIN];
  let best = 0;
  for (let start = 1; start < BINS; start++) {
    for (let end = start + 1; end < BINS; end++) {
      const against = (peak: number, room: number) =>
        PEAK_REACHES.reduce((most, reach) => {
          if (reach > room) return most;
          return Math.max(
            most,
            deviance(count(peak - reach, peak + reach), 2 * reach, count(start, end), depth * (end - start)),
          );
        }, 0);
      const penalty = NARROWNESS_PENALTY * Math.max(0, Math.log(BINS / 2 / (end - start)));
      best = Math.max(best, Math.min(against(0, start), against(BINS, BINS - end)) - penalty);
    }
  }
  return best;
}

/** Farther than this many deviations, a row is taken for noise. */
const LONGEST_TAIL = 3.5;
/** The kurtosis at which exp(−x²) and exp(−x⁴) are equally likely shapes. */
const BREAK_EVEN_KURTOSIS = 2.43;

/**
 * The log-likelihood ratio for the positive `deviations` trailing off as a Gaussian's do, against ending abruptly, as
 * a slice of a larger shape does.
 */
export function tailEvidence(deviations: Float64Array): number {
  const tail = deviations.filter((value) => value > 0 && value < LONGEST_TAIL);
  if (tail.length === 0) return 0;
  const moment = (power: number) => tail.reduce((sum, value) => sum + value ** power, 0) / tail.length;
  return (tail.length / 4) * Math.log(moment(4) / moment(2) ** 2 / BREAK_EVEN_KURTOSIS);
}
