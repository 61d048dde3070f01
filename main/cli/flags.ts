/** The flags that do not belong to one algorithm. */
import { DEFAULT_EVALUATION_SEED } from '../../app/analysis/command-line.ts';
import type { AnalysisSettings, EvaluationMode } from '../../app/analysis/types.ts';
import { UsageError } from '../../app/errors.ts';
import { importFlags } from '../../app/formats/flags.ts';
import { checkRecipe, steps, stepUsage } from '../../app/preparation/steps.ts';
import { parseNumber, type Arguments, type Flag } from './arguments.ts';
import { joiningFlags } from './joining.ts';

const MOST_THREADS = 256;

const declared = {
  train: { short: ['t'], valueName: 'FILE', help: 'The rows to fit.' },
  test: { short: ['T'], valueName: 'FILE', help: 'Rows to apply the model to. Columns are matched by name.' },
  class: {
    short: ['c'],
    valueName: 'COLUMN',
    help: 'The class: left out of the fit, and used to judge it. first, last, a number from 1, or a name.',
  },
  ignore: {
    valueName: 'LIST',
    repeatable: true,
    help: 'Columns to leave out of the fit and keep in --out: numbers, ranges or names, as in 1,4-6,notes.',
  },
  only: { valueName: 'LIST', repeatable: true, help: 'Fits these columns alone.' },
  where: {
    valueName: 'CONDITION',
    repeatable: true,
    help: "Fits only the rows for which it holds, as in 'age >= 18'. It takes < <= > >= = and !=.",
  },
  exclude: { valueName: 'CONDITION', repeatable: true, help: 'Leaves out the rows for which it holds.' },
  'only-rows': { valueName: 'LIST', repeatable: true, help: 'Fits these rows alone, by number from 1: 1-40,52.' },
  'exclude-rows': { valueName: 'LIST', repeatable: true, help: 'Leaves out these rows, by number from 1.' },
  prepare: {
    valueName: 'STEP',
    repeatable: true,
    help:
      `A step of the recipe, in order: ${steps.map(stepUsage).join(', ')}. STEP@LIST limits it to some columns. ` +
      'auto is the suggested recipe, and none is no recipe.',
  },
  transpose: { help: 'Swaps rows and columns first. A text column names the new columns.' },
  split: { valueName: 'PERCENT', help: 'Fits this share of the shuffled rows, and judges on the rest.' },
  folds: { short: ['x'], valueName: 'N', help: 'Cross-validates the log likelihood of a density model.' },
  'shuffle-seed': {
    short: ['s'],
    valueName: 'N',
    help: `Seeds the shuffle of --split and -x. Default: ${DEFAULT_EVALUATION_SEED}.`,
  },
  'save-model': { short: ['d'], valueName: 'FILE', help: 'Writes the model, as JSON.' },
  'load-model': { short: ['l'], valueName: 'FILE', help: 'Applies a saved model instead of fitting one.' },
  predictions: {
    short: ['p'],
    valueName: 'LIST',
    help: "Prints each row's cluster with these columns (0: none), in place of the report.",
  },
  out: { valueName: 'FILE', help: 'Writes the rows with their results, to a .arff, .csv or .xlsx file.' },
  json: { help: 'Prints JSON in place of the report.' },
  explain: {
    help: "Adds each cluster's markers, rule and stability, or each component's strongest columns and what it follows.",
  },
  save: { help: 'Keeps the run in the workspace.' },
  workspace: { valueName: 'DIR', help: "The workspace's folder. Default: $PUKEKO_WORKSPACE, else the desktop app's." },
  threads: { valueName: 'N', help: 'The result does not depend on it. Default: one for each core.' },
} satisfies Record<string, Omit<Flag, 'name'>>;

export function sharedFlags(...names: (keyof typeof declared)[]): Flag[] {
  return names.map((name) => ({ name, ...declared[name] }));
}

/** The flags that `loadTable` reads. */
export const readingFlags: readonly Flag[] = [...sharedFlags('transpose'), ...joiningFlags, ...importFlags];

/** The flags that `preparationFromFlags` reads. */
export const preparingFlags: readonly Flag[] = sharedFlags('where', 'exclude', 'only-rows', 'exclude-rows', 'prepare');

/** Undefined where no flag leaves a row out. */
export function filterFromFlags(given: Arguments): AnalysisSettings['rows'] {
  const rows = {
    ...(given.has('where') && { where: given.all('where') }),
    ...(given.has('exclude') && { exclude: given.all('exclude') }),
    ...(given.has('only-rows') && { onlyRows: given.all('only-rows').join() }),
    ...(given.has('exclude-rows') && { excludeRows: given.all('exclude-rows').join() }),
  };
  return Object.keys(rows).length > 0 ? rows : undefined;
}

/** Each field is there only where a flag asks for it. */
export function preparationFromFlags(given: Arguments): Pick<AnalysisSettings, 'prepare' | 'rows'> {
  checkRecipe(given.all('prepare'));
  const rows = filterFromFlags(given);
  return { ...(given.has('prepare') && { prepare: given.all('prepare') }), ...(rows && { rows }) };
}

export function threadsFromFlags(given: Arguments): number | undefined {
  return given.integer('threads', 1, MOST_THREADS);
}

/** From `-T`, `--split`, `-x` and `-s`. */
export function evaluationFromFlags(given: Arguments): EvaluationMode {
  const modes = ['test', 'split', 'folds'].filter((name) => given.has(name)).map((name) => given.spellings[name]);
  if (modes.length > 1) throw new UsageError(`${modes.join(' and ')} are different ways to judge a fit. Keep one.`);
  const seed = given.integer('shuffle-seed', -(2 ** 31)) ?? DEFAULT_EVALUATION_SEED;
  const folds = given.integer('folds', 2);
  if (folds !== undefined) return { mode: 'cross-validation', folds, seed };
  const share = given.text('split');
  if (share === undefined) return { mode: given.has('test') ? 'test' : 'training' };
  const percent = parseNumber(share.replace(/%$/, ''));
  if (percent > 0 && percent < 100) return { mode: 'split', percent, seed };
  throw new UsageError(`--split must be a percentage above 0 and below 100, not "${share}".`);
}
