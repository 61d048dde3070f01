/** A run as the sheets of a workbook: its rows, what it found, and how it was made. */
import type { Option, OptionValue } from '../algorithms/options.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { hasLoadings, type ProjectionSummary } from '../algorithms/summary.ts';
import { sum } from '../data/sum.ts';
import { holdsText, numericColumn, type Column, type Table } from '../data/table.ts';
import { METRICS } from '../evaluation/metrics.ts';
import { tableSheet } from '../formats/xlsx/write-table.ts';
import type { Sheet, SheetCell } from '../formats/xlsx/write.ts';
import { describeStep } from '../preparation/steps.ts';
import {
  arrangementOf,
  labelsOf,
  namesOf,
  partitionOf,
  plainName,
  withArrangement,
} from './arrangement/arrangement.ts';
import { COSMETIC } from './methods/algorithms.ts';
import { methodsOf, type Account } from './methods/methods.ts';
import { allWarnings } from './outcome-json.ts';
import { analysedRows, inputsOf, recipeOf } from './prepare.ts';
import type { ClusterOutcome, Outcome } from './types.ts';

/** A column of more labels is more like a name than a trait. */
const MOST_LABELS = 50;

type Line = readonly SheetCell[];

function sheetOf(name: string, header: readonly string[], lines: readonly Line[], widths?: number[]): Sheet {
  return { name, header, rowCount: lines.length, cellsAt: (row) => lines[row], widths };
}

/** With an arrangement, however plain, the rows' table has a column of names. */
export function withNames(outcome: Outcome): Outcome {
  if (outcome.kind !== 'clusterer' || arrangementOf(outcome.model)) return outcome;
  return { ...outcome, model: withArrangement(outcome.model, { steps: [], labels: labelsOf(outcome) }) };
}

/** For all rows and then for each group, the mean of `measure` over the known cells. */
function meansOf({ values }: Column, groups: Int32Array, count: number, measure: (value: number) => number): number[] {
  const [sums, counts] = [new Float64Array(count), new Float64Array(count)];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    sums[groups[row]] += measure(values[row]);
    counts[groups[row]]++;
  }
  return [sum(sums) / sum(counts), ...sums.map((total, group) => total / counts[group])];
}

/** Two decimals would hide a small number. */
const figure = (number: number): SheetCell => (Math.abs(number) >= 1 ? { number, style: 'rounded' } : number);
const share = (number: number): SheetCell => ({ number, style: 'share' });

function profileSheet(outcome: ClusterOutcome, subject: Table, { settings, table }: Account): Sheet {
  const { sizes, rowCount, clustering, model } = outcome;
  const noise = rowCount - sum(sizes);
  const counts = noise > 0 ? [...sizes, noise] : sizes;
  const groups = clustering.assignments.map((cluster) => (cluster < 0 ? sizes.length : cluster));
  const fitted = new Set(inputsOf(model).map(({ name }) => name));
  const identifiers = new Set(settings.roles.identifiers.map((index) => table.columns[index].name));
  const telling = (column: Column) =>
    !holdsText(column) &&
    column.labels.length <= MOST_LABELS &&
    (fitted.has(column.name) || !identifiers.has(column.name));
  const linesOf = (column: Column): Line[] => {
    const lead = [column.name, fitted.has(column.name) ? 'yes' : 'no'];
    const means = (measure: (value: number) => number) => meansOf(column, groups, counts.length, measure);
    if (column.type === 'numeric') return [[...lead, 'mean', ...means(Number).map(figure)]];
    if (column.type === 'date') return [[...lead, 'mean', ...means(Number).map((date) => ({ date }))]];
    return column.labels.map((label, index) => [
      ...[...lead, `share of ${label}`],
      ...means((value) => Number(value === index)).map(share),
    ]);
  };
  const { columns } = analysedRows(outcome, { ...subject, columns: subject.columns.filter(telling) });
  const fittedFirst = columns.toSorted((one, other) => Number(fitted.has(other.name)) - Number(fitted.has(one.name)));
  const names = [...namesOf(outcome), ...(noise > 0 ? [plainName(-1)] : [])];
  return sheetOf(
    'Profiles',
    ['Column', 'Fitted', 'Figure', 'All rows', ...names],
    [
      ['Rows', null, 'count', rowCount, ...counts],
      ['Rows', null, 'share', ...[rowCount, ...counts].map((count) => share(count / rowCount))],
      ...fittedFirst.flatMap(linesOf),
    ],
  );
}

function loadingSheet({ inputs, loadings, componentCount }: ProjectionSummary): Sheet {
  const components = Array.from({ length: componentCount }, (_, component) => component);
  return {
    name: 'Loadings',
    header: ['Column', ...components.map((component) => `PC${component + 1}`)],
    rowCount: inputs.length,
    cellsAt: (row) => [inputs[row], ...components.map((component) => loadings[component * inputs.length + row])],
    filters: true,
  };
}

function optionCell(option: Option, value: OptionValue): string | number {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return 'special' in option && option.special?.value === value ? option.special.meaning : value;
}

function settingSheet(account: Account, commandLine: string | undefined): Sheet {
  const { outcome, tableName, testName, version, source } = account;
  const { model, metrics, rowCount, kept } = outcome;
  const algorithm = algorithmNamed(model.algorithm);
  const { paragraph, references } = methodsOf(account);
  const lines: [string, string | number | null | undefined][] = [
    ['Methods', paragraph],
    ...references.map((reference): [string, string] => ['Reference', reference]),
    ['Table', tableName],
    ['Test table', testName],
    ['Applied', source],
    ['Rows analysed', rowCount],
    ['Rows left out', kept && kept.of - rowCount],
    ...recipeOf(model).map((text, at): [string, string] => [`Step ${at + 1}`, `${text}: ${describeStep(text)}`]),
    ['Algorithm', algorithm.title],
    ...Object.entries(algorithm.options)
      .filter(([name]) => !COSMETIC.has(name))
      .map(([name, option]): [string, string | number] => [option.label, optionCell(option, model.options[name])]),
    ['Changes after the fit', partitionOf(model)],
    ...METRICS.map(({ name, label }): [string, number | null] => [label, metrics[name]]),
    ...allWarnings(outcome).map((warning): [string, string] => ['Warning', warning]),
    ['Command line', commandLine],
    ['Pukeko version', version],
  ];
  const wrapped = (text: string | number): SheetCell =>
    typeof text === 'number' ? { number: text, style: 'wrapped' } : { text, style: 'wrapped' };
  const given = lines.flatMap(([name, value]) => ((value ?? '') === '' ? [] : [[name, value ?? ''].map(wrapped)]));
  return sheetOf('Settings', ['Setting', 'Value'], given, [28, 110]);
}

/** A spreadsheet flags every number that is stored as text. */
function numbered(column: Column): Column {
  if (column.name !== 'cluster') return column;
  return numericColumn(
    column.name,
    column.values.map((label) => Number(column.labels[label])),
  );
}

/** `rows` is the table of results of `withNames(outcome)`, or some of its rows. */
export function runSheets(account: Account, rows: Table, subject: Table, commandLine?: string): Sheet[] {
  const { outcome } = account;
  return [
    tableSheet(outcome.kind === 'clusterer' ? { ...rows, columns: rows.columns.map(numbered) } : rows),
    ...(outcome.kind === 'clusterer' ? [profileSheet(outcome, subject, account)] : []),
    ...(hasLoadings(outcome.summary) ? [loadingSheet(outcome.summary)] : []),
    settingSheet(account, commandLine),
  ];
}
