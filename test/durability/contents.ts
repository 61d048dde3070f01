/** What a workspace holds, as lines that can be compared. It reads every table, so a new one needs no change here. */
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Core } from '../../main/service/core.ts';
import { databasePath } from '../../main/store/location.ts';
import { column } from '../../main/store/sqlite.ts';
import { expectSound } from './processes.ts';

const TABLES = `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('blobs', 'chunks', 'sqlite_sequence')`;

/** Times differ from one try to the next, so all that counts is whether they are set. */
function comparable(key, value) {
  if (/At$|[sS]econds$/.test(key)) return value !== null;
  if (key === 'printing') return JSON.parse(value);
  return ArrayBuffer.isView(value) ? hash('sha1', Buffer.from(value.slice().buffer)) : value;
}

async function rowsOf({ store }) {
  const values = new Map();
  // Reading a table or an outcome checks it against its hash.
  for (const name of column(store.database, 'SELECT hash FROM blobs WHERE hash IS NOT NULL')) {
    values.set(name, hash('sha1', JSON.stringify(await store.read(name), comparable)));
  }
  const text = (row) => JSON.stringify(row, (key, value) => values.get(value) ?? comparable(key, value));
  return column(store.database, TABLES).flatMap((table) => {
    const rows = store.database.prepare(`SELECT * FROM ${table}`).all();
    return rows.map((row) => text({ table, ...row }));
  });
}

/** Opens the workspace as the next start would. One that does not open is told by its bytes. */
export async function contentsOf(workspace) {
  const core = new Core({ workspace, threads: 1 });
  const { fault } = core.store;
  const rows = await core.attend(() => fault || rowsOf(core)).finally(() => core.close());
  if (fault) return [JSON.stringify({ fault: fault.kind, bytes: hash('sha1', readFileSync(databasePath(workspace))) })];
  expectSound(workspace);
  return rows;
}
