/** Where an axis is marked. ECharts rounds its own ticks to 20 decimals, and spaces those of dates unevenly. */
import type { Range } from '../../app/api.ts';

const [SECOND, MINUTE, HOUR, DAY] = [1e3, 6e4, 36e5, 864e5];
const MONTH = 30.44 * DAY;
const STEPS_IN_A_MONTH = [
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 4, 7, 14].map((count) => count * DAY),
];
const MONTHS_IN_A_STEP = [1, 2, 3, 6];

function multiples([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Number.isFinite(length)
    ? Array.from({ length }, (_, index) => +((first + index) * step).toPrecision(15) || 0)
    : [];
}

/** About `count` round numbers. */
export function roundTicks([low, high]: Range, count: number): number[] {
  const rough = (high - low) / count;
  const unit = 10 ** Math.floor(Math.log10(rough));
  return multiples([low, high], unit * ([1, 2, 5].find((factor) => 1.5 * factor * unit >= rough) ?? 10));
}

/** About `count` round times, and how much of an ISO 8601 text tells them apart. */
export function dateTicks(range: Range, count: number): { ticks: number[]; letters: number } {
  const rough = (range[1] - range[0]) / count / 1.3;
  if (rough < SECOND / 2) return { ticks: roundTicks(range, count).filter(Number.isInteger), letters: 23 };
  const step = STEPS_IN_A_MONTH.find((each) => each >= rough);
  if (step) return { ticks: multiples(range, step), letters: step >= DAY ? 10 : step >= MINUTE ? 16 : 19 };

  // Months and years differ in length, so they are counted.
  const [first, last] = range.map((time) => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth());
  const months = MONTHS_IN_A_STEP.find((each) => each * MONTH >= rough);
  const years = () => roundTicks([first / 12, last / 12], count).filter(Number.isInteger);
  const counted = months ? multiples([first, last], months) : years().map((year) => 12 * year);
  const ticks = counted.map((month) => new Date(0).setUTCFullYear(0, month)).filter((time) => time >= range[0]);
  return { ticks, letters: months ? 7 : 4 };
}
