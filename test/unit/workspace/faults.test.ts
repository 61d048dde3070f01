import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { databasePath } from '../../../main/store/location.ts';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { openDatabase } from '../../../main/store/open.ts';
import { connect, withConnection } from '../../../main/store/sqlite.ts';
import { Store } from '../../../main/store/store.ts';
import { blobsArff, ENDLESS, startService, temporaryFolder, until, writeInto } from '../../support/service.ts';

/** A closed workspace with one run. */
async function savedWorkspace() {
  const { open, run, exported, service, workspace } = startService();
  const rows = await exported((await run(await open())).id);
  await service.close();
  return { workspace, path: databasePath(workspace), rows };
}

function overwrite(path, position, length) {
  writeFileSync(path, readFileSync(path).fill(0x55, position, position + length));
}

async function expectWorkInMemory({ call, open, run, exported }, problem) {
  const { id, status, unsaved } = await run(await open(blobsArff({ seed: 5 })));
  expect(status).toBe('done');
  expect(unsaved).toMatch(problem);
  expect((await call('workspace.status')).problem).toBe(unsaved);
  expect((await exported(id)).trim().split('\n')).toHaveLength(61);
  return id;
}

test.each([
  ['is no database', /is damaged.*Restore a backup/, (path) => overwrite(path, 0, 100)],
  ['is cut short', /is damaged/, (path) => writeFileSync(path, readFileSync(path).subarray(0, 40_000))],
  ['has a ruined page', /is damaged/, (path) => overwrite(path, statSync(path).size - 16_384, 16_384)],
  ['is newer', /newer Pukeko.*format 99/, (path) => withConnection(path, {}, (db) => db.pragma('user_version = 99'))],
  ['is foreign', /not a Pukeko/, (path) => withConnection(path, {}, (db) => db.pragma('application_id = 7'))],
])('a file that %s is left untouched, and work goes on in memory', async (_name, problem, spoil) => {
  const { workspace, path } = await savedWorkspace();
  spoil(path);
  const [bytes, names] = [readFileSync(path), readdirSync(workspace)];
  const bench = startService(workspace);
  await expectWorkInMemory(bench, problem);
  await bench.service.close();
  expect(readFileSync(path).equals(bytes)).toBe(true);
  expect(readdirSync(workspace)).toEqual(names);
});

test('a changed byte in a stored table is noticed', async () => {
  const { workspace, path } = await savedWorkspace();
  overwrite(path, readFileSync(path).indexOf('{"rowCount":60') + 1000, 1);
  const { call, exported } = startService(workspace);
  await expect(exported(1)).rejects.toThrow(/is damaged.*checksum/);
  expect((await call('workspace.status')).problem).toMatch(/is damaged/);
});

test.skipIf(process.platform === 'win32')(
  'a read-only workspace shows its history, and says why it keeps nothing',
  async () => {
    const { workspace, path, rows } = await savedWorkspace();
    chmodSync(path, 0o444);
    chmodSync(workspace, 0o555);
    // Permissions do not bind root.
    const user = process.geteuid();
    process.seteuid(user || 65_534);
    let bench;
    try {
      bench = startService(workspace);
    } finally {
      process.seteuid(user);
      chmodSync(workspace, 0o755);
    }
    expect(await bench.exported(1)).toBe(rows);
    await expectWorkInMemory(bench, /read-only.*permissions/);
    await expect(bench.call('runs.delete', { ids: [1] })).rejects.toThrow(/read-only/);
    expect(await bench.list()).toHaveLength(2);
  },
);

test('a workspace that cannot be made does not stop the work', async () => {
  const blocked = join(writeInto(temporaryFolder(), 'file', ''), 'workspace');
  await expectWorkInMemory(startService(blocked), /cannot be written/);
});

test('results that a full disk refused are stored once it has room', async () => {
  const keep = vi.spyOn(Store.prototype, 'keep');
  onTestFinished(() => keep.mockRestore());
  const bench = startService();
  const dataset = await bench.open(blobsArff({ rows: 5000 }));
  const { database } = keep.mock.contexts[0];
  database.pragma(`max_page_count = ${database.pragma('page_count', { simple: true })}`);
  const refused = await bench.run(dataset);
  expect(refused).toMatchObject({ status: 'done', unsaved: expect.stringMatching(/is full.*Free some space/) });
  const later = await expectWorkInMemory(bench, /is full/);
  await bench.call('runs.annotate', { id: later, name: 'Held' });
  const rows = await bench.exported(refused.id);

  database.pragma('max_page_count = 1000000');
  await bench.service.close();
  const reopened = startService(bench.workspace);
  expect(await reopened.list()).toMatchObject([
    { id: later, name: 'Held', status: 'done' },
    { id: refused.id, status: 'done' },
  ]);
  expect(await reopened.exported(refused.id)).toBe(rows);
});

