/** A run's rows with their results, as the bytes of a workbook or of a plain table. */
import { selectRows, type Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import { writeTable } from '../formats/write.ts';
import { writeWorkbook } from '../formats/xlsx/write.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Account } from './methods/methods.ts';
import { resultTable, withShortNames } from './result-table.ts';
import { runSheets, withNames } from './workbook.ts';

export interface ExportStyle {
  readonly format: 'arff' | 'csv' | 'xlsx';
  /** All of them by default. */
  readonly rows?: Int32Array;
  /** CSV with the separator and decimal mark that the table came with. */
  readonly asRead?: boolean;
  /** Scores as PC1, PC2 and so on, which they always are in a workbook. */
  readonly shortNames?: boolean;
  readonly commandLine?: string;
}

export function writeResults(
  account: Account,
  subject: Table,
  style: ExportStyle,
  engine: Engine,
): Iterable<Uint8Array> {
  const { format, rows, asRead, shortNames, commandLine } = style;
  const stray = rows?.find((row) => row < 0 || row >= subject.rowCount);
  if (stray !== undefined) throw new PukekoError(`There is no row ${stray + 1} among ${subject.rowCount} rows.`);
  const { classColumn } = account.settings.roles;
  const keep = { classColumn: classColumn === null ? null : account.table.columns[classColumn].name };
  const named = format === 'xlsx' ? withNames(account.outcome) : account.outcome;
  const all = resultTable(shortNames || format === 'xlsx' ? withShortNames(named) : named, subject, engine, keep);
  const table = rows ? selectRows(all, rows) : all;
  if (format === 'xlsx') return writeWorkbook(runSheets(account, table, subject, commandLine));
  return writeTable(table, format, asRead ? subject.dialect : undefined);
}
