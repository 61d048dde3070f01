/** The store's long work. Ending a thread inside SQLite can abort the process, so these are never cancelled. */
import { checkBackup, copyDatabase, restoreDatabase } from '../../store/backup.ts';
import { readBlob, removeGarbage, stageBlob, type BlobRow } from '../../store/blobs.ts';
import { withConnection } from '../../store/sqlite.ts';

export const storageTasks = {
  stageBlob: ({ path, value, owner }: { path: string; value: unknown; owner: string }) =>
    withConnection(path, {}, (database) => {
      // The transaction that publishes the blob waits for the disk. Until then there is nothing to lose.
      database.pragma('synchronous = NORMAL');
      return stageBlob(database, value, owner);
    }),
  readBlob: ({ path, blob }: { path: string; blob: BlobRow }) =>
    withConnection(path, { readonly: true }, (database) => readBlob(database, blob)),
  removeGarbage: ({ path }: { path: string }) => withConnection(path, {}, removeGarbage),
  copyDatabase: ({ path, target }: { path: string; target: string }) => copyDatabase(path, target),
  checkBackup,
  restoreDatabase,
};
