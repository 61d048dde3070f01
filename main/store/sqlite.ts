import Database from 'better-sqlite3';
import { messageOf, PukekoError } from '../../app/errors.ts';
import { inElectron } from '../memory.ts';

export type Connection = Database.Database;

/** How long to wait for another process's transaction. */
export const PATIENCE_MILLISECONDS = 30_000;
/** The log is folded into the database when it has this many pages, about 6 MB. */
export const CHECKPOINT_PAGES = 400;
const TURN_MILLISECONDS = 15;
const GAP_MILLISECONDS = 3;
const NODE_API_NEEDED = 10;

export function connect(path: string, options: Database.Options = {}): Connection {
  // The addon is loaded by the first connection, and crashes a Node that is too old for it.
  // Electron comes with a build that suits it.
  if (!inElectron() && Number(process.versions.napi) < NODE_API_NEEDED) {
    throw new PukekoError(`The workspace needs Node 22.14 or later, and this is Node ${process.versions.node}.`);
  }
  try {
    const database = new Database(path, { timeout: PATIENCE_MILLISECONDS, ...options });
    // On macOS, a plain fsync leaves the data in the drive's cache. Other systems ignore these.
    return database.exec('PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON');
  } catch (error) {
    throw explainAddonError(error);
  }
}

export function explainAddonError(error: unknown): unknown {
  if (!/version .GLIBC(XX)?_[\d.]+' not found/.test(messageOf(error))) return error;
  return new PukekoError(
    'The workspace needs glibc 2.34 and the libstdc++ of GCC 11, or later ones, as in Ubuntu 22.04, Debian 12 and ' +
      'RHEL 9. This system is older. The algorithms work here without --save, and so does the library.',
  );
}

/** Closes the connection afterwards. `work` must be synchronous. */
export function withConnection<Result>(
  path: string,
  options: Database.Options,
  work: (database: Connection) => Result,
): Result {
  const database = connect(path, { fileMustExist: true, ...options });
  try {
    return work(database);
  } finally {
    database.close();
  }
}

const statements = new WeakMap<Connection, Map<string, unknown>>();

/** For a statement that runs many times in a row, where preparing it would cost more than running it. */
export function prepared<Result>(database: Connection, sql: string): Database.Statement<unknown[], Result> {
  const known = statements.get(database) ?? new Map<string, unknown>();
  statements.set(database, known);
  if (!known.has(sql)) known.set(sql, database.prepare(sql));
  return known.get(sql) as Database.Statement<unknown[], Result>;
}

/** The first column of a query's rows. */
export function column<Value>(database: Connection, sql: string, ...values: unknown[]): Value[] {
  return database
    .prepare<unknown[], Value>(sql)
    .pluck()
    .all(...values);
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** SQLite keeps no queue of writers. Between many transactions in a row, call the result to let others have a turn. */
export function turnTaker(): () => void {
  let since = performance.now();
  return () => {
    if (performance.now() - since < TURN_MILLISECONDS) return;
    pause(GAP_MILLISECONDS);
    since = performance.now();
  };
}

export type Row = Readonly<Record<string, string | number | null>>;

/** Returns the new row's id. The names of the table and the columns never come from outside. */
export function insertRow(database: Connection, table: string, row: Row, onConflict = ''): number {
  const names = Object.keys(row);
  const values = names.map((name) => `@${name}`);
  const sql = `INSERT INTO ${table} (${names.join()}) VALUES (${values.join()}) ${onConflict}`;
  return Number(prepared(database, sql).run(row).lastInsertRowid);
}

export function assignments(row: Row): string {
  return Object.keys(row)
    .map((name) => `${name} = @${name}`)
    .join();
}
