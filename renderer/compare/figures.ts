/** Figures that are read against each other. */
import { formatMetric, formatNumber } from '../ui/format.ts';

type Values = readonly (number | null | undefined)[];

const FEWEST_DIGITS = 4;
const MOST_DIGITS = 8;

/** Where the largest has `digits` significant digits, and the others as many decimals. */
function toDigits(values: Values, digits: number): string[] {
  const known = values.filter((value) => typeof value === 'number');
  const largest = Math.max(...known.map(Math.abs));
  const plain = known.every(Number.isInteger) || largest < 1e-3 || largest >= 1e12;
  if (plain) return values.map((value) => formatMetric(value, digits));
  const places = Math.max(0, digits - 1 - Math.max(-1, Math.floor(Math.log10(largest)))) + (largest < 0.1 ? 1 : 0);
  const format = new Intl.NumberFormat('en-GB', { minimumFractionDigits: places, maximumFractionDigits: places });
  return values.map((value) =>
    // A value that is far smaller than the others would round to nothing.
    typeof value === 'number' && (value === 0 || Math.abs(value) >= 10 ** (1 - places))
      ? format.format(value).replace('-', '−')
      : formatNumber(value, 2),
  );
}

/** All to the same decimals, and to as many as it takes to tell apart those that differ. */
export function formatAlike(values: Values): string[] {
  const distinct = new Set(toDigits(values, MOST_DIGITS)).size;
  let digits = FEWEST_DIGITS;
  while (new Set(toDigits(values, digits)).size < distinct) digits++;
  return toDigits(values, digits);
}
