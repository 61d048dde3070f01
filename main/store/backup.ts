/** Whole copies of a database. These take long, so they run on a worker thread. */
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PukekoError } from '../../app/errors.ts';
import { readBlob, type BlobRow } from './blobs.ts';
import { copyBytes, copyWhole, draftPath } from './copies.ts';
import { faultError, faultKind, faultOf } from './faults.ts';
import { asidePath, databasePath } from './location.ts';
import { formatOf } from './migrations.ts';
import { requireIntact } from './open.ts';
import { connect, PATIENCE_MILLISECONDS, withConnection, type Connection } from './sqlite.ts';

const PAGES_PER_STEP = 100;
export const WORK_GOING_ON = 'Work is going on in this workspace. Let it finish, or cancel it, before restoring.';

export function hasUnfinishedRuns(database: Connection): boolean {
  return database.prepare('SELECT 1 FROM runs WHERE owner IS NOT NULL').get() !== undefined;
}

export function copyDatabase(path: string, target: string): void {
  try {
    withConnection(path, { readonly: true }, (database) => copyWhole(database, target));
  } catch (error) {
    if (faultKind(error) === 'damaged') throw error;
    const { kind, message } = faultOf(error, target);
    const unwritable = `${target} cannot be written. Close any program that has it open, or choose another folder.`;
    throw new PukekoError(kind === 'read-only' ? unwritable : message);
  }
}

export function isPukekoDatabase(path: string): boolean {
  try {
    return withConnection(path, { readonly: true }, formatOf) > 0;
  } catch {
    return false;
  }
}

export function checkBackup({ path, name }: { path: string; name: string }): void {
  try {
    withConnection(path, { readonly: true }, (database) => {
      if (formatOf(database) === 0) throw faultError('foreign', 'it is empty');
      requireIntact(database);
      const blobs = database.prepare<[], BlobRow>('SELECT id, hash, size FROM blobs WHERE hash IS NOT NULL').all();
      for (const blob of blobs) readBlob(database, blob);
    });
  } catch (error) {
    const { kind, message } = faultOf(error, name);
    const reason = kind === 'newer' ? message : `${name} is not a Pukeko backup, or it is damaged or cannot be read.`;
    throw new PukekoError(`${reason} Nothing was restored.`);
  }
}

export interface Restoration {
  readonly directory: string;
  readonly backup: string;
  /** Whether the present database can be opened. */
  readonly sound: boolean;
}

/**
 * SQLite's own copying is one transaction, which other processes that have the database open can follow.
 * `whileLocked` is called before anything changes, once no other process can write.
 */
async function overwrite(path: string, backup: string, whileLocked: () => void): Promise<void> {
  const source = connect(backup, { readonly: true });
  let locked = false;
  function progress(): number {
    if (!locked) whileLocked();
    locked = true;
    return PAGES_PER_STEP;
  }
  try {
    // Where another process is writing, better-sqlite3 does not wait. It reports success, with no pages.
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline; await sleep(2)) {
      if ((await source.backup(path, { progress })).totalPages > 0) return;
    }
    throw faultError('busy', 'the write lock is held');
  } finally {
    source.close();
  }
}

/** Without room to fold the log in, the change still stands, in the log. */
function flush(database: Connection): void {
  try {
    database.pragma('wal_checkpoint(FULL)');
  } catch (error) {
    if (faultKind(error) !== 'full') throw error;
  }
}

async function restoreOverSound(path: string, backup: string, aside: string): Promise<void> {
  const present = connect(path);
  try {
    formatOf(present);
    await overwrite(path, backup, () => {
      // Under the lock, so that no run can start or be saved between the copy and the restoring.
      if (hasUnfinishedRuns(present)) throw new PukekoError(WORK_GOING_ON);
      copyWhole(present, aside);
    });
    // The copier's own connection commits without flushing the disk.
    flush(present);
  } finally {
    present.close();
  }
}

/** A database that SQLite cannot or must not open is copied aside as bytes. Its name never stands for no file. */
function restoreOverUnsound(path: string, backup: string, aside: string): void {
  const draft = draftPath(aside);
  try {
    withConnection(backup, { readonly: true }, (source) => copyWhole(source, draft));
    for (const suffix of ['-wal', '']) if (existsSync(path + suffix)) copyBytes(path + suffix, aside + suffix);
    // The old log must be gone first, or SQLite would play it into the new database.
    for (const suffix of ['-shm', '-wal']) rmSync(path + suffix, { force: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Returns where the database that it replaced now is. */
export async function restoreDatabase({ directory, backup, sound }: Restoration): Promise<string> {
  const path = databasePath(directory);
  const aside = asidePath(directory, 'before-restore');
  try {
    mkdirSync(dirname(aside), { recursive: true });
    await (sound ? restoreOverSound : restoreOverUnsound)(path, backup, aside);
    return aside;
  } catch (error) {
    if (faultKind(error) === 'damaged') throw error;
    throw new PukekoError(`Nothing was restored. ${faultOf(error, path).message}`);
  }
}
