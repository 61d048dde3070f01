/** The two scans of an ARFF file's rows that any thread can do, each on a slice of whole lines. */
import { scanNumber } from '../bytes/numbers.ts';
import { afterLineEnd, COMMA, isLineEnd, POINT } from '../bytes/text.ts';
import { BLANK, END, KINDS, QUESTION_MARK } from './tokens.ts';

/** A task that needs no engine. */
export interface Scan<Input, Output> {
  readonly name: string;
  run(input: Input): Output;
}

export interface NumbersInput {
  readonly lines: Uint8Array;
  /** All the table's cells, column after column. */
  readonly cells: Float64Array;
  readonly rowCount: number;
  readonly firstRow: number;
  readonly columnCount: number;
  /** How many columns, from the first on, are numeric. */
  readonly numericCount: number;
}

export interface NumbersOutput {
  readonly lineCount: number;
  /** For each row that is not finished: its index, its line in the slice, its start, where the scan stopped, and the cells read. */
  readonly unfinished: Int32Array;
}

export const UNFINISHED_FIELDS = 5;

const viewOver = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function skipBlanks(lines: Uint8Array, at: number): number {
  while (KINDS[lines[at]] === BLANK) at++;
  return at;
}

/** Skips four bytes at a time while none is below 14, as line ends are. */
function findLineEnd(lines: Uint8Array, view: DataView, at: number): number {
  for (const last = lines.length - 4; at <= last; at += 4) {
    const word = view.getInt32(at, true);
    if (((word - 0x0e0e0e0e) & ~word & 0x80808080) !== 0) break;
  }
  while (!isLineEnd(lines[at])) at++;
  return at;
}

export const countRows: Scan<Uint8Array, number> = {
  name: 'count ARFF rows',
  run(lines) {
    const view = viewOver(lines);
    let rows = 0;
    for (let at = 0; at < lines.length; at = findLineEnd(lines, view, at) + 1) {
      at = skipBlanks(lines, at);
      if (KINDS[lines[at]] !== END) rows++;
    }
    return rows;
  },
};

/** Where the latest call of `readLeadingNumbers` stopped. */
let stop = 0;

/** Returns the count of cells read. */
function readLeadingNumbers(input: NumbersInput, at: number, row: number): number {
  const { lines, cells, rowCount, numericCount } = input;
  let column = 0;
  for (let cell = row; column < numericCount; column++, cell += rowCount) {
    let end = scanNumber(lines, at, POINT, cells, cell);
    if (end < 0) {
      if (lines[at] !== QUESTION_MARK) break;
      cells[cell] = NaN;
      end = at + 1;
    }
    if (lines[end] === COMMA) end++;
    else if (KINDS[lines[end]] < END) break;
    at = skipBlanks(lines, end);
  }
  stop = at;
  return column;
}

/** Reads the plain numbers that each row starts with. That is all of most large files, or all but the class. */
export const readNumbers: Scan<NumbersInput, NumbersOutput> = {
  name: 'read ARFF numbers',
  run(input) {
    const { lines, columnCount, rowCount } = input;
    const view = viewOver(lines);
    const unfinished: number[] = [];
    let row = input.firstRow;
    let line = 0;
    for (let at = 0; at < lines.length && row < rowCount; line++) {
      const start = (at = skipBlanks(lines, at));
      if (KINDS[lines[at]] !== END) {
        const done = readLeadingNumbers(input, start, row);
        at = stop;
        if (done < columnCount || KINDS[lines[at]] !== END) unfinished.push(row, line, start, at, done);
        row++;
      }
      at = afterLineEnd(lines, findLineEnd(lines, view, at));
    }
    return { lineCount: line, unfinished: Int32Array.from(unfinished) };
  },
};
