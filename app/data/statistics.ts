/** What the Data view says of a column. Each row counts once, whatever its weight. */
import { indexOfLargest, labelWeights, standardDeviation } from './features.ts';
import { knownValues } from './order.ts';
import type { Column, TextPool } from './table.ts';

export interface NumberStatistics {
  readonly minimum: number;
  readonly lowerQuartile: number;
  readonly median: number;
  readonly upperQuartile: number;
  readonly maximum: number;
  readonly mean: number;
  /** The sample standard deviation. NaN for a single value. */
  readonly deviation: number;
}

export interface ColumnStatistics {
  readonly missing: number;
  readonly distinct: number;
  /** For a numeric or date column with a known value. */
  readonly numbers?: NumberStatistics;
  /** For a nominal column with a known value. */
  readonly commonest?: { readonly label: string; readonly count: number };
}

function countDistinct(sorted: Float64Array): number {
  let count = 0;
  for (let index = 0; index < sorted.length; index++) if (index === 0 || sorted[index] !== sorted[index - 1]) count++;
  return count;
}

/** 53 bits of hash, so that texts can be told apart without making a string of each. */
function fingerprint({ bytes, offsets }: TextPool, index: number): number {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let place = offsets[index]; place < offsets[index + 1]; place++) {
    low = Math.imul(low ^ bytes[place], 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ bytes[place], 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** Interpolates between neighbours, as R and NumPy do by default. */
function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  const above = sorted[Math.ceil(place)];
  return below === above ? below : below * (1 - (place % 1)) + above * (place % 1);
}

function numberStatistics(sorted: Float64Array): NumberStatistics {
  const [minimum, lowerQuartile, median, upperQuartile, maximum] = [0, 0.25, 0.5, 0.75, 1].map((share) =>
    quantile(sorted, share),
  );
  // Summing from the median keeps the digits of values that lie far from 0.
  const origin = Number.isFinite(median) ? median : 0;
  const mean = origin + sorted.reduce((sum, value) => sum + (value - origin), 0) / sorted.length;
  const deviation = sorted.length > 1 && Number.isFinite(mean) ? standardDeviation(sorted, mean, null) : NaN;
  return { minimum, lowerQuartile, median, upperQuartile, maximum, mean, deviation };
}

export function columnStatistics(column: Column): ColumnStatistics {
  const known = knownValues(column.values);
  const missing = column.values.length - known.length;
  if (known.length === 0) return { missing, distinct: 0 };
  const { texts } = column;
  if (texts) return { missing, distinct: countDistinct(known.map((index) => fingerprint(texts, index)).sort()) };
  if (column.type !== 'nominal') {
    known.sort();
    return { missing, distinct: countDistinct(known), numbers: numberStatistics(known) };
  }
  const counts = labelWeights(column, null);
  const commonest = indexOfLargest(counts);
  return {
    missing,
    distinct: counts.filter((count) => count > 0).length,
    commonest: { label: column.labels[commonest], count: counts[commonest] },
  };
}
