import type { Model } from '../../app/algorithms/algorithm.ts';
import { methodsOf, methodsText } from '../../app/analysis/methods/methods.ts';
import { inputsOf } from '../../app/analysis/prepare.ts';
import type { Run, RunDetail, RunRequest } from '../../app/api.ts';
import type { runMethods } from '../../app/api/runs.ts';
import { PukekoError } from '../../app/errors.ts';
import { listRuns } from '../store/history.ts';
import { findRunRow, FROM_MODEL_FILE } from '../store/runs.ts';
import type { Row } from '../store/sqlite.ts';
import { arrange, undoArranging } from './arrangements.ts';
import type { HandlersOf } from './context.ts';
import type { Core } from './core.ts';
import { accountedRun, classNameOf, exportAs } from './exports.ts';
import { withoutExtension } from './files.ts';
import { modelFileName, planRun } from './requests.ts';
import { startRun } from './runner.ts';

async function start(core: Core, request: RunRequest, file?: { name: string; model: Model }): Promise<Run> {
  const { id } = await startRun(core, planRun(core, request, file?.name), file?.model);
  return core.run(id);
}

/** Columns are matched by name, so all that matters of the roles is the class, which must not be a feature. */
async function applying(core: Core, model: Model, datasetId: number, source?: RunDetail): Promise<RunRequest> {
  const names = (await core.table(datasetId)).columns.map(({ name }) => name);
  const features = new Set(inputsOf(model).map(({ name }) => name));
  const isSpare = (column: number) => column >= 0 && !features.has(names[column]);
  const { roles } = core.dataset(datasetId);
  const sourceClass = source && (await classNameOf(core, source));
  const classColumn = [names.findIndex((name) => name === sourceClass), roles.classColumn ?? -1].find(isSpare) ?? null;
  const identifiers = roles.identifiers.filter((column) => isSpare(column) && column !== classColumn);
  return {
    algorithm: model.algorithm,
    options: model.options,
    roles: { classColumn, identifiers, ignored: [] },
    evaluation: { mode: 'training' },
    datasetId,
    modelRunId: source?.id ?? FROM_MODEL_FILE,
  };
}

/** Runs that are only in memory are changed there. For the others, the user must hear if the change is not stored. */
async function edit(core: Core, ids: readonly number[], changes: Row): Promise<null> {
  const rows = ids.map((id) => {
    const row = findRunRow(core.store, id);
    if (!row) throw new PukekoError(`There is no run ${id} in this workspace.`);
    return row;
  });
  const method = rows.some(({ held }) => held) ? 'keep' : 'commit';
  await core.store[method]((writer) => ids.forEach((id) => writer.update('runs', id, changes)));
  core.events.emit('runs-changed');
  if ('deletedAt' in changes) core.events.emit('datasets-changed');
  return null;
}

export const runHandlers: HandlersOf<typeof runMethods, Core> = {
  'runs.start': ({ request }, core) => start(core, request),
  'runs.list': ({ query }, core) => listRuns(core.store, query),
  'runs.get': ({ id }, core) => core.run(id),
  async 'runs.annotate'({ id, name, note, starred }, core) {
    const given = Object.entries({ name: name?.trim(), note, starred: starred === undefined ? undefined : +starred });
    const changes = given.flatMap(([field, value]) => (value === undefined ? [] : [[field, value] as const]));
    if (changes.length > 0) await edit(core, [id], Object.fromEntries(changes));
    return core.run(id);
  },
  'runs.arrange': ({ id, edit }, core) => arrange(core, id, [edit]),
  'runs.undoArranging': ({ id }, core) => undoArranging(core, id),
  async 'runs.delete'({ ids }, core) {
    await core.jobs.stop(({ runId }) => runId !== null && ids.includes(runId));
    return edit(core, ids, { deletedAt: Date.now() });
  },
  'runs.restore': ({ ids }, core) => edit(core, ids, { deletedAt: null }),
  async 'runs.apply'({ id, datasetId }, core) {
    return start(core, await applying(core, (await core.outcome(id)).model, datasetId, core.run(id)));
  },
  async 'runs.applyFile'({ file, datasetId }, core) {
    const { path, name } = core.files.resolve(file);
    const model = await core.compute('readModel', { path, name });
    return start(core, await applying(core, model, datasetId), { name, model });
  },
  async 'runs.exportRows'({ id, ...given }, core) {
    const { run, subject, subjectId, account } = await accountedRun(core, id);
    const style = { ...given, commandLine: run.commandLine };
    const name = `${withoutExtension(core.dataset(subjectId).name)}-run-${id}${style.rows ? '-selection' : ''}`;
    return exportAs(core, `${name}.${style.format}`, 'exportResults', (path) => ({ path, account, subject, style }));
  },
  'runs.dialect': async ({ id }, core) => (await core.finishedRun(id)).subject.dialect ?? null,
  async 'runs.methods'({ id }, core) {
    const methods = methodsOf((await accountedRun(core, id)).account);
    return { ...methods, text: methodsText(methods) };
  },
  async 'runs.exportModel'({ id }, core) {
    const { model } = await core.outcome(id);
    return exportAs(core, modelFileName(id), 'exportModel', (path) => ({ path, model }));
  },
  async 'runs.exportOutput'({ id, option }, core) {
    const { model } = await core.outcome(id);
    const chosen = /[^/\\]*$/.exec(String(model.options[option] ?? ''))?.[0];
    const name = `${withoutExtension(chosen || `run-${id}-${option}`)}.arff`;
    return exportAs(core, name, 'exportOutput', (path) => ({ path, model, option }));
  },
  'jobs.list': (_request, core) => core.jobs.list(),
  async 'jobs.cancel'({ id }, core) {
    await core.jobs.stop((job) => job.id === id);
    return null;
  },
};
