/** All that can be decided about a run, and all that can be wrong with its command line, before any file is read. */
import type { Algorithm } from '../../app/algorithms/algorithm.ts';
import { resolveOptions, type OptionValues } from '../../app/algorithms/options.ts';
import { algorithmNamed } from '../../app/algorithms/registry.ts';
import type { AnalysisSettings, EvaluationMode } from '../../app/analysis/types.ts';
import { UsageError } from '../../app/errors.ts';
import type { OutputFormat } from '../../app/formats/types.ts';
import { outputFormatOf } from '../files/tables.ts';
import type { Arguments } from './arguments.ts';
import { checkDestinations, wekaOutputFormat } from './destinations.ts';
import { evaluationFromFlags, preparationFromFlags, threadsFromFlags } from './flags.ts';
import { STDIN } from './input.ts';
import { parseRanker, withComponentLimit } from './ranker.ts';
import { isFilter, parseRun } from './syntax.ts';

export interface Plan {
  readonly algorithm: Algorithm;
  readonly given: Arguments;
  readonly options: OptionValues;
  readonly evaluation: EvaluationMode;
  readonly preparation: Pick<AnalysisSettings, 'prepare' | 'rows'>;
  /** The file to fit, or to apply the loaded model to. */
  readonly path: string;
  readonly testPath?: string;
  readonly out?: { readonly path: string; readonly format: OutputFormat };
  readonly filter: boolean;
  readonly leastMerit?: number;
  readonly threads?: number;
  readonly notes: readonly string[];
}

/** The long names of an algorithm's options of one type. */
export function fileOptions({ options }: Algorithm, type: 'input-file' | 'output-file'): string[] {
  return Object.keys(options).filter((name) => options[name].type === type);
}

/** Weka passes over -x where it cannot use it, and scripts rely on that. */
function dropIdleFolds(algorithm: Algorithm, given: Arguments): string[] {
  const idle = !algorithm.density || given.has('test') || given.has('load-model');
  if (!given.has('folds') || !idle) return [];
  delete given.values.folds;
  return ['-x has no effect here, as in Weka: it needs a density model, fitted and judged on -t alone.'];
}

function choosePaths(command: string, given: Arguments): Pick<Plan, 'path' | 'testPath'> {
  const [train, test] = [given.text('train'), given.text('test')];
  if (train !== undefined) return { path: train, testPath: test };
  if (given.has('load-model')) {
    if (test === undefined) throw new UsageError('-l needs rows to apply the model to. Add -T FILE.');
    return { path: test };
  }
  if (isFilter(command) && !process.stdin.isTTY) return { path: STDIN, testPath: test };
  throw new UsageError(
    `Name the file to fit: pukeko ${command} -t FILE. "pukeko ${command} --help" lists the options.`,
  );
}

function requireWholeBatch(given: Arguments): void {
  const parts = ['second-input', 'second-out'].filter((name) => given.has(name));
  if (parts.length === 1 || (given.has('batch') && parts.length === 0)) {
    throw new UsageError('Batch mode needs both a second input (-r FILE) and a second output (-s FILE).');
  }
}

export function planRun(command: string, args: readonly string[]): Plan {
  const algorithm = algorithmNamed(command);
  const asWeka = command !== algorithm.name;
  const { given, options, notes } = parseRun(algorithm, command, args);
  const { count, threshold } = parseRanker(given.text('search'));
  const resolved = resolveOptions(algorithm, withComponentLimit(algorithm, options, count));
  if (asWeka) notes.push(...dropIdleFolds(algorithm, given));
  const evaluation = evaluationFromFlags(given);
  const preparation = preparationFromFlags(given);
  const paths = choosePaths(command, given);
  const threads = threadsFromFlags(given);
  requireWholeBatch(given);

  const outputs = fileOptions(algorithm, 'output-file');
  const chosen = [...Object.keys(options), ...(preparation.prepare ? ['prepare'] : [])];
  const idle = chosen.filter((name) => given.has('load-model') && !outputs.includes(name));
  if (idle.length > 0) notes.push(`A loaded model keeps its own options. Not applied: --${idle.join(', --')}.`);
  if (given.has('shuffle-seed') && !('seed' in evaluation)) {
    notes.push(`${given.spellings['shuffle-seed']} has no effect without --split or -x. The seed of a fit is -S.`);
  }
  const formatOf = asWeka ? wekaOutputFormat : outputFormatOf;
  const outPath = given.text('out');
  const out = outPath === undefined ? undefined : { path: outPath, format: formatOf(outPath) };
  checkDestinations(
    given,
    ['out', 'second-out', 'save-model', ...outputs],
    ['train', 'test', 'join', 'second-input', 'load-model', ...fileOptions(algorithm, 'input-file')],
  );
  return {
    ...paths,
    algorithm,
    given,
    options: resolved,
    evaluation: evaluation.mode === 'test' && paths.testPath === undefined ? { mode: 'training' } : evaluation,
    preparation,
    out,
    filter: isFilter(command),
    leastMerit: threshold,
    threads,
    notes,
  };
}
