/** A column's distribution, split by class. */
import { labelWeights } from './features.ts';
import { holdsText, type Column } from './table.ts';

export interface HistogramSeries {
  /** An index into the class column's labels, or −1 for all other rows. */
  readonly classIndex: number;
  readonly name: string;
  readonly counts: readonly number[];
}

/**
 * Bin i holds `labels[i]`, or the values from edges[i] up to but not including edges[i + 1]. Where the bins are
 * `exact`, the only such value is edges[i] itself.
 */
export type Bins =
  { readonly labels: readonly string[] } | { readonly edges: readonly number[]; readonly exact: boolean };
export type Histogram = Bins & { readonly series: readonly HistogramSeries[] };

interface Binning {
  readonly bins: Bins;
  readonly count: number;
  /** Negative for a value in no bin. */
  readonly binOf: (value: number) => number;
}

const MOST_BINS = 30;
const MOST_CLASSES = 40;
const DAY = 86_400_000;

/** The `most` commonest labels, in the column's order, and each label's place among them. The rest come after. */
function commonestLabels(column: Column, most: number): { kept: number[]; places: Int32Array } {
  const counts = labelWeights(column, null);
  const byCount = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const kept = byCount.slice(0, most).sort((a, b) => a - b);
  const places = new Int32Array(counts.length).fill(kept.length);
  kept.forEach((label, place) => (places[label] = place));
  return { kept, places };
}

function labelBinning(column: Column): Binning {
  const { kept, places } = commonestLabels(column, column.labels.length > MOST_BINS ? MOST_BINS - 1 : MOST_BINS);
  const labels = kept.map((label) => column.labels[label]);
  if (kept.length < column.labels.length) labels.push(`${column.labels.length - kept.length} others`);
  return { bins: { labels }, count: labels.length, binOf: (value) => places[value] ?? -1 };
}

/** The least of 1, 2 or 5 times a power of ten that is `least` or more. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function numberBinning({ values, type }: Column): Binning | null {
  let [minimum, maximum, known, whole] = [Infinity, -Infinity, 0, true];
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    minimum = Math.min(minimum, values[row]);
    maximum = Math.max(maximum, values[row]);
    whole &&= Number.isInteger(values[row]);
    known++;
  }
  if (known === 0) return null;
  const wanted = Math.min(MOST_BINS, Math.ceil(2 * Math.sqrt(known)));
  const magnitude = Math.max(-minimum, maximum);
  const least = Math.max(
    maximum / wanted - minimum / wanted || magnitude / 10,
    whole ? 1 : 0,
    magnitude * 1e-13,
    1e-300,
  );
  const step = type === 'date' && least > DAY / 4 ? DAY * roundStep(Math.max(1, least / DAY)) : roundStep(least);
  // 0.3 / 0.1 falls just short of 3, and 3 × 0.1 lies just past 0.3.
  const stepsTo = (value: number) => Math.floor(value / step + 1e-9);
  const first = stepsTo(minimum);
  const count = stepsTo(maximum) - first + 1;
  const edges = Array.from({ length: count + 1 }, (_, edge) => Number(((first + edge) * step).toPrecision(15)));
  return {
    bins: { edges, exact: whole && step === 1 },
    count,
    binOf: (value) => (Number.isFinite(value) ? stepsTo(value) - first : -1),
  };
}

/** Only a nominal class splits it. Null for a column with nothing to count. */
export function histogram(column: Column, classColumn: Column | null): Histogram | null {
  if (holdsText(column)) return null;
  const binning = column.type === 'nominal' ? labelBinning(column) : numberBinning(column);
  if (!binning) return null;
  const classes = classColumn?.type === 'nominal' ? classColumn : null;
  const { kept, places } = classes ? commonestLabels(classes, MOST_CLASSES) : { kept: [], places: [] };
  const series = [...kept, -1].map((classIndex) => ({
    classIndex,
    name: classes ? (classes.labels[classIndex] ?? 'Other or missing') : 'Rows',
    counts: new Array<number>(binning.count).fill(0),
  }));
  for (let row = 0; row < column.values.length; row++) {
    const bin = binning.binOf(column.values[row]);
    if (bin >= 0) series[classes ? (places[classes.values[row]] ?? kept.length) : 0].counts[bin]++;
  }
  const filled = series.filter(({ counts }) => counts.some((count) => count > 0));
  return filled.length > 0 ? { ...binning.bins, series: filled } : null;
}
