/**
 * Warns where a result of one of Weka's algorithms, which take a table as it is, mainly follows the rows' totals, one
 * wild row, or the columns' units. Each check first rules itself out from what the model knows of its columns, or from
 * a column or three, so that a sound table is not read again.
 */
import type { Algorithm } from '../algorithms/algorithm.ts';
import { hasLoadings, type Advice, type Remedy } from '../algorithms/summary.ts';
import { indexOfLargest } from '../data/features.ts';
import { momentsOf, rowTotals } from '../data/moments.ts';
import { median } from '../data/order.ts';
import { sourceRow, type Rows } from '../data/rows.ts';
import { sum } from '../data/sum.ts';
import { selectRows, type Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { describeWild } from '../preparation/findings.ts';
import { quoted } from '../preparation/step.ts';
import { SUGGESTED } from '../preparation/steps.ts';
import { wildValues } from '../preparation/wild-values.ts';
import { named } from '../wording.ts';
import type { RowsFit } from './fit.ts';
import { recipeOf } from './prepare.ts';

export interface Suspect extends Pick<RowsFit, 'model' | 'chosen' | 'fitted' | 'training'> {
  readonly algorithm: Algorithm;
  /** Which of the table's rows were fitted. */
  readonly rows: Rows;
  readonly suggest: () => readonly string[];
  readonly engine: Engine;
}

/** The totals are a matter of depth only over many columns, and only if they differ. */
const TOTALS = { fewestColumns: 50, leastRatio: 1.3, mostRows: 300 };
/** The share of the totals' variance that a result must follow: in counts, and in other values. */
const FOLLOWS = { counts: 0.6, others: 0.9 };
const FEWEST_ROWS = 6;
/** At most so many columns hold this share of the variance, and each has so many times the others' median deviation. */
const UNITS = { mostColumns: 3, share: 0.95, deviations: 10 };

const percent = (share: number) => `${Math.floor(100 * share)}%`;

/** The message ends with the flags that do as the remedy does. */
function withRecipe(claim: string, label: string, prepare: readonly string[]): Advice {
  const flags = prepare.map((step) => `--prepare ${quoted(step)}`).join(' ');
  return { message: `${claim} ${label} (${flags}).`, remedy: { label, options: {}, prepare } };
}

function withoutRow(claim: string, row: number): Advice {
  const remedy: Remedy = { label: `Leave out row ${row + 1}`, options: {}, rows: { excludeRows: `${row + 1}` } };
  return { message: `${claim} Check that row, or leave it out (--exclude-rows ${row + 1}).`, remedy };
}

function squaredCorrelation(first: Float64Array, second: Float64Array): number {
  const [x, y] = [momentsOf(first), momentsOf(second)];
  const products = first.reduce((total, value, row) => total + (value - x.mean) * (second[row] - y.mean), 0);
  return (products / (x.count - 1)) ** 2 / (x.variance * y.variance);
}

/** The share of the variance that lies between the clusters, less what so many would explain by chance. */
function shareBetween(values: Float64Array, clusters: Int32Array): number {
  const groups = [...new Set(clusters)].map((cluster) =>
    momentsOf(values.filter((_, row) => clusters[row] === cluster)),
  );
  const within = sum(groups.map(({ count, variance }) => (count - 1) * variance)) / (values.length - groups.length);
  return 1 - within / momentsOf(values).variance;
}

function followsTotals({ algorithm, model, fitted, training, chosen, suggest, engine }: Suspect): Advice | undefined {
  const steps = recipeOf(model);
  const { rowCount, columns } = chosen;
  if (columns.length < TOTALS.fewestColumns || steps.some((text) => text.startsWith('normalise='))) return;
  if (!model.recipe && model.features.some(({ minimum }) => minimum < 0)) return;
  const count = Math.min(rowCount, TOTALS.mostRows);
  const sample = Int32Array.from({ length: count }, (_, at) => Math.floor((at * rowCount) / count));
  const sampled = (table: Table) => (count < rowCount ? selectRows(table, sample) : table);
  const numbers = sampled({ ...chosen, columns: columns.filter(({ type }) => type === 'numeric') }).columns;
  const totals = rowTotals(numbers, count);
  const ratio = Math.max(...totals) / Math.min(...totals);
  if (numbers.length < TOTALS.fewestColumns || !(ratio >= TOTALS.leastRatio && ratio < Infinity)) return;

  const share =
    algorithm.kind === 'projection'
      ? squaredCorrelation(totals, algorithm.scores(model, sampled(fitted), engine, 1).values)
      : shareBetween(
          totals,
          sample.map((row) => training?.assignments[row] ?? 0),
        );
  if (!(share >= FOLLOWS.counts) || numbers.some(({ values }) => values.some((value) => value < 0))) return;
  const normalising = suggest().find((text) => text.startsWith('normalise='));
  if (!normalising && share < FOLLOWS.others) return;
  const evidence = count < rowCount ? ` in a sample of ${count} rows` : '';
  const claim =
    algorithm.kind === 'projection'
      ? `The first component mainly follows the rows' totals (r = ${Math.sqrt(share).toFixed(2)}${evidence})`
      : `The clusters mainly follow the rows' totals (they explain ${percent(share)} of their variance${evidence})`;
  const full = `${claim}, which differ ${ratio.toFixed(1)}-fold, as they do with sequencing depth.`;
  if (normalising && steps.length === 0) return withRecipe(full, 'Use the suggested recipe', [SUGGESTED]);
  return withRecipe(full, 'Scale the rows first', [normalising ?? 'normalise=total', ...steps]);
}

/** The row that lies furthest from the mean, and its share of the sum of squares. */
function furthest(values: Float64Array): { position: number; share: number } {
  const { count, mean, variance } = momentsOf(values);
  let [position, most] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    const distance = Math.abs(values[row] - mean);
    if (distance > most) [position, most] = [row, distance];
  }
  return { position, share: most ** 2 / (variance * (count - 1)) };
}

