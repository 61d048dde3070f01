/** Tables to UTF-8, a chunk at a time. */
import type { CsvDialect, Table } from '../data/table.ts';
import { arffLines } from './arff/write.ts';
import { encodeText } from './bytes/text.ts';
import { csvLines, csvTableLines, USUAL_DIALECT, type CsvCell } from './csv/write.ts';
import type { OutputFormat } from './types.ts';
import { tableSheet } from './xlsx/write-table.ts';
import { writeWorkbook } from './xlsx/write.ts';

export type { CsvCell };

const CHUNK_CHARACTERS = 2 ** 16;

function* chunked(lines: Iterable<string>): Generator<Uint8Array> {
  let text = '';
  for (const line of lines) {
    text += line;
    if (text.length < CHUNK_CHARACTERS) continue;
    yield encodeText(text);
    text = '';
  }
  if (text !== '') yield encodeText(text);
}

/** Pass `table.dialect` for CSV to go back as it came. */
export function writeTable(
  table: Table,
  format: OutputFormat,
  dialect: CsvDialect = USUAL_DIALECT,
): Iterable<Uint8Array> {
  if (format === 'xlsx') return writeWorkbook([tableSheet(table)]);
  return chunked(format === 'arff' ? arffLines(table) : csvTableLines(table, dialect));
}

/** Pass numbers as numbers: a string is text, and is kept from becoming a formula. */
export function writeCsvRows(
  header: readonly string[],
  rows: Iterable<readonly CsvCell[]>,
  dialect: CsvDialect = USUAL_DIALECT,
): Iterable<Uint8Array> {
  return chunked(csvLines(header, rows, dialect));
}