test("requests are answered while a change waits for another process's lock", async () => {
  const { workspace, path } = await savedWorkspace();
  const { call, list } = startService(workspace);
  const other = connect(path).exec('BEGIN IMMEDIATE');
  const naming = call('runs.annotate', { id: 1, name: 'Patient' });
  await sleep(20);
  expect(await list()).toMatchObject([{ name: '' }]);
  other.close();
  expect((await naming).name).toBe('Patient');
});

test('a migration follows a backup, and one that fails changes nothing', async () => {
  const { workspace, path } = await savedWorkspace();
  const format = (file) => withConnection(file, {}, (database) => database.pragma('user_version', { simple: true }));
  const addColumn = "ALTER TABLE runs ADD COLUMN colour TEXT NOT NULL DEFAULT 'blue';";
  const open = (migration) => openDatabase(workspace, temporaryFolder, [...MIGRATIONS, migration]).database;

  expect(() => open(`${addColumn} NONSENSE`)).toThrow(/syntax error/);
  expect(format(path)).toBe(MIGRATIONS.length);
  const database = open(addColumn);
  expect(database.prepare('SELECT status, colour FROM runs').all()).toEqual([{ status: 'done', colour: 'blue' }]);
  database.close();
  expect(format(path)).toBe(MIGRATIONS.length + 1);
  const backup = join(workspace, 'backups', readdirSync(join(workspace, 'backups')).at(-1));
  expect(format(backup)).toBe(MIGRATIONS.length);
  expect(withConnection(backup, {}, (copy) => copy.prepare('SELECT status FROM runs').all())).toEqual([
    { status: 'done' },
  ]);
});

test('restoring brings a backup back, keeps what it replaced, and reaches another open service', async () => {
  const { workspace, rows } = await savedWorkspace();
  const { service, call, open, run, list, exported, download } = startService(workspace);
  const watcher = startService(workspace);
  const backup = await download('workspace.backup', {});
  await call('datasets.delete', { id: 1 });
  await run(await open(blobsArff({ seed: 2 })));

  await call('workspace.restore', { file: service.grantFile(backup.path) });
  expect(await list()).toMatchObject([{ id: 1 }]);
  expect([await exported(1), await watcher.exported(1)]).toEqual([rows, rows]);
  const [aside] = readdirSync(join(workspace, 'backups'));
  await call('workspace.restore', { file: service.grantFile(join(workspace, 'backups', aside)) });
  expect(await list()).toMatchObject([{ id: 2 }]);
});

test('restoring over a damaged database sets that file aside as it is', async () => {
  const [good, bad] = [await savedWorkspace(), await savedWorkspace()];
  overwrite(bad.path, 0, 100);
  const bytes = readFileSync(bad.path);
  const { service, call, exported } = startService(bad.workspace);
  await expect(call('workspace.backup')).rejects.toThrow(/No backup was made/);
  await call('workspace.restore', { file: service.grantFile(good.path) });
  expect((await call('workspace.status')).problem).toBeNull();
  expect(await exported(1)).toBe(good.rows);
  const [aside] = readdirSync(join(bad.workspace, 'backups'));
  expect(readFileSync(join(bad.workspace, 'backups', aside)).equals(bytes)).toBe(true);
});

test('nothing is restored from a bad backup, or while a run is going on', async () => {
  const { service, call, open, start, download, files, workspace } = startService();
  const dataset = await open(blobsArff({ rows: 3000 }));
  const restore = (path) => call('workspace.restore', { file: service.grantFile(path) });
  const { path } = await download('workspace.backup', {});
  const spoilt = writeInto(dirname(path), 'spoilt', readFileSync(path));
  overwrite(spoilt, readFileSync(spoilt).indexOf('{"rowCount":3000') + 500, 1);
  for (const bad of [spoilt, join(files, 'blobs.arff'), writeInto(files, 'empty', '')]) {
    await expect(restore(bad)).rejects.toThrow(/Nothing was restored/);
  }
  await expect(restore(databasePath(workspace))).rejects.toThrow(/in use/);
  await start(dataset, ENDLESS);
  await expect(restore(path)).rejects.toThrow(/Work is going on/);
  expect(existsSync(join(workspace, 'backups'))).toBe(false);
});

test('deleting a dataset gives its space back', async () => {
  const { call, open, workspace } = startService();
  const pages = () => withConnection(databasePath(workspace), {}, (db) => db.pragma('page_count', { simple: true }));
  const empty = pages();
  const { id } = await open(blobsArff({ rows: 10_000 }));
  expect(pages()).toBeGreaterThan(empty + 10);
  await call('datasets.delete', { id });
  expect(await until(() => pages() === empty)).toBe(true);
});
