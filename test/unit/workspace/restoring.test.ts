import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { copyDatabase, restoreDatabase } from '../../../main/store/backup.ts';
import { databasePath } from '../../../main/store/location.ts';
import { column, connect, PATIENCE_MILLISECONDS, withConnection } from '../../../main/store/sqlite.ts';
import { startService, temporaryFolder, until, writeInto } from '../../support/service.ts';

const names = (path) => withConnection(path, {}, (database) => column(database, 'SELECT name FROM runs'));

/** A workspace whose run has been renamed since its backup, by a writer that has yet to commit. */
async function lockedWorkspace(change = "name = 'later'") {
  const { service, workspace, open, run } = startService();
  await run(await open());
  await service.close();
  const [path, backup] = [databasePath(workspace), join(temporaryFolder(), 'backup.sqlite')];
  copyDatabase(path, backup);
  const writer = connect(path).exec(`BEGIN IMMEDIATE; UPDATE runs SET ${change}`);
  onTestFinished(() => void writer.close());
  return { path, workspace, writer, restoring: restoreDatabase({ directory: workspace, backup, sound: true }) };
}

test('restoring waits for another writer, and what that one saved is in the database that is set aside', async () => {
  const { path, writer, restoring } = await lockedWorkspace();
  await sleep(50);
  writer.exec('COMMIT');
  expect([names(await restoring), names(path)]).toEqual([['later'], ['']]);
});

test('restoring fails aloud where the lock is never released', async () => {
  const { workspace, restoring } = await lockedWorkspace();
  vi.setSystemTime(Date.now() + PATIENCE_MILLISECONDS);
  onTestFinished(() => void vi.useRealTimers());
  await expect(restoring).rejects.toThrow(/^Nothing was restored\. Another program is keeping .* locked/);
  expect(readdirSync(join(workspace, 'backups'))).toEqual([]);
});

test('a run that starts while restoring waits is not overwritten', async () => {
  const { path, writer, restoring } = await lockedWorkspace("name = 'started', owner = 'another'");
  writer.exec('COMMIT');
  await expect(restoring).rejects.toThrow(/Work is going on/);
  expect(names(path)).toEqual(['started']);
});

test('a copy that a kill cut short is removed once it is old, and no backup is', async () => {
  const workspace = temporaryFolder();
  const folder = join(workspace, 'backups');
  mkdirSync(folder);
  for (const name of ['a.sqlite', 'b.sqlite.1.partial']) utimesSync(writeInto(folder, name, ''), 0, 0);
  writeInto(folder, 'c.sqlite.2.partial', '');
  startService(workspace);
  await until(() => readdirSync(folder).length < 3);
  expect(readdirSync(folder)).toEqual(['a.sqlite', 'c.sqlite.2.partial']);
});