function componentOfOneRow({ algorithm, model, fitted, rows, engine }: Suspect): Advice | undefined {
  if (algorithm.kind !== 'projection') return;
  const summary = algorithm.summarise(model);
  if (!hasLoadings(summary)) return;
  // Among few rows, one holds much of a component by chance.
  const bar = Math.max(0.5, Math.min(0.8, 12 / fitted.rowCount));
  // A row that makes the component also stands out in the column that weighs most in it.
  const heaviest = summary.inputs[indexOfLargest(summary.loadings.slice(0, summary.inputs.length).map(Math.abs))];
  const column = fitted.columns.find(({ name }) => name === heaviest);
  if (!column || !(furthest(column.values).share >= bar / 2)) return;
  const { position, share } = furthest(algorithm.scores(model, fitted, engine, 1).values);
  if (!(share >= bar)) return;
  const row = sourceRow(rows, position);
  return withoutRow(`Row ${row + 1} alone gives the first component ${percent(share)} of its variance.`, row);
}

function clusterOfOneRow({ algorithm, model, training, chosen, rows }: Suspect): Advice | undefined {
  if (algorithm.kind !== 'clusterer' || !training) return;
  const { assignments } = training;
  const sizes = new Int32Array(algorithm.summarise(model).clusterCount);
  for (let row = 0; row < assignments.length; row++) sizes[assignments[row]]++;
  if (!sizes.includes(1)) return;
  for (const column of chosen.columns.filter(({ type }) => type === 'numeric')) {
    const wild = wildValues(column.values).find(({ rows: [first] }) => sizes[assignments[first]] === 1);
    if (!wild) continue;
    const row = sourceRow(rows, wild.rows[0]);
    return withoutRow(`A whole cluster is spent on row ${row + 1} alone: ${describeWild(column, wild, rows)}.`, row);
  }
}

/** The fitted columns whose own units count. */
function unscaledColumns({ algorithm, model }: Suspect): number[] {
  const summary = algorithm.summarise(model);
  const numbers = [...model.features.keys()].filter((index) => {
    const { type, minimum, maximum } = model.features[index];
    return type !== 'nominal' && maximum > minimum;
  });
  if (hasLoadings(summary)) return summary.matrixKind === 'covariance' ? numbers : [];
  const measured = 'space' in summary ? numbers.filter((index) => summary.space.divisors[index] > 0) : [];
  return 'space' in summary && measured.every((index) => summary.space.divisors[index] === 1) ? measured : [];
}

function followsUnits(suspect: Suspect): Advice | undefined {
  const { model, fitted, suggest } = suspect;
  const steps = recipeOf(model);
  // Components differ in spread by design.
  if (steps.some((text) => text.startsWith('components='))) return;
  const indices = unscaledColumns(suspect);
  const ranges = Float64Array.from(indices, (index) => model.features[index].maximum - model.features[index].minimum);
  const least = ranges.reduce((low, range) => Math.min(low, range), Infinity);
  if (indices.length < 2 || ranges[indexOfLargest(ranges)] < 3 * (indices.length < 10 ? least : median(ranges))) return;

  const ranked = indices
    .map((index) => ({ name: fitted.columns[index].name, variance: momentsOf(fitted.columns[index].values).variance }))
    .sort((first, second) => second.variance - first.variance);
  const variances = Float64Array.from(ranked, ({ variance }) => variance);
  for (let count = 1; count <= Math.min(UNITS.mostColumns, ranked.length / 2); count++) {
    const share = sum(variances.subarray(0, count)) / sum(variances);
    if (share < UNITS.share || variances[count - 1] < UNITS.deviations ** 2 * median(variances.slice(count))) continue;
    const names = ranked.slice(0, count).map(({ name }) => name);
    const claim =
      `The result mainly follows the units: unscaled, the ${named('column', names)} ` +
      `${count === 1 ? 'holds' : 'hold'} ${percent(share)} of the variance.`;
    const scales = (text: string) => /^scale=(standard|range|robust)$/.test(text);
    if (steps.length === 0 && suggest().some(scales)) return withRecipe(claim, 'Use the suggested recipe', [SUGGESTED]);
    const others = steps.filter((text) => !text.startsWith('scale='));
    return withRecipe(claim, 'Standardise the columns', [...others, 'scale=standard']);
  }
}

/** One at most, since a wild row also looks like a large unit, and a deep one like a wild one. */
export function pitfallsOf(suspect: Suspect): Advice[] {
  if (suspect.algorithm.wekaClasses.length === 0 || suspect.fitted.rowCount < FEWEST_ROWS) return [];
  const found =
    followsTotals(suspect) ?? componentOfOneRow(suspect) ?? clusterOfOneRow(suspect) ?? followsUnits(suspect);
  return found ? [found] : [];
}
