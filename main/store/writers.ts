/**
 * Changes go to the disk or, while it refuses them, to memory. Each table has a twin in memory, `held_runs` for
 * `runs`, whose rows hide those of the same id. Queries read both through a view, `all_runs`.
 */
import { assignments, insertRow, prepared, type Connection, type Row } from './sqlite.ts';

/** Each refers only to those before it. */
const TABLES = ['preferences', 'datasets', 'sweeps', 'runs'] as const;
export type TableName = (typeof TABLES)[number];

/** Rows in memory are numbered from here, out of the way of those that other processes are adding. */
const HELD_ID_STEP = 100_000;

export interface Writer {
  insert(table: TableName, row: Row): number;
  update(table: TableName, id: number, changes: Row): void;
}

export function createTwins(database: Connection): void {
  database.pragma('temp_store = MEMORY');
  for (const table of TABLES) {
    database.exec(`
      CREATE TEMP TABLE held_${table} AS SELECT * FROM ${table} WHERE 0;
      CREATE UNIQUE INDEX temp.held_${table}_id ON held_${table} (id);
      CREATE TEMP VIEW all_${table} AS
        SELECT *, 0 AS held FROM ${table} WHERE id NOT IN (SELECT id FROM held_${table})
        UNION ALL SELECT *, 1 FROM held_${table}`);
  }
}

function updateRow(database: Connection, table: string, id: number, changes: Row): void {
  prepared(database, `UPDATE ${table} SET ${assignments(changes)} WHERE id = @id`).run({ ...changes, id });
}

export function diskWriter(database: Connection): Writer {
  return {
    insert: (table, row) => insertRow(database, table, row),
    update: (table, id, changes) => updateRow(database, table, id, changes),
  };
}

export function memoryWriter(database: Connection): Writer {
  const lastId = (table: string) => Number(prepared(database, `SELECT max(id) FROM ${table}`).pluck().get());
  return {
    insert(table, row) {
      const floor = (Math.floor(lastId(table) / HELD_ID_STEP) + 1) * HELD_ID_STEP;
      const id = Math.max(floor, lastId(`held_${table}`)) + 1;
      insertRow(database, `held_${table}`, { ...row, id });
      return id;
    },
    update(table, id, changes) {
      prepared(database, `INSERT OR IGNORE INTO held_${table} SELECT * FROM ${table} WHERE id = ?`).run(id);
      updateRow(database, `held_${table}`, id, changes);
    },
  };
}

/** Call it inside a transaction. */
export function moveHeldRowsToDisk(database: Connection): void {
  for (const table of TABLES) {
    for (const row of database.prepare<[], Row>(`SELECT * FROM held_${table}`).all()) {
      insertRow(database, table, row, `ON CONFLICT DO UPDATE SET ${assignments(row)}`);
    }
    database.exec(`DELETE FROM held_${table}`);
  }
}

export function deleteRows(database: Connection, table: TableName, ids: readonly number[]): void {
  for (const twin of [`held_${table}`, table]) {
    database.prepare(`DELETE FROM ${twin} WHERE id IN (SELECT value FROM json_each(?))`).run(JSON.stringify(ids));
  }
}
