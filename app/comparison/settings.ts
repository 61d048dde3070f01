/** What each run was asked to do, side by side. */
import type { Option } from '../algorithms/options.ts';
import { findAlgorithm } from '../algorithms/registry.ts';
import { holdsText } from '../data/table.ts';
import { counted } from '../text.ts';
import { className, type Entrant } from './entrant.ts';
import { filterText, shortStep, stepsOf } from './recipes.ts';
import type { SettingRow } from './types.ts';
import { namesListed } from './words.ts';

/** `keys` say what counts as a difference, where two values can read the same and yet differ. */
function settingRow(name: string, label: string, values: (string | null)[], keys: unknown[] = values): SettingRow {
  const differs = new Set(keys).size > 1;
  return { name, label, values, differs, notable: differs };
}

export function algorithmTitle({ run }: Entrant): string {
  return findAlgorithm(run.algorithm)?.title ?? run.algorithm;
}

/** For a run with no result, those that its roles leave. */
function fittedColumns({ run: { roles }, table, result }: Entrant): readonly string[] {
  if (result) return result.columns;
  const setAside = new Set([roles.classColumn, ...roles.identifiers, ...roles.ignored]);
  return table.columns.filter((column, index) => !setAside.has(index) && !holdsText(column)).map(({ name }) => name);
}

/** A run's columns are told by those of its dataset that only others use, unless its own are fewer to name. */
function columnsRow(entrants: readonly Entrant[]): SettingRow {
  const sets = entrants.map((entrant) => new Set(fittedColumns(entrant)));
  const disputed = new Set(sets.flatMap((set) => [...set]).filter((name) => !sets.every((set) => set.has(name))));
  const values = sets.map((set, run) => {
    const count = counted(set.size, 'column');
    const lacking = entrants[run].table.columns
      .map(({ name }) => name)
      .filter((name) => disputed.has(name) && !set.has(name));
    if (lacking.length === 0) return count;
    return lacking.length < set.size
      ? `${count}, without ${namesListed(lacking)}`
      : `${count}: ${namesListed([...set])}`;
  });
  const keys = sets.map((set) => [...disputed].map((name) => Number(set.has(name))).join(''));
  return settingRow('columns', 'Columns', values, keys);
}

function evaluationText({ run: { evaluation }, testName }: Entrant): string {
  switch (evaluation.mode) {
    case 'training':
      return 'all rows';
    case 'test':
      return `test rows of ${testName}`;
    case 'split':
      return `${evaluation.percent}% split, seed ${evaluation.seed}`;
    case 'cross-validation':
      return `${evaluation.folds} folds, seed ${evaluation.seed}`;
  }
}

export function setupRows(entrants: readonly Entrant[]): SettingRow[] {
  const runs = entrants.map(({ run }) => run);
  const datasets = entrants.map(({ run, table }) => `${run.datasetName}, ${counted(table.rowCount, 'row')}`);
  const datasetIds = runs.map(({ datasetId }) => datasetId);
  const evaluations = runs.map(({ evaluation, request }) => JSON.stringify([evaluation, request.testDatasetId]));
  const classes = entrants.map((entrant) => className(entrant) ?? 'none');
  const models = runs.map(({ request }) => (request.modelRunId === undefined ? 'fitted' : 'stored'));
  const filters = runs.map(({ request }) => JSON.stringify({ ...request.rows, origin: undefined }));
  const recipes = entrants.map(stepsOf);
  const versions = runs.map(({ version }) => version);
  return [
    settingRow('algorithm', 'Algorithm', entrants.map(algorithmTitle)),
    settingRow('dataset', 'Dataset', datasets, datasetIds),
    settingRow(
      'rows',
      'Rows',
      runs.map(({ request }) => filterText(request.rows)),
      filters,
    ),
    columnsRow(entrants),
    settingRow(
      'recipe',
      'Preparation',
      recipes.map((steps) => steps.map(shortStep).join(', ') || 'none'),
      recipes.map(String),
    ),
    settingRow('class', 'Class', classes),
    settingRow('evaluation', 'Evaluation', entrants.map(evaluationText), evaluations),
    settingRow(
      'arrangement',
      'Arrangement',
      entrants.map(({ result }) => (result?.kind === 'clusterer' && result.partition) || 'as fitted'),
    ),
    settingRow('model', 'Model', models),
    settingRow('version', 'Version', versions),
  ];
}

function declaredOption({ run }: Entrant, name: string): Option | undefined {
  return findAlgorithm(run.algorithm)?.options[name];
}

/** Whether the run has the option, and not at its default. */
export function isChosen(entrant: Entrant, name: string): boolean {
  return entrant.run.options[name] !== declaredOption(entrant, name)?.default;
}

function optionText(entrant: Entrant, name: string): string | null {
  if (!Object.hasOwn(entrant.run.options, name)) return null;
  const value = entrant.run.options[name];
  const option = declaredOption(entrant, name);
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (option && 'special' in option && option.special?.value === value) return option.special.meaning;
  return String(value) || 'none';
}

function optionRow(entrants: readonly Entrant[], name: string): SettingRow {
  const holders = entrants.filter(({ run }) => Object.hasOwn(run.options, name));
  // Two input files can share a name.
  const keyOf = ({ run }: Entrant) => JSON.stringify([run.options[name], run.request.inputs?.[name]]);
  const label = declaredOption(holders[0], name)?.label ?? name;
  const values = entrants.map((entrant) => optionText(entrant, name));
  const row = settingRow(name, label, values, entrants.map(keyOf));
  // Two algorithms may differ in their defaults, and that is a difference between their runs all the same.
  const disagree = new Set(holders.map(keyOf)).size > 1;
  return { ...row, notable: disagree || (row.differs && holders.some((entrant) => isChosen(entrant, name))) };
}

export function optionRows(entrants: readonly Entrant[]): SettingRow[] {
  const names = new Set(entrants.flatMap(({ run }) => Object.keys(run.options)));
  return [...names].map((name) => optionRow(entrants, name));
}

/** Those that not every run has. */
function ownSteps(entrant: Entrant, entrants: readonly Entrant[]): string {
  const own = stepsOf(entrant).filter((step) => !entrants.every((other) => stepsOf(other).includes(step)));
  return stepsOf(entrant).length === 0 ? 'not prepared' : own.map(shortStep).join(', ');
}

/** The few settings that tell a run from the others, for under its title. */
export function captionOf(
  entrants: readonly Entrant[],
  index: number,
  setup: SettingRow[],
  options: SettingRow[],
): string {
  const entrant = entrants[index];
  const differs = (name: string) => setup.some((row) => row.name === name && row.differs);
  const unlikeFirst = (name: string) => setup.some((row) => row.name === name && row.values[index] !== row.values[0]);
  const elsewhere = unlikeFirst('dataset');
  const told = (row: SettingRow) => `${row.label.toLowerCase()} ${row.values[index]}`;
  const varied = (row: SettingRow) =>
    row.notable && row.values[index] !== null && (!differs('algorithm') || isChosen(entrant, row.name));
  const parts = [
    entrant.run.name && differs('algorithm') && algorithmTitle(entrant),
    elsewhere && entrant.run.datasetName,
    ...options.filter(varied).map(told),
    differs('rows') && entrant.run.request.rows && filterText(entrant.run.request.rows),
    differs('recipe') && ownSteps(entrant, entrants),
    !elsewhere && unlikeFirst('columns') && counted(fittedColumns(entrant).length, 'column'),
    differs('evaluation') && entrant.run.evaluation.mode !== 'training' && evaluationText(entrant),
  ];
  return parts.filter(Boolean).join(' · ');
}
