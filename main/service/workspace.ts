import type { workspaceMethods } from '../../app/api/workspace.ts';
import { PukekoError } from '../../app/errors.ts';
import { writeCsvRows } from '../../app/formats/write.ts';
import { VERSION } from '../bundle.ts';
import { hasUnfinishedRuns, WORK_GOING_ON } from '../store/backup.ts';
import type { HandlersOf } from './context.ts';
import type { Core } from './core.ts';
import type { NamedFile } from './files.ts';

export async function backUp({ store, pool }: Core, target: string): Promise<void> {
  if (store.fault && (store.database.memory || store.fault.kind === 'damaged')) {
    throw new PukekoError(`No backup was made. ${store.fault.message}`);
  }
  await pool.run('copyDatabase', { path: store.database.name, target }).catch((error) => store.fail(error));
}

/** Returns where the database that it replaced now is. */
export async function restore(core: Core, backup: NamedFile): Promise<string> {
  const { store, pool, directory } = core;
  if (store.isOwnFile(backup.path)) throw new PukekoError(`${backup.name} is the database in use. Choose a backup.`);
  await pool.run('checkBackup', backup);
  if (store.fault && !['damaged', 'newer', 'foreign'].includes(store.fault.kind)) {
    throw new PukekoError(`Nothing was restored. ${store.fault.message}`);
  }
  const unfinished = !store.fault && hasUnfinishedRuns(store.database);
  if (unfinished || core.jobs.list().length > 0) throw new PukekoError(WORK_GOING_ON);
  const input = { directory, backup: backup.path, sound: !store.fault };
  const aside = await core
    .replaceDatabase(() => pool.run('restoreDatabase', input))
    .catch((error) => store.fail(error));
  const { fault } = core.store;
  if (fault) throw new PukekoError(`${backup.name} was copied in, but does not open. ${fault.message}`);
  return aside;
}

function setPreference({ store }: Core, name: string, value: string): Promise<unknown> {
  return store.keep((writer) => {
    const find = store.database.prepare<[string], number>('SELECT id FROM all_preferences WHERE name = ?');
    const id = find.pluck().get(name);
    return id === undefined
      ? writer.insert('preferences', { name, value })
      : writer.update('preferences', id, { value });
  });
}

export const workspaceHandlers: HandlersOf<typeof workspaceMethods, Core> = {
  'workspace.status': (_request, { store }) => ({ version: VERSION, problem: store.fault?.message ?? null }),
  'workspace.backup': (_request, core) =>
    core.offer(`pukeko-backup-${new Date().toISOString().slice(0, 10)}.sqlite`, (path) => backUp(core, path)),
  'workspace.restore': ({ file }, core) => restore(core, core.files.resolve(file)).then(() => null),
  'preferences.get': (_request, { store }) =>
    Object.fromEntries(
      store.database.prepare<[], [string, string]>('SELECT name, value FROM all_preferences').raw().all(),
    ),
  'preferences.set': ({ key, value }, core) => setPreference(core, key, value).then(() => null),
  'files.takePending': (_request, { files }) => files.pending.splice(0),
  'files.offer': ({ name, bytes }, core) => core.files.offerBytes(name, bytes),
  'files.offerTable': ({ name, header, rows }, core) =>
    core.files.offerBytes(name, Buffer.concat([...writeCsvRows(header, rows)])),
};
