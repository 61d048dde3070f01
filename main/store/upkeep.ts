/** Clearing up after processes that were killed, and after deletions. */
import { dirname } from 'node:path';
import { releaseUnusedBlobs } from './blobs.ts';
import { removeAbandonedDrafts } from './copies.ts';
import { backupsFolder } from './location.ts';
import { stopped } from './runs.ts';
import { column } from './sqlite.ts';
import type { Store } from './store.ts';
import { deleteRows } from './writers.ts';

/** A deleted run can be restored for this long. */
const UNDO_MILLISECONDS = 7 * 24 * 60 * 60 * 1000;
const INTERRUPTED = 'Pukeko stopped before this run had finished.';

function deadOwners(store: Store, table: string): string[] {
  const owners = column<string>(store.database, `SELECT DISTINCT owner FROM ${table} WHERE owner IS NOT NULL`);
  return owners.filter((owner) => !store.owners.isAlive(owner));
}

/** Marks the runs whose owners have died, and says whether there were any. */
export async function interruptOrphans(store: Store): Promise<boolean> {
  const owners = deadOwners(store, 'all_runs');
  if (owners.length === 0) return false;
  await store.keep((writer) => {
    // Looked up inside the transaction, as an owner may have finished its runs just before it ended.
    const ids = owners.flatMap((owner) =>
      column<number>(store.database, 'SELECT id FROM all_runs WHERE owner = ?', owner),
    );
    for (const id of ids) writer.update('runs', id, stopped('interrupted', INTERRUPTED));
  });
  return true;
}

/** Frees the space of runs that were deleted long ago, and of values and copies that were never completed. */
export async function reclaimSpace(store: Store): Promise<void> {
  if (store.fault && !store.mayRecover()) return;
  const { database } = store;
  const expired = column<number>(database, 'SELECT id FROM runs WHERE deletedAt < ?', Date.now() - UNDO_MILLISECONDS);
  const owners = deadOwners(store, 'blobs');
  if (expired.length + owners.length > 0) {
    await store.commit(() => {
      deleteRows(database, 'runs', expired);
      for (const owner of owners) database.prepare('UPDATE blobs SET owner = NULL WHERE owner = ?').run(owner);
      releaseUnusedBlobs(database);
    });
  }
  await store.collectGarbage();
  removeAbandonedDrafts(backupsFolder(dirname(store.path)));
}
