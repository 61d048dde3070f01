import type { ColumnRoles, ColumnType, Dataset, DatasetOrigin } from '../../app/api.ts';
import { PukekoError } from '../../app/errors.ts';
import { releaseUnusedBlobs } from './blobs.ts';
import type { Content } from './packing.ts';
import { column, prepared } from './sqlite.ts';
import type { Store } from './store.ts';
import { deleteRows } from './writers.ts';

/** How the command line reads the same table. */
export interface Source {
  readonly file: string;
  readonly flags: readonly string[];
}

/** A column that the reader took for an identifier, but that could be a feature. */
export interface Identifier {
  readonly index: number;
  readonly name: string;
  readonly type: ColumnType;
}

/** Where a table came from. */
export interface Provenance {
  readonly name: string;
  readonly origin: DatasetOrigin;
  readonly source: Source;
  readonly warnings: readonly string[];
}

/** A table that is ready to be stored. Its name is kept out of its content, as a copy of a file is the same data. */
export interface PreparedTable {
  readonly content: Content;
  readonly relation: string;
  readonly rowCount: number;
  readonly columnCount: number;
  readonly roles: ColumnRoles;
  readonly identifiers: readonly Identifier[];
  /** The columns that describe the rows, but that could be features. */
  readonly describing?: readonly number[];
}

interface DatasetRow extends Omit<Dataset, 'origin' | 'roles' | 'warnings'> {
  readonly content: string;
  readonly relation: string;
  readonly origin: string;
  readonly source: string;
  readonly roles: string;
  readonly warnings: string;
}

const SELECT = `
  SELECT dataset.*, (SELECT count(*) FROM runs WHERE datasetId = dataset.id AND deletedAt IS NULL)
    + (SELECT count(*) FROM held_runs WHERE datasetId = dataset.id AND id NOT IN (SELECT id FROM runs)) AS runCount
  FROM all_datasets AS dataset`;

/** Those that fit it, are judged on it, or read it as an input file. */
const USES_DATASET = `(datasetId = @id OR request ->> 'testDatasetId' = @id
  OR EXISTS (SELECT 1 FROM json_each(request, '$.inputs') WHERE value = @id))`;

function toDataset({ id, name, rowCount, columnCount, openedAt, runCount, ...row }: DatasetRow): Dataset {
  const parsed = { origin: JSON.parse(row.origin), roles: JSON.parse(row.roles), warnings: JSON.parse(row.warnings) };
  return { id, name, rowCount, columnCount, openedAt, runCount, ...parsed };
}

function datasetRow({ database }: Store, id: number, select = SELECT): DatasetRow {
  const row = prepared<DatasetRow>(database, `${select} WHERE id = ?`).get(id);
  if (!row) throw new PukekoError(`There is no dataset ${id} in this workspace. It may have been deleted.`);
  return row;
}

export function getDataset(store: Store, id: number): Dataset {
  return toDataset(datasetRow(store, id));
}

export function datasetStorage(
  store: Store,
  id: number,
): { content: string; relation: string; source: Source & Pick<PreparedTable, 'identifiers' | 'describing'> } {
  const { content, relation, source } = datasetRow(store, id, 'SELECT * FROM all_datasets');
  return { content, relation, source: JSON.parse(source) };
}

export function datasetWithContent({ database }: Store, hash: string): number | undefined {
  return prepared<{ id: number }>(database, 'SELECT id FROM all_datasets WHERE content = ?').get(hash)?.id;
}

export function listDatasets({ database }: Store): Dataset[] {
  return database.prepare<[], DatasetRow>(`${SELECT} ORDER BY openedAt DESC, id DESC`).all().map(toDataset);
}

/** A table that is there already keeps its id and its roles, and takes the name of the file that it last came from. */
export function saveDataset(store: Store, table: PreparedTable, provenance: Provenance): Promise<number> {
  const { content, relation, rowCount, columnCount } = table;
  const openedAt = Date.now();
  const described = {
    name: provenance.name,
    origin: JSON.stringify(provenance.origin),
    source: JSON.stringify({ ...provenance.source, identifiers: table.identifiers, describing: table.describing }),
    warnings: JSON.stringify(provenance.warnings),
  };
  return store.keep((writer) => {
    const known = store.database.prepare<[string], DatasetRow>(`${SELECT} WHERE content = ?`).get(content.hash);
    if (!known) {
      const shape = { relation, rowCount, columnCount, roles: JSON.stringify(table.roles) };
      return writer.insert('datasets', { ...described, ...shape, content: content.hash, openedAt });
    }
    const { kind } = provenance.origin;
    const renamed = (kind === 'file' || kind === 'joined') && toDataset(known).origin.kind === kind;
    writer.update('datasets', known.id, renamed ? { ...described, openedAt } : { openedAt });
    return known.id;
  }, content);
}

export function dependantRunIds({ database }: Store, id: number, condition = 'deletedAt IS NULL'): number[] {
  const sql = `SELECT id FROM all_runs WHERE ${USES_DATASET} AND ${condition} ORDER BY id DESC`;
  return column(database, sql, { id });
}

/** Deletes its runs too, for good. */
export function deleteDataset(store: Store, id: number): Promise<void> {
  return store.commit(() => {
    if (dependantRunIds(store, id, 'owner IS NOT NULL').length > 0) {
      throw new PukekoError('A run on this dataset has not finished. Cancel it or wait, then delete the dataset.');
    }
    deleteRows(store.database, 'runs', dependantRunIds(store, id, 'TRUE'));
    deleteRows(store.database, 'datasets', [id]);
    releaseUnusedBlobs(store.database);
  });
}
