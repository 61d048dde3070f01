/** Opens a workspace's database, or the nearest thing to it that lets work go on. */
import { accessSync, chmodSync, constants, copyFileSync, existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { copyWhole } from './copies.ts';
import { faultError, faultKind, faultOf, type Fault } from './faults.ts';
import { asidePath, databasePath } from './location.ts';
import { formatOf, migrate, MIGRATIONS } from './migrations.ts';
import { connect, PATIENCE_MILLISECONDS, pause, withConnection, type Connection } from './sqlite.ts';

export interface Opening {
  readonly database: Connection;
  /** Set where `database` is a stand-in: a copy of the workspace's own, or an empty one in memory. */
  readonly fault: Fault | null;
}

/** A database up to this size is checked whole. In a larger one, chunks are checked as they are read. */
const WHOLE_CHECK_BYTES = 16 << 20;
const PAGE_BYTES = 16_384;

/** `table` limits the check to one table. */
export function requireIntact(database: Connection, table?: string): void {
  const verdict = database.pragma(`quick_check(${table ?? 1})`, { simple: true }) as string;
  if (verdict !== 'ok') throw faultError('damaged', 'it fails the integrity check');
}

function requireRecordsIntact(database: Connection): void {
  for (const table of ['blobs', 'datasets', 'sweeps', 'runs', 'preferences']) requireIntact(database, table);
}

/** Throws for a database that must not be written to. Changes nothing in it. */
function inspect(path: string, migrations: readonly string[]): void {
  // SQLite would open a read-only file without a word, and leave a read-only log beside it.
  accessSync(path, constants.W_OK);
  // A connection that may write would fold a log into the file on closing. One that may not would leave a log behind.
  withConnection(path, { readonly: existsSync(`${path}-wal`) }, (database) => {
    if (formatOf(database, migrations) === 0) return;
    if (statSync(path).size <= WHOLE_CHECK_BYTES) requireIntact(database);
    else requireRecordsIntact(database);
  });
}

function startLog(database: Connection): void {
  // Of two processes that start the log at once, SQLite refuses one without letting it wait.
  for (const deadline = Date.now() + PATIENCE_MILLISECONDS; ;) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (faultKind(error) !== 'busy' || Date.now() > deadline) throw error;
      pause(5);
    }
  }
}

function keepCopy(database: Connection, format: number): void {
  const path = asidePath(dirname(database.name), `format-${format}`);
  mkdirSync(dirname(path), { recursive: true });
  copyWhole(database, path);
}

/** Opens a database and brings it to the latest format, unless `prepare` throws. */
function openFile(path: string, migrations: readonly string[], prepare: (database: Connection) => void): Connection {
  const database = connect(path);
  try {
    prepare(database);
    startLog(database);
    migrate(database, migrations);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function openOriginal(path: string, migrations: readonly string[]): Connection {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  if (existsSync(path)) inspect(path, migrations);
  return openFile(path, migrations, (database) => {
    const format = formatOf(database, migrations);
    if (format === 0) database.exec(`PRAGMA page_size = ${PAGE_BYTES}; PRAGMA auto_vacuum = INCREMENTAL`);
    else if (format < migrations.length) keepCopy(database, format);
  });
}

/** SQLite writes beside a database even to read it. Where that cannot or must not happen, it can read a copy. */
function openCopy(path: string, copy: string, migrations: readonly string[]): Connection {
  for (const suffix of existsSync(`${path}-wal`) ? ['', '-wal'] : ['']) {
    copyFileSync(path + suffix, copy + suffix);
    chmodSync(copy + suffix, 0o600);
  }
  return openFile(copy, migrations, (database) => {
    if (formatOf(database, migrations) > 0) requireRecordsIntact(database);
  });
}

function openEmpty(migrations: readonly string[]): Connection {
  const database = connect(':memory:');
  migrate(database, migrations);
  return database;
}

export function openDatabase(directory: string, scratchPath: () => string, migrations = MIGRATIONS): Opening {
  const path = databasePath(directory);
  let fault: Fault;
  try {
    return { database: openOriginal(path, migrations), fault: null };
  } catch (error) {
    fault = faultOf(error, path);
  }
  if (['read-only', 'full', 'damaged'].includes(fault.kind) && existsSync(path)) {
    try {
      return { database: openCopy(path, scratchPath(), migrations), fault };
    } catch (error) {
      const copyFault = faultOf(error, path);
      // On Windows, SQLite cannot tell a file that another program has open from a read-only one. Copying can.
      if (['busy', 'damaged', 'newer', 'foreign'].includes(copyFault.kind)) fault = copyFault;
    }
  }
  return { database: openEmpty(migrations), fault };
}
