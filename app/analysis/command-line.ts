/** The command that repeats a run. */
import type { OptionDeclarations, OptionValues } from '../algorithms/options.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { rangeText } from '../data/rows.ts';
import type { RowFilter } from '../preparation/row-filter.ts';
import { NO_RECIPE } from '../preparation/steps.ts';
import type { AnalysisSettings, EvaluationMode } from './types.ts';

/** Weka's seed for shuffling before a split or cross-validation. */
export const DEFAULT_EVALUATION_SEED = 1;

/** Double quotes work in every shell, unless the word holds something that a POSIX shell expands inside them. */
export function quote(word: string): string {
  if (/^[\p{L}\p{N}_@+=:,./-]+$/u.test(word)) return word;
  return /["$`!]|\\(['\\\n]|$)/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}

/** The flags of the options that differ from their defaults. */
export function optionWords(declarations: OptionDeclarations, values: Partial<OptionValues>): string[] {
  return Object.entries(declarations).flatMap(([name, option]) => {
    const value = values[name] ?? option.default;
    const flag = option.flag ? `-${option.flag}` : `--${name}`;
    if (value === option.default) return [];
    if (option.type === 'switch') return [value ? flag : `--no-${name}`];
    return [flag, String(value)];
  });
}

function filterWords({ where = [], exclude = [], onlyRows, excludeRows }: RowFilter = {}): string[] {
  return [
    ...where.flatMap((text) => ['--where', text]),
    ...exclude.flatMap((text) => ['--exclude', text]),
    ...(onlyRows ? ['--only-rows', onlyRows] : []),
    ...(excludeRows ? ['--exclude-rows', excludeRows] : []),
  ];
}

function recipeWords(prepare: readonly string[] | undefined, prepares = false): string[] {
  const steps = prepare?.length === 0 && prepares ? [NO_RECIPE] : (prepare ?? []);
  return steps.flatMap((step) => ['--prepare', step]);
}

function evaluationWords(evaluation: EvaluationMode, test: string | undefined, seedFlag: string): string[] {
  if (evaluation.mode === 'training') return [];
  if (evaluation.mode === 'test') return test === undefined ? [] : ['-T', test];
  const words = evaluation.mode === 'split' ? ['--split', `${evaluation.percent}`] : ['-x', `${evaluation.folds}`];
  return evaluation.seed === DEFAULT_EVALUATION_SEED ? words : [...words, seedFlag, `${evaluation.seed}`];
}

/** `extra` holds further words, unquoted, such as the import flags. `only` lists the fitted columns, in place of the others. */
export function formatCommandLine(
  { algorithm, options, roles, evaluation, prepare, rows }: AnalysisSettings,
  files: {
    readonly training: string;
    readonly test?: string;
    readonly extra?: readonly string[];
    readonly only?: readonly number[];
  },
): string {
  const { name, kind, prepares, options: declarations } = algorithmNamed(algorithm);
  const leftOut = [...roles.identifiers, ...roles.ignored];
  const words = [
    ...['pukeko', name, '-t', files.training],
    ...optionWords(declarations, options),
    ...(roles.classColumn === null ? [] : ['-c', `${roles.classColumn + 1}`]),
    ...(files.only ? ['--only', rangeText(files.only)] : leftOut.length === 0 ? [] : ['--ignore', rangeText(leftOut)]),
    ...filterWords(rows),
    ...recipeWords(prepare, prepares),
    // For a projection, -s is Weka's search.
    ...evaluationWords(evaluation, files.test, kind === 'projection' ? '--shuffle-seed' : '-s'),
    ...(files.extra ?? []),
  ];
  return words.map(quote).join(' ');
}
