/** Checks a request for a run, and works out all that is recorded of it before it starts. */
import { resolveOptions, type OptionValue } from '../../app/algorithms/options.ts';
import { algorithmNamed, findAlgorithm } from '../../app/algorithms/registry.ts';
import { formatCommandLine } from '../../app/analysis/command-line.ts';
import type { ColumnRoles, Dataset, Run, RunRequest } from '../../app/api.ts';
import { UsageError } from '../../app/errors.ts';
import { checkRecipe } from '../../app/preparation/steps.ts';
import { datasetStorage, type Identifier } from '../store/datasets.ts';
import type { NewRun } from '../store/runs.ts';
import type { Core } from './core.ts';

export function runTitle({ id, name, algorithm }: Run): string {
  return name || `${findAlgorithm(algorithm)?.title ?? algorithm} (run ${id})`;
}

export function modelFileName(runId: number): string {
  return `run-${runId}.model.json`;
}

export function requireRolesFit({ classColumn, identifiers, ignored }: ColumnRoles, dataset: Dataset): void {
  const stray = [classColumn ?? -1, ...identifiers, ...ignored].find((column) => column >= dataset.columnCount);
  if (stray === undefined) return;
  throw new UsageError(`${dataset.name} has ${dataset.columnCount} columns, so there is no column ${stray + 1}.`);
}

/** The value of an input-file option is only ever shown. Its table comes from the dataset that goes with it. */
function resolveFiles(core: Core, request: RunRequest): Pick<RunRequest, 'options' | 'inputs'> {
  const algorithm = algorithmNamed(request.algorithm);
  const options: Record<string, OptionValue> = { ...request.options };
  const inputs: Record<string, number> = {};
  for (const [name, { type, label }] of Object.entries(algorithm.options)) {
    if (type !== 'input-file' || request.modelRunId !== undefined) continue;
    const datasetId = request.inputs?.[name];
    if (datasetId !== undefined) {
      inputs[name] = datasetId;
      options[name] = datasetStorage(core.store, datasetId).source.file;
    } else if (options[name]) {
      throw new UsageError(`Choose the file for "${label}". Its name, ${options[name]}, is not enough.`);
    }
  }
  return { options: resolveOptions(algorithm, options), ...(Object.keys(inputs).length > 0 && { inputs }) };
}

/** The command line leaves identifiers out of a fit, unless it is told their types. */
function featureFlags(identifiers: readonly Identifier[], roles: ColumnRoles): string[] {
  const setAside = new Set([roles.classColumn, ...roles.identifiers, ...roles.ignored]);
  return identifiers.flatMap(({ index, name, type }) => (setAside.has(index) ? [] : ['--type', `${name}=${type}`]));
}

/** The command line leaves out the columns that describe the rows, unless `--only` lists them. */
function onlyColumns(
  describing: readonly number[],
  roles: ColumnRoles,
  { columnCount }: Dataset,
): number[] | undefined {
  const setAside = new Set([roles.classColumn, ...roles.identifiers, ...roles.ignored]);
  if (describing.every((index) => setAside.has(index))) return undefined;
  return Array.from({ length: columnCount }, (_, index) => index).filter((index) => !setAside.has(index));
}

/** `modelFile` names the file that the model came from, where it is not a run's. */
export function planRun(core: Core, given: RunRequest, modelFile?: string): NewRun {
  const { datasetId, roles, evaluation, modelRunId } = given;
  const dataset = core.dataset(datasetId);
  requireRolesFit(roles, dataset);
  const testDatasetId = evaluation.mode === 'test' ? given.testDatasetId : undefined;
  if (evaluation.mode === 'test' && testDatasetId === undefined) throw new UsageError('Choose the test file.');

  const { prepare, rows } = given;
  checkRecipe(prepare ?? []);
  const settings = {
    ...{ algorithm: algorithmNamed(given.algorithm).name, roles, evaluation, ...resolveFiles(core, given) },
    // A stored model brings its own recipe.
    ...(prepare && modelRunId === undefined && { prepare }),
    ...(rows && { rows }),
  };
  const { file, flags, identifiers, describing = [] } = datasetStorage(core.store, datasetId).source;
  const test = testDatasetId === undefined ? undefined : datasetStorage(core.store, testDatasetId).source.file;
  const model = modelRunId === undefined ? undefined : (modelFile ?? modelFileName(modelRunId));
  return {
    request: { ...settings, datasetId, testDatasetId, modelRunId },
    commandLine: formatCommandLine(model ? { ...settings, options: {} } : settings, {
      training: file,
      test,
      only: model ? undefined : onlyColumns(describing, roles, dataset),
      extra: [...flags, ...featureFlags(identifiers, roles), ...(model ? ['-l', model] : [])],
    }),
    printing: { loadSeconds: 0, warnings: dataset.warnings },
  };
}
