/** `pukeko ALGORITHM`: read the files, analyse, write the results and report. */
import type { Model } from '../../app/algorithms/algorithm.ts';
import { hasLoadings } from '../../app/algorithms/summary.ts';
import { analyse } from '../../app/analysis/analyse.ts';
import { fitModel, type AnalysisContext } from '../../app/analysis/fit.ts';
import { allWarnings } from '../../app/analysis/outcome-json.ts';
import { neededColumns, prepareTable } from '../../app/analysis/prepare.ts';
import { resultTable } from '../../app/analysis/result-table.ts';
import type { AnalysisInput, Outcome } from '../../app/analysis/types.ts';
import type { Table } from '../../app/data/table.ts';
import { PukekoError, UsageError } from '../../app/errors.ts';
import { settingsFromFlags } from '../../app/formats/flags.ts';
import { writeTable } from '../../app/formats/write.ts';
import type { Engine } from '../../app/kernels/engine.ts';
import { readModelFile, writeModelFile } from '../files/models.ts';
import { readTableFile, writeTableFile } from '../files/tables.ts';
import { availableBytes } from '../memory.ts';
import { createEngine } from '../threads/engine.ts';
import { fittedColumns, rolesFromFlags } from './columns.ts';
import { wekaOutputFormat } from './destinations.ts';
import { explanationOf } from './explain.ts';
import { accountOf, arranged, checkHandOver, writeOut } from './handing-over.ts';
import { loadTable } from './input.ts';
import { joiningOf } from './joining.ts';
import { printChunks, showProgress, tell, warn } from './output.ts';
import { fileOptions, planRun, type Plan } from './plan.ts';
import { predictionColumns } from './predictions.ts';
import { countAboveMerit, withComponentLimit } from './ranker.ts';
import { printResult } from './result.ts';

interface Loaded {
  readonly input: AnalysisInput;
  /** The second table of a filter's batch mode. */
  readonly second?: Table;
  readonly warnings: string[];
  readonly loadSeconds: number;
}

interface Performed {
  readonly outcome: Outcome;
  readonly runId?: number;
  /** Why the workspace could not keep the run. */
  readonly unsaved?: string | null;
}

function loadModel({ algorithm, given }: Plan): Model | undefined {
  const path = given.text('load-model');
  if (path === undefined) return undefined;
  const model = readModelFile(path);
  if (model.algorithm === algorithm.name) return model;
  throw new UsageError(`${path} holds a model of ${model.algorithm}. Apply it with "pukeko ${model.algorithm} -l".`);
}

function load(plan: Plan, engine: Engine): Loaded {
  const { algorithm, given, evaluation } = plan;
  const start = performance.now();
  const model = loadModel(plan);
  const expected = model && neededColumns(model);
  const { table, warnings: ownWarnings } = loadTable(plan.path, given, { engine, resident: true, expected });
  const roles = rolesFromFlags(table, given);
  const warnings = [...plan.notes, ...ownWarnings];
  const further = (path: string | undefined) => {
    if (path === undefined) return undefined;
    const result = loadTable(path, given, { engine, expected: expected ?? fittedColumns(table, roles) });
    warnings.push(...result.warnings.map((warning) => `${path}: ${warning}`));
    return result.table;
  };
  const testTable = further(plan.testPath);
  const second = further(given.text('second-input'));
  const inputs = Object.fromEntries(
    fileOptions(algorithm, 'input-file').flatMap((name) =>
      given.all(name).map((path) => [name, readTableFile(path).table]),
    ),
  );
  const settings = {
    algorithm: algorithm.name,
    options: { ...(model ?? plan).options },
    roles,
    evaluation,
    ...plan.preparation,
  };
  const loadSeconds = (performance.now() - start) / 1000;
  return { input: { settings, table, testTable, inputs, model }, second, warnings, loadSeconds };
}

