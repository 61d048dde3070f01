/** Gives a column of a table another type, without the file that it came from. */
import { writtenText } from '../data/spelling.ts';
import type { Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import { counted } from '../text.ts';
import { streamOfChunks } from './bytes/stream.ts';
import { DOUBLE_QUOTE, encodeText } from './bytes/text.ts';
import { guardFormula } from './csv/markers.ts';
import { Parts } from './csv/parts.ts';
import { readRows } from './csv/read.ts';
import { Findings, quote } from './findings.ts';
import type { ImportSettings, ReadFailure } from './types.ts';

export type NewType = 'numeric' | 'nominal' | 'date' | 'string';

/** What settles cells that have no reading as the new type, or two. */
export type Settling = Pick<ImportSettings, 'decimal' | 'dateOrder'> & { readonly othersMissing?: boolean };

export interface Obstacle {
  readonly message: string;
  readonly settledBy: keyof Settling;
}

function obstacleOf({ problems, problemCount, setting, message }: ReadFailure, name: string, type: NewType): Obstacle {
  const [first] = problems;
  if (setting === 'decimal' || setting === 'dateOrder') {
    const doubt =
      setting === 'decimal'
        ? 'The comma may be a decimal mark, or separate thousands'
        : 'The day or the month may come first';
    return { message: `${doubt} in ${quote(name)}.`, settledBy: setting };
  }
  if (!first) throw new PukekoError(message);
  const noun = type === 'date' ? 'date' : 'number';
  const count = `${counted(problemCount, 'cell')} that ${problemCount === 1 ? `is not a ${noun}` : `are not ${noun}s`}`;
  const example = `${quote(first.value ?? '')} in row ${first.line}`;
  return { message: `${quote(name)} has ${count}, such as ${example}.`, settledBy: 'othersMissing' };
}

/** The cells are written out as they came and read again, so the result is what `--type` gives. */
export function retypeColumn(
  table: Table,
  index: number,
  type: NewType,
  settling: Settling = {},
): { table: Table } | { obstacle: Obstacle } {
  const old = table.columns[index];
  if (old.type === 'relational')
    throw new PukekoError(`${quote(old.name)} holds bags of rows, which have no other type.`);
  const { othersMissing, decimal = table.dialect?.decimal, dateOrder } = settling;
  // The first cell keeps an empty row from being skipped, and a quote keeps a text from passing for a marker.
  const lines = Array.from({ length: table.rowCount }, (_, row) => {
    const text = writtenText(old, row, decimal);
    return `0\t${text === null ? '' : `"${guardFormula(text).replaceAll('"', '""')}"`}\n`;
  });
  const bytes = encodeText(lines.join(''));
  const settings: ImportSettings = { decimal, dateOrder, types: { x: type } };
  const reading = {
    ...{ name: table.name, open: streamOfChunks(() => [bytes]), size: bytes.length, settings, byteLimit: Infinity },
    ...{ expected: undefined, engine: undefined, arena: undefined, found: () => undefined, stage: () => undefined },
  };
  const layout = {
    ...{ headerLine: 0, lastTopLine: 0, names: ['n', 'x'], required: 2, quotesMarkText: true, isWordy: true },
    ...{ parts: new Parts({}, 'data'), declarations: [], descriptions: [], measured: [] },
  };
  // A sheet's line breaks start no line, so a problem's line is its row.
  const dialect = { separator: '\t', quote: DOUBLE_QUOTE, backslash: false, sheetWidth: 2 };
  const draft = readRows(reading, dialect, layout, new Findings(othersMissing ? ['missing'] : []));
  const failure = draft.findings.failure(old.name);
  if (failure) return { obstacle: obstacleOf(failure, old.name, type) };
  const column = { ...draft.table.columns[1], name: old.name, notes: old.notes };
  return { table: { ...table, columns: table.columns.map((other) => (other === old ? column : other)) } };
}
