/** Tables and shortcuts for the tests of recipes. */
import { analyse } from '../../app/analysis/analyse.ts';
import { Random } from '../../app/data/random.ts';
import { followRecipe, learnRecipe } from '../../app/preparation/recipe.ts';
import { steps } from '../../app/preparation/steps.ts';
import { engine } from './analysis.ts';
import { tableOf } from './tables.ts';

export const quiet = { engine, progress: () => undefined };

/** Every step, as it can be taken on `measurements`. */
export const STEP_TEXTS = steps.flatMap(({ name, takes, levels }) =>
  levels ? `${name}=batch` : takes === 'column' ? [`${name}=batch`, `${name}=age`] : takes ? `${name}=3` : name,
);

export const cellsOf = ({ columns }) => Object.fromEntries(columns.map(({ name, values }) => [name, [...values]]));
export const rangeOf = (count, cell) => Array.from({ length: count }, (_, index) => cell(index));

/** Positive numbers in two groups, with a share of them missing, and then a batch and an age. */
export function measurements({ rows = 24, columns = 5, missing = 0, seed = 1 } = {}) {
  const random = new Random(seed);
  const cell = (column) => (row) => {
    const value = Math.exp(column / 2 + (row % 2) * (column % 2 ? 2 : -1) + 0.3 * random.nextNormal());
    // The first two columns keep every row usable.
    return column > 1 && random.nextDouble() < missing ? null : value;
  };
  return {
    ...Object.fromEntries(rangeOf(columns, (column) => [`x${column}`, rangeOf(rows, cell(column))])),
    batch: rangeOf(rows, (row) => 'abc'[row % 3]),
    age: rangeOf(rows, () => 20 + random.nextInt(50)),
  };
}

/** Counts of genes, in which row i has the depth `depthOf(i)`, and odd rows differ from even ones by `effect`. */
export function counts({ rows = 24, columns = 300, depthOf = () => 1, effect = 0.3, seed = 1 } = {}) {
  const random = new Random(seed);
  const gene = (index) => {
    const [level, change] = [4 + 1.5 * random.nextNormal(), effect * random.nextNormal()];
    const count = (row) => Math.round(depthOf(row) * Math.exp(level + (row % 2) * change + 0.1 * random.nextNormal()));
    return [`g${index}`, rangeOf(rows, count)];
  };
  return Object.fromEntries(rangeOf(columns, gene));
}

const isFitted = ({ name }) => !['batch', 'age'].includes(name);

/** Learns from every row, in every column but the batch and the age. */
export function learn(texts, table) {
  const features = { ...table, columns: table.columns.filter(isFitted) };
  return learnRecipe(texts, { table, features, rows: null }, quiet);
}

export const follow = (recipe, table, rows?) => followRecipe(recipe, { table, rows }, quiet);

/** A whole run, on every column but the batch and the age. */
export function runWith(algorithm, cells, { testTable, model, context, ...settings } = {}) {
  const table = cells.columns ? cells : tableOf(cells);
  const ignored = [...table.columns.keys()].filter((index) => !isFitted(table.columns[index]));
  const roles = { classColumn: null, identifiers: [], ignored };
  const evaluation = { mode: testTable ? 'test' : 'training' };
  return analyse(
    { settings: { algorithm, options: {}, roles, evaluation, ...settings }, table, testTable, model },
    { ...quiet, ...context },
  );
}