/** How many components pass the Ranker's threshold is known only from a first fit. */
function withLeastMerit(
  { algorithm, leastMerit }: Plan,
  input: AnalysisInput,
  context: AnalysisContext,
): AnalysisInput {
  if (leastMerit === undefined || algorithm.kind !== 'projection' || input.model) return input;
  const summary = algorithm.summarise(fitModel(input, context).model);
  if (!hasLoadings(summary)) return input;
  const count = countAboveMerit(summary, leastMerit);
  return {
    ...input,
    settings: { ...input.settings, options: withComponentLimit(algorithm, input.settings.options, count) },
  };
}

async function perform(plan: Plan, loaded: Loaded, engine: Engine): Promise<Performed> {
  const { given, threads, path, testPath } = plan;
  const context = { engine, progress: showProgress, availableBytes: availableBytes() };
  const input = withLeastMerit(plan, loaded.input, context);
  if (!given.has('save')) return { outcome: analyse(input, context) };
  const { analyseAndSave } = await import('./workspace/save.ts');
  return analyseAndSave(input, {
    workspace: given.text('workspace'),
    threads,
    fileName: path,
    testFileName: testPath,
    modelFileName: given.text('load-model'),
    transposed: given.has('transpose'),
    joining: joiningOf(given),
    predictions: given.text('predictions'),
    explain: given.has('explain') || undefined,
    importSettings: settingsFromFlags(given.values),
    warnings: loaded.warnings,
    loadSeconds: loaded.loadSeconds,
    progress: showProgress,
  });
}

function writeModelFiles({ algorithm, given }: Plan, model: Model): void {
  for (const path of given.all('save-model')) writeModelFile(path, model);
  for (const name of fileOptions(algorithm, 'output-file')) {
    const table = given.has(name) && algorithm.outputs?.(model)[name];
    if (table) for (const path of given.all(name)) writeTableFile(path, table, wekaOutputFormat(path));
  }
}

/** The rows with their results go to their files, or from a filter that has none to stdout. */
async function writeRows(plan: Plan, { input, second }: Loaded, outcome: Outcome, engine: Engine) {
  const { given, out, filter } = plan;
  const { classColumn } = input.settings.roles;
  const keep = { classColumn: classColumn === null ? null : input.table.columns[classColumn].name };
  const results = () => resultTable(outcome, input.testTable ?? input.table, engine, keep);
  if (second) {
    const [path] = given.all('second-out');
    warn(prepareTable(outcome.model, second, engine).warnings);
    writeTableFile(path, resultTable({ ...outcome, kept: undefined }, second, engine, keep), wekaOutputFormat(path));
  }
  if (out) writeOut(plan, input, outcome, engine);
  else if (filter && !given.has('json')) await printChunks(writeTable(results(), 'arff'));
}

async function execute(plan: Plan, engine: Engine): Promise<void> {
  const { given } = plan;
  const loaded = load(plan, engine);
  const { input, warnings, loadSeconds } = loaded;
  const subject = input.testTable ?? input.table;
  const predictions = given.text('predictions');
  // A wrong list is refused now, and not after the fit.
  if (predictions !== undefined) predictionColumns(subject, predictions);
  warn(warnings);
  checkHandOver(plan, input);
  const performed = await perform(plan, loaded, engine);
  const { runId, unsaved } = performed;
  const outcome = await arranged(plan, input, performed, engine);

  const json = given.has('json');
  writeModelFiles(plan, outcome.model);
  await writeRows(plan, loaded, outcome, engine);
  if (plan.filter && !json) warn(allWarnings(outcome));
  else
    await printResult(outcome, subject, {
      json,
      predictions,
      loadSeconds,
      warnings,
      runId: unsaved ? undefined : runId,
      explanation: await explanationOf(plan, input, { outcome, runId: unsaved ? undefined : runId }, engine),
      account: given.has('methods') ? accountOf(plan, input, outcome) : undefined,
    });
  if (unsaved) throw new PukekoError(unsaved);
  if (runId !== undefined) tell(`Saved as run ${runId}.`);
}

/** `command` is an algorithm's name, or one of its Weka class names. */
export async function runCommand(command: string, args: readonly string[]): Promise<void> {
  const plan = planRun(command, args);
  const { engine, close } = createEngine(plan.threads);
  try {
    await execute(plan, engine);
  } finally {
    close();
  }
}
