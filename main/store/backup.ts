/** Whole copies of a database. These take long, so they run on a worker thread. */
import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { PukekoError } from '../../app/errors.ts';
import { readBlob, type BlobRow } from './blobs.ts';
import { faultError, faultKind, faultOf } from './faults.ts';
import { asidePath, databasePath } from './location.ts';
import { formatOf } from './migrations.ts';
import { requireIntact } from './open.ts';
import { connect, withConnection } from './sqlite.ts';

/** A consistent copy, even while others write. `target` appears whole or not at all. */
export function copyDatabase(path: string, target: string): void {
  const partial = `${target}.${randomUUID()}.partial`;
  try {
    withConnection(path, { readonly: true }, (database) => database.prepare('VACUUM INTO ?').run(partial));
    const descriptor = openSync(partial, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(partial, target);
  } catch (error) {
    if (faultKind(error) === 'damaged') throw error;
    const { kind, message } = faultOf(error, target);
    throw new PukekoError(kind === 'read-only' ? `${target} cannot be written. Choose another folder.` : message);
  } finally {
    rmSync(partial, { force: true });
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

/** Returns where the database that it replaced now is. */
export async function restoreDatabase({ directory, backup, sound }: Restoration): Promise<string> {
  const path = databasePath(directory);
  const aside = asidePath(directory, 'before-restore');
  mkdirSync(dirname(aside), { recursive: true });
  if (sound) copyDatabase(path, aside);
  else {
    for (const suffix of ['-wal', '-shm', '']) if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
  }
  // SQLite's own copying is one transaction, which other processes that have the database open can follow.
  const source = connect(backup, { readonly: true });
  await source.backup(path).finally(() => source.close());
  return aside;
}
