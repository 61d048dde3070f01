/** The schema. A database's format is the number of migrations that it has had, kept in its `user_version`. */
import { faultError } from './faults.ts';
import type { Connection } from './sqlite.ts';

/** "Puke" in ASCII. It tells our databases from those of other programs. */
const APPLICATION_ID = 0x50756b65;

/** Append to this list. A migration that has been released never changes. */
export const MIGRATIONS: readonly string[] = [
  `
  PRAGMA application_id = ${APPLICATION_ID};

  -- A packed table or outcome. It has an owner while it is being written, and a hash once it is in use.
  CREATE TABLE blobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    hash TEXT UNIQUE,
    size INTEGER NOT NULL,
    owner TEXT
  ) STRICT;

  CREATE TABLE chunks (
    blobId INTEGER NOT NULL REFERENCES blobs,
    position INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (blobId, position)
  ) STRICT;

  CREATE TABLE datasets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    content TEXT NOT NULL UNIQUE REFERENCES blobs (hash),
    name TEXT NOT NULL,
    relation TEXT NOT NULL,
    origin TEXT NOT NULL,
    source TEXT NOT NULL,
    rowCount INTEGER NOT NULL,
    columnCount INTEGER NOT NULL,
    roles TEXT NOT NULL,
    warnings TEXT NOT NULL,
    openedAt INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE sweeps (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    createdAt INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    datasetId INTEGER NOT NULL REFERENCES datasets,
    sweepId INTEGER REFERENCES sweeps,
    status TEXT NOT NULL,
    reason TEXT,
    owner TEXT,
    algorithm TEXT NOT NULL,
    name TEXT NOT NULL,
    note TEXT NOT NULL,
    starred INTEGER NOT NULL,
    version TEXT NOT NULL,
    createdAt INTEGER NOT NULL,
    finishedAt INTEGER,
    deletedAt INTEGER,
    fitSeconds REAL,
    count INTEGER,
    metrics TEXT NOT NULL,
    outcome TEXT REFERENCES blobs (hash),
    request TEXT NOT NULL,
    commandLine TEXT NOT NULL,
    printing TEXT NOT NULL,
    CHECK ((status = 'done') = (outcome IS NOT NULL))
  ) STRICT;
  CREATE INDEX runsByDataset ON runs (datasetId, deletedAt);
  CREATE INDEX runsBySweep ON runs (sweepId);
  CREATE INDEX runsByOutcome ON runs (outcome);
  CREATE INDEX runsByOwner ON runs (owner) WHERE owner IS NOT NULL;

  CREATE TABLE preferences (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    value TEXT NOT NULL
  ) STRICT;
  `,
  `
  -- The steps that ran, and what the user has made of the clusters since, both as JSON.
  ALTER TABLE runs ADD COLUMN recipe TEXT NOT NULL DEFAULT '[]';
  ALTER TABLE runs ADD COLUMN arrangement TEXT;

  -- What was computed for a run after its fit.
  ALTER TABLE runs ADD COLUMN map TEXT REFERENCES blobs (hash);
  ALTER TABLE runs ADD COLUMN stability TEXT REFERENCES blobs (hash);
  CREATE INDEX runsByMap ON runs (map) WHERE map IS NOT NULL;
  CREATE INDEX runsByStability ON runs (stability) WHERE stability IS NOT NULL;
  `,
];

/** 0 for an empty database. Throws for one that this version must not touch. */
export function formatOf(database: Connection, migrations = MIGRATIONS): number {
  // One statement, so that all three are from before, or from after, another process's migration.
  const [format, application, entries] = database
    .prepare('SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id')
    .raw()
    .get() as number[];
  if (application !== APPLICATION_ID && entries > 0) throw faultError('foreign', 'another program wrote it');
  if (format > migrations.length) throw faultError('newer', `format ${format}; this one reads ${migrations.length}`);
  return format;
}

/** Each step commits together with its number, so a kill leaves the database wholly in one format. */
export function migrate(database: Connection, migrations = MIGRATIONS): void {
  const step = database.transaction(() => {
    const format = formatOf(database, migrations);
    if (format === migrations.length) return;
    database.exec(migrations[format]);
    database.pragma(`user_version = ${format + 1}`);
  });
  while (formatOf(database, migrations) < migrations.length) step.immediate();
}
