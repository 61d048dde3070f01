/** Proposes a recipe for a table, with the reason for each step. */
import { momentsOf, rowTotals, skewnessOf } from '../data/moments.ts';
import { median, quantileOf } from '../data/order.ts';
import { columnList } from '../data/references.ts';
import type { Column, Table } from '../data/table.ts';
import { counted, grouped } from '../text.ts';

export interface SuggestedStep {
  /** As `--prepare` takes it. */
  readonly step: string;
  readonly reason: string;
}

export interface SuggestionRequest {
  /** The whole table, whose column numbers a step may use. Its cells are not read. */
  readonly table: Table;
  /** The rows and columns to be fitted. */
  readonly features: Table;
  /** Whether the algorithm finds components itself, as PCA does. */
  readonly decomposes: boolean;
}

/** From here on, columns are many readings of one kind, such as genes or pixels, and are treated alike. */
const WIDE = 50;
/** Beyond this skewness, a tail decides the distances. */
const SKEWED = 2;
/** The 95th percentile of the columns' deviations over their median, under which they seem to share a unit. */
const ALIKE = 4;
/** DESeq2's plotPCA keeps 500 genes of a few samples, and Seurat 2,000 of many cells. */
const KEPT_COLUMNS = { fewRows: 500, manyRows: 2000 };
const FEW_ROWS = 100;
const KEPT_COMPONENTS = 50;
const JUDGED_ROWS = 20;

const least = ({ values }: Column) => values.reduce((low, value) => (value < low ? value : low), Infinity);

function narrowSteps({ table }: SuggestionRequest, numbers: readonly Column[]): SuggestedStep[] {
  const skewed = numbers.filter((column) => least(column) >= 0 && skewnessOf(column.values) > SKEWED);
  const places = skewed.map(({ name }) => table.columns.findIndex((column) => column.name === name));
  const logs = skewed.every((column) => least(column) > 0) ? 'log' : 'log-plus-one';
  const tails = `${counted(skewed.length, 'column')} with a long tail of large values would otherwise decide the distances.`;
  return [
    ...(skewed.length > 0 ? [{ step: `${logs}@${columnList(table, places)}`, reason: tails }] : []),
    { step: 'scale=standard', reason: 'The columns may have different units, so each is given the same spread.' },
  ];
}

function depthSteps(numbers: readonly Column[], rowCount: number): SuggestedStep[] {
  const totals = rowTotals(numbers, rowCount).sort();
  if (totals[0] <= 0) return [];
  const ratio = totals[rowCount - 1] / totals[0];
  const complete = numbers.filter(({ values }) => !values.includes(0)).length;
  const step = complete > numbers.length / 10 ? 'normalise=median-ratio' : 'normalise=total';
  return [{ step, reason: `The rows' totals differ ${ratio.toFixed(1)}-fold, so each row is scaled.` }];
}

function wideSteps({ features: { rowCount }, decomposes }: SuggestionRequest, numbers: readonly Column[]) {
  const steps: SuggestedStep[] = [];
  const rows = Array.from(
    { length: Math.min(rowCount, JUDGED_ROWS) },
    (_, at, count = Math.min(rowCount, JUDGED_ROWS)) =>
      Float64Array.from(numbers, ({ values }) => values[Math.floor((at * rowCount) / count)]),
  );
  const logged =
    median(Float64Array.from(rows, (row) => skewnessOf(row))) > SKEWED && numbers.every((column) => least(column) >= 0);
  if (logged) {
    if (rows.every((row) => row.every((value) => !(value % 1)))) steps.push(...depthSteps(numbers, rowCount));
    steps.push({ step: 'log-plus-one', reason: 'A few large values dwarf the rest of each row, so logs are taken.' });
  }
  const kept = rowCount < FEW_ROWS ? KEPT_COLUMNS.fewRows : KEPT_COLUMNS.manyRows;
  if (numbers.length > kept) {
    const reason = `Of ${grouped(numbers.length)} columns, those that vary little add only noise.`;
    steps.push({ step: `top=${kept}`, reason });
  }
  const spreads = () => Float64Array.from(numbers, ({ values }) => Math.sqrt(momentsOf(values).variance));
  const alike = (deviations: Float64Array) => quantileOf(deviations, 0.95) <= ALIKE * median(deviations);
  steps.push(
    logged || alike(spreads().filter((deviation) => deviation > 0))
      ? { step: 'scale=none', reason: 'The columns seem to share a unit, so their own spreads are kept.' }
      : { step: 'scale=standard', reason: "The columns' spreads differ widely, so each is given the same." },
  );
  if (!decomposes && Math.min(numbers.length, rowCount - 1) > KEPT_COMPONENTS) {
    const reason = 'Distances mean more along a few leading components than across so many columns.';
    steps.push({ step: `components=${KEPT_COMPONENTS}`, reason });
  }
  return steps;
}

export function suggestRecipe(request: SuggestionRequest): SuggestedStep[] {
  const { columns } = request.features;
  const numbers = columns.filter(({ type }) => type === 'numeric');
  if (columns.every(({ type }) => type === 'nominal')) return [];
  return numbers.length >= WIDE ? wideSteps(request, numbers) : narrowSteps(request, numbers);
}
