import { columnIndices } from '../../app/data/references.ts';
import { LEFT_OUT } from '../../app/data/rows.ts';
import { writtenText } from '../../app/data/spelling.ts';
import type { Table } from '../../app/data/table.ts';

const ROWS_PER_CHUNK = 4096;

/** The columns that -p lists. As in Weka, they come in the table's order. */
export function predictionColumns(table: Table, list: string): number[] {
  return list === '0' ? [] : columnIndices(table, list, '-p').sort((first, second) => first - second);
}

/** Quotes what would otherwise run into the next cell or line, or pass for a missing value. */
function quoted(text: string | null): string {
  if (text === null) return '?';
  if (/^[^\s,'"%{}\\]+$/.test(text) && text !== '?') return text;
  return `'${JSON.stringify(text).slice(1, -1).replace(/['%]/g, '\\$&')}'`;
}

/** Weka's lines: the row from 0, its cluster, and the chosen cells in brackets. A row that was left out has `?`. */
export function* predictionLines(table: Table, columns: readonly number[], assignments: Int32Array): Iterable<string> {
  let chunk = '';
  for (let row = 0; row < table.rowCount; row++) {
    const cells = columns.map((index) => quoted(writtenText(table.columns[index], row)));
    chunk += `${row} ${assignments[row] === LEFT_OUT ? '?' : assignments[row]} ${cells.length > 0 ? `(${cells.join(',')})` : ''}\n`;
    if ((row + 1) % ROWS_PER_CHUNK > 0) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
