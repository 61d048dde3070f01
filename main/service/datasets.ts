import type { Dataset, FileHandle, ImportSettings, Opened } from '../../app/api.ts';
import type { datasetMethods } from '../../app/api/datasets.ts';
import { isNote } from '../../app/bridge/notes.ts';
import { samples } from '../../app/data/samples.ts';
import type { Table } from '../../app/data/table.ts';
import { PukekoError } from '../../app/errors.ts';
import { flagsFromSettings } from '../../app/formats/flags.ts';
import { samplesAreColumns } from '../../app/formats/orientation.ts';
import { Stop, unlessStopped, type JobControl } from '../jobs/jobs.ts';
import * as stored from '../store/datasets.ts';
import { runsWithIds } from '../store/history.ts';
import type { HandlersOf } from './context.ts';
import type { Core } from './core.ts';
import { classNameOf, exportAs } from './exports.ts';
import { withoutExtension } from './files.ts';
import { addDataset, changeDataset, derived, fileStem, isAsRead, TRANSPOSE_FLAG } from './provenance.ts';
import { requireRolesFit, runTitle } from './requests.ts';
import { revisionHandlers } from './revisions.ts';

export { addDataset, derived, TRANSPOSE_FLAG };

const MOST_TITLES = 10;

export function transposedName(name: string): string {
  return `${withoutExtension(name)} (transposed)`;
}

function loadJob<Result>(core: Core, title: string, work: (control: JobControl) => Promise<Result>): Promise<Result> {
  return core.jobs.track({ kind: 'load', title }, (control) => {
    control.onProgress({ message: 'Reading' });
    return unlessStopped(work(control), control.signal);
  });
}

async function openFile(core: Core, file: FileHandle, settings: ImportSettings): Promise<Opened> {
  const { path, name } = core.files.resolve(file);
  const source = { file: name, flags: flagsFromSettings(settings) };
  try {
    return await loadJob<Opened>(core, name, async (control) => {
      const read = await core.pool.run('readFile', { path, name, settings }, { ...control, threads: core.threads });
      if ('failure' in read) return { status: 'refused', failure: read.failure };
      control.onProgress({ message: 'Storing' });
      const dataset = await addDataset(core, read, { name, origin: { kind: 'file', fileName: name }, source });
      return { status: 'opened', dataset };
    });
  } catch (error) {
    if (error instanceof Stop) return { status: 'cancelled' };
    throw error;
  }
}

/** The types that make the reader take the numeric columns as the roles do: as samples, or as describing the rows. */
function typesForRoles({ columns }: Table, roles: Dataset['roles']): Map<string, 'numeric' | 'description'> {
  const unfitted = new Set([roles.classColumn, ...roles.identifiers, ...roles.ignored]);
  return new Map(
    columns.flatMap(({ name, type, identifier, describes }, index) => {
      const differs = type === 'numeric' && unfitted.has(index) !== Boolean(identifier ?? describes);
      return differs ? [[name, unfitted.has(index) ? 'description' : 'numeric'] as const] : [];
    }),
  );
}

async function transpose(core: Core, datasetId: number): Promise<Dataset> {
  const { name, roles, warnings } = core.dataset(datasetId);
  const { file, flags } = stored.datasetStorage(core.store, datasetId).source;
  const naming = derived(transposedName(name), { kind: 'transposed', datasetId });
  return loadJob(core, naming.name, async (control) => {
    const table = await core.table(datasetId);
    const types = typesForRoles(table, roles);
    const columns = table.columns.map((column) =>
      types.has(column.name) ? { ...column, identifier: undefined, describes: undefined } : column,
    );
    const aside = [...types.keys()].filter((title) => types.get(title) === 'description');
    const made = await core.pool.run('transpose', { table: { ...table, columns }, aside }, control);
    const more = [...flagsFromSettings({ types: Object.fromEntries(types) }), TRANSPOSE_FLAG];
    const source = isAsRead(core, datasetId) ? { file, flags: [...flags, ...more] } : naming.source;
    // A doubt about the cells holds whichever way they lie.
    const doubts = warnings.filter((warning) => !isNote(warning));
    return addDataset(core, { ...made, warnings: [...doubts, ...made.warnings] }, { ...naming, source });
  });
}

async function fromScores(core: Core, runId: number): Promise<Dataset> {
  const { run, outcome, subject, subjectId } = await core.finishedRun(runId);
  if (outcome.kind !== 'projection') throw new PukekoError(`Run ${runId} is not a PCA run, so it has no scores.`);
  const name = `${withoutExtension(core.dataset(subjectId).name)} (scores of run ${runId})`;
  const input = { outcome, subject, classColumn: await classNameOf(core, run) };
  return loadJob(core, name, async (control) => {
    const made = await core.pool.run('scoreTable', input, { ...control, threads: core.threads });
    return addDataset(core, made, derived(name, { kind: 'scores', runId }));
  });
}

export const datasetHandlers: HandlersOf<typeof datasetMethods, Core> = {
  ...revisionHandlers,
  'datasets.list': (_request, core) => stored.listDatasets(core.store),
  'datasets.get': ({ id }, core) => core.dataset(id),
  'datasets.preview': ({ file, settings }, core) =>
    core.compute('previewFile', { ...core.files.resolve(file), settings }),
  'datasets.open': ({ file, settings }, core) => openFile(core, file, settings),
  'datasets.touch': ({ id }, core) => changeDataset(core, id, { openedAt: Date.now() }),
  'datasets.setRoles'({ id, roles }, core) {
    requireRolesFit(roles, core.dataset(id));
    return changeDataset(core, id, { roles: JSON.stringify(roles) });
  },
  'datasets.samplesAreColumns': async ({ id }, core) =>
    ['file', 'sample'].includes(core.dataset(id).origin.kind) ? samplesAreColumns(await core.table(id)) : null,
  'datasets.transpose': ({ id }, core) => transpose(core, id),
  'datasets.fromScores': ({ runId }, core) => fromScores(core, runId),
  async 'datasets.export'({ id, format, rows }, core) {
    const name = `${fileStem(core.dataset(id))}${rows ? '-selection' : ''}.${format}`;
    const table = await core.table(id);
    return exportAs(core, name, 'exportTable', (path) => ({ path, table, format, rows }));
  },
  'datasets.dependants'({ id }, core) {
    const ids = stored.dependantRunIds(core.store, id);
    return { count: ids.length, titles: runsWithIds(core.store, ids.slice(0, MOST_TITLES)).map(runTitle) };
  },
  async 'datasets.delete'({ id }, core) {
    const unfinished = runsWithIds(core.store, stored.dependantRunIds(core.store, id, 'owner IS NOT NULL'));
    await core.jobs.stop(({ runId, sweepId }) =>
      unfinished.some((run) => run.id === runId || (sweepId !== null && run.sweepId === sweepId)),
    );
    await stored.deleteDataset(core.store, id);
    core.chore(() => core.store.collectGarbage());
    core.events.emit('datasets-changed');
    core.events.emit('runs-changed');
    return null;
  },
  'samples.list': () => samples.map(({ name, title, description }) => ({ name, title, description })),
  async 'samples.open'({ name }, core) {
    const made = await core.compute('generateSample', { name });
    const title = samples.find((sample) => sample.name === name)?.title ?? name;
    return addDataset(core, made, derived(title, { kind: 'sample', sample: name }));
  },
};
