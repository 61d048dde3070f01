/** Making tables, and getting them ready for the store. */
import { resultTable, withShortNames } from '../../../app/analysis/result-table.ts';
import { suggestedRoles } from '../../../app/analysis/roles.ts';
import type { Outcome } from '../../../app/analysis/types.ts';
import { samples } from '../../../app/data/samples.ts';
import { rowRange } from '../../../app/data/sampling.ts';
import { holdsText, selectRows, type Attribute, type Table } from '../../../app/data/table.ts';
import { PukekoError } from '../../../app/errors.ts';
import { withMissing } from '../../../app/formats/missing.ts';
import { retypeColumn, type NewType, type Settling } from '../../../app/formats/retype.ts';
import { transposeTable } from '../../../app/formats/transpose.ts';
import { ReadError, type ImportSettings, type OutputFormat, type ReadFailure } from '../../../app/formats/types.ts';
import { writeTable } from '../../../app/formats/write.ts';
import { previewTableFile, readTableFile } from '../../files/tables.ts';
import type { PreparedTable } from '../../store/datasets.ts';
import { contentOf } from '../../store/packing.ts';
import { deliver } from './delivery.ts';
import type { TaskContext } from './index.ts';

interface FileToRead {
  readonly path: string;
  readonly name: string;
  readonly settings: ImportSettings;
}

export interface Result {
  readonly outcome: Outcome;
  readonly subject: Table;
  readonly classColumn: string | null;
}

export interface MadeTable {
  readonly table: PreparedTable;
  readonly warnings: readonly string[];
}

/** With its fields in one order, so that the hash does not depend on which code made the table. */
function canonical({ name, type, labels, dateFormat, children, identifier, describes, notes }: Attribute): Attribute {
  const released = { name, type, labels, dateFormat, children: children?.map(canonical) };
  return { ...released, identifier: identifier || undefined, describes, notes };
}

function prepareTable({ table, warnings = [] }: { table: Table; warnings?: readonly string[] }): MadeTable {
  const { name, rowCount, weights, dialect } = table;
  const columns = table.columns.map(({ values, texts, places, spelling, ...attribute }) => ({
    ...canonical(attribute),
    values,
    texts: texts && { bytes: texts.bytes, offsets: texts.offsets },
    places,
    spelling,
  }));
  const content = contentOf({ rowCount, columns, weights, dialect });
  const roles = suggestedRoles(table);
  const identifiers = table.columns.flatMap((column, index) =>
    column.identifier && !holdsText(column) ? [{ index, name: column.name, type: column.type }] : [],
  );
  const describing = table.columns.flatMap((column, index) => (column.describes && !holdsText(column) ? index : []));
  const shape = { rowCount, columnCount: columns.length };
  return { table: { content, relation: name, ...shape, roles, identifiers, describing }, warnings };
}

export interface Destination {
  readonly path: string | null;
  readonly format: OutputFormat;
  /** All of them by default. */
  readonly rows: Int32Array | undefined;
}

export function exportTable({ table, path, format, rows }: Destination & { table: Table }) {
  const stray = rows?.find((row) => row < 0 || row >= table.rowCount);
  if (stray !== undefined) throw new PukekoError(`There is no row ${stray + 1} among ${table.rowCount} rows.`);
  return deliver(path, writeTable(rows ? selectRows(table, rows) : table, format));
}

export const datasetTasks = {
  prepareTable,
  previewFile: ({ path, name, settings }: FileToRead) => previewTableFile(path, settings, name),
  readFile({ path, name, settings }: FileToRead, context: TaskContext): MadeTable | { failure: ReadFailure } {
    try {
      return prepareTable(readTableFile(path, settings, context, name));
    } catch (error) {
      if (error instanceof ReadError) return { failure: error.failure };
      throw error;
    }
  },
  generateSample({ name }: { name: string }) {
    const sample = samples.find((candidate) => candidate.name === name);
    if (!sample) throw new PukekoError(`There is no sample named "${name}".`);
    return prepareTable({ table: sample.generate() });
  },
  transpose: ({ table, aside }: { table: Table; aside: readonly string[] }) =>
    prepareTable(transposeTable(table, aside)),
  blank: ({ table, text }: { table: Table; text: string }) =>
    prepareTable({ table: withMissing(selectRows(table, rowRange(table.rowCount)), [text]) }),
  retype({ table, column, type, ...settling }: { table: Table; column: number; type: NewType } & Settling) {
    const result = retypeColumn(table, column, type, settling);
    return 'obstacle' in result ? result : prepareTable(result);
  },
  scoreTable: ({ outcome, subject, classColumn }: Result, { engine }: TaskContext) =>
    prepareTable({ table: resultTable(withShortNames(outcome), subject, engine, { classColumn }) }),
  exportTable,
};
