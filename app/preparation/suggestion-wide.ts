/** The recipe for many readings of one kind: genes, pixels, wavelengths. */
import { momentsOf, skewnessOf } from '../data/moments.ts';
import { median, quantileOf } from '../data/order.ts';
import { mean } from '../data/sum.ts';
import type { Column } from '../data/table.ts';
import { grouped } from '../text.ts';
import { ALIKE, SKEWED } from './suggestion-narrow.ts';
import type { SuggestedStep, SuggestionRequest } from './suggestion.ts';

/** The rows' shape is judged on so many, evenly spaced. */
const JUDGED_ROWS = 20;
/** A row has a long tail if its largest value is this many times its usual one. Logs and pixels never have. */
const LONG_TAIL = 10;
/** DESeq2's plotPCA keeps 500 genes of a few samples, and Seurat 2,000 of many cells. */
const KEPT_COLUMNS = { fewRows: 500, manyRows: 2000 };
const FEW_ROWS = 30;
const KEPT_COMPONENTS = { fewest: 5, most: 50 };
/** Rows share a profile if the columns' means make up this share of the variance of all cells. */
const PROFILE = 0.2;

/** What one pass over the cells shows. */
function survey(numbers: readonly Column[], rowCount: number) {
  const totals = new Float64Array(rowCount);
  const [lows, highs] = [Infinity, -Infinity].map((start) => new Float64Array(rowCount).fill(start));
  let [whole, positiveColumns] = [true, 0];
  for (const { values } of numbers) {
    let positive = true;
    for (let row = 0; row < rowCount; row++) {
      const value = values[row];
      if (Number.isNaN(value)) continue;
      totals[row] += value;
      if (value < lows[row]) lows[row] = value;
      if (value > highs[row]) highs[row] = value;
      if (value <= 0) positive = false;
      if (value !== Math.floor(value)) whole = false;
    }
    positiveColumns += Number(positive);
  }
  const least = lows.reduce((low, value) => Math.min(low, value));
  const most = highs.reduce((high, value) => Math.max(high, value));
  return { totals, whole, positiveColumns, least, most, rowsVary: lows.every((low, row) => low < highs[row]) };
}

type Survey = ReturnType<typeof survey>;

/** Zeros are left out: a picture's background is no tail. */
function hasLongTails(numbers: readonly Column[], rowCount: number): boolean {
  const count = Math.min(rowCount, JUDGED_ROWS);
  const tailed = Array.from({ length: count }, (_, at) => {
    const row = Math.floor((at * rowCount) / count);
    const cells = new Float64Array(numbers.length)
      .map((_, index) => numbers[index].values[row])
      .filter((cell) => cell > 0);
    return cells.length > 0 && skewnessOf(cells) > SKEWED && quantileOf(cells, 1) > LONG_TAIL * median(cells);
  });
  return 2 * tailed.filter(Boolean).length > count;
}

function depthSteps({ totals, whole, positiveColumns }: Survey, columnCount: number): SuggestedStep[] {
  const [least, most] = [0, 1].map((share) => quantileOf(totals, share));
  if (!whole || least <= 0 || least === most) return [];
  const ratio = most / least;
  const differ = ratio < 2 ? `by up to ${Math.ceil(100 * (ratio - 1))}%` : `${ratio.toFixed(1)}-fold`;
  // The median ratio rests on the columns without a 0, of which sparse counts have too few.
  const step = positiveColumns > columnCount / 10 ? 'normalise=median-ratio' : 'normalise=total';
  return [
    { step, reason: `The cells look like counts, and the rows' totals differ ${differ}, so each row is scaled.` },
  ];
}

function logSteps(numbers: readonly Column[], rowCount: number, cells: Survey): SuggestedStep[] {
  // Adding 1 would leave shares and other small values as they were.
  const small = cells.most <= LONG_TAIL;
  if (cells.least < 0 || (small && cells.least === 0) || !hasLongTails(numbers, rowCount)) return [];
  const reason = 'A few large values dwarf the rest of each row, so logs are taken.';
  return [...depthSteps(cells, numbers.length), { step: small ? 'log' : 'log-plus-one', reason }];
}

function spreadsOf(numbers: readonly Column[]) {
  const moments = numbers.map(({ values }) => momentsOf(values));
  const variances = Float64Array.from(moments, ({ variance }) => variance);
  const profile = momentsOf(Float64Array.from(moments, (own) => own.mean)).variance;
  const deviations = variances.filter((variance) => variance > 0).map(Math.sqrt);
  const [usual, high, widest] = [0.5, 0.95, 1].map((share) => quantileOf(deviations, share));
  return {
    vary: deviations.length > 0,
    alike: high <= ALIKE * usual && widest <= ALIKE * high,
    shareProfile: profile > PROFILE * (profile + mean(variances)),
  };
}

export function wideSteps({ features, decomposes }: SuggestionRequest, numbers: readonly Column[]): SuggestedStep[] {
  const { rowCount } = features;
  const cells = survey(numbers, rowCount);
  const steps = logSteps(numbers, rowCount, cells);
  const logged = steps.length > 0;
  const { vary, alike, shareProfile } = logged ? { vary: true, alike: true, shareProfile: false } : spreadsOf(numbers);
  if (!vary) return [];
  if (alike && shareProfile && cells.rowsVary && !decomposes) {
    const reason =
      'The rows follow a common profile, as spectra and pictures do, so they are compared by shape, not level.';
    steps.push({ step: 'normalise=standard', reason });
  }
  const kept = rowCount < FEW_ROWS ? KEPT_COLUMNS.fewRows : KEPT_COLUMNS.manyRows;
  if (alike && numbers.length > kept) {
    const reason = `Of ${grouped(numbers.length)} columns, those that vary least add mostly noise.`;
    steps.push({ step: `top=${kept}`, reason });
  }
  // Dates are not among the numbers, and in milliseconds would outweigh them all.
  const dated = features.columns.some(({ type }) => type === 'date');
  steps.push(
    alike && !dated
      ? { step: 'scale=none', reason: 'The columns seem to share a unit, so their own spreads are kept.' }
      : { step: 'scale=standard', reason: 'The columns may have different units, so each is given the same spread.' },
  );
  // Few rows fix few directions: the later components are those rows' own noise.
  const { fewest, most } = KEPT_COMPONENTS;
  const components = Math.max(fewest, Math.min(most, Math.floor(Math.sqrt(rowCount))));
  if (!decomposes && Math.min(numbers.length, rowCount - 1) > components) {
    const reason = 'Distances mean more along a few leading components than across so many columns.';
    steps.push({ step: `components=${components}`, reason });
  }
  return steps;
}
