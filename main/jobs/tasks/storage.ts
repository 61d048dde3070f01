/** The store's long work. Ending a thread inside SQLite can abort the process, so these are never cancelled. */
import { checkBackup, copyDatabase, restoreDatabase } from '../../store/backup.ts';
import { readBlob, removeGarbage, stageBlob, type BlobRow } from '../../store/blobs.ts';
import { CHECKPOINT_PAGES, withConnection, type Connection } from '../../store/sqlite.ts';

function writeInBulk<Result>(path: string, work: (database: Connection) => Result): Result {
  return withConnection(path, {}, (database) => {
    // Nothing is lost with a blob that is not in use, so no commit waits for the disk.
    database.exec(`PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
    return work(database);
  });
}

export const storageTasks = {
  stageBlob: ({ path, value, owner }: { path: string; value: unknown; owner: string }) =>
    writeInBulk(path, (database) => stageBlob(database, value, owner)),
  readBlob: ({ path, blob }: { path: string; blob: BlobRow }) =>
    withConnection(path, { readonly: true }, (database) => readBlob(database, blob)),
  removeGarbage: ({ path }: { path: string }) => writeInBulk(path, removeGarbage),
  copyDatabase: ({ path, target }: { path: string; target: string }) => copyDatabase(path, target),
  checkBackup,
  restoreDatabase,
};
