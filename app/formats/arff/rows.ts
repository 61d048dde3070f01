/** Reads the rows that `readNumbers` left: at once where they are regular, and with care where they are not. */
import { sharedFloats } from '../../data/table.ts';
import { counted } from '../../text.ts';
import { decodeText, isLineEnd } from '../bytes/text.ts';
import type { Findings } from '../findings.ts';
import type { Problem, Repair } from '../types.ts';
import { parseNumber, type ColumnReader } from './cells.ts';
import { CLOSE, END, OPEN, QUOTED, Tokens, unescape, WORD, type Token } from './tokens.ts';

export const EXTRA_VALUE = 'a row has one value too many. The last was ignored, as in Weka.';

/** A cell's text. Null is a bare ?, and undefined is nothing between two commas. */
type Field = string | null | undefined;

const COMMA_FIELD = /[ \t]*(?:'((?:[^'\\]|\\.)*)'[ \t]*|"((?:[^"\\]|\\.)*)"[ \t]*|([^,]*)),/gy;

const fieldOf = ({ kind, text }: Token): Field => (kind === WORD && text === '?' ? null : text);

/** The row as most other programs would split it: at its commas alone. */
function commaFields(line: string): Field[] {
  return [...`${line},`.matchAll(COMMA_FIELD)].map(([, single, double, bare]) => {
    if (bare === undefined) return unescape(single ?? double);
    return bare.trim() === '?' ? null : bare.trim() || undefined;
  });
}

export class RowReader {
  readonly tokens = new Tokens();
  readonly skipped: number[] = [];
  weights: Float64Array | null = null;
  private readonly readers: readonly ColumnReader[];
  private readonly values: readonly Float64Array[];
  private readonly findings: Findings;
  private readonly strict: boolean;
  /** The columns in which a sparse row's omitted cell is not 0. */
  private readonly unusual: number[];
  /** For each column, 1 + the latest sparse row that gave it a value. */
  private readonly givenIn: Int32Array;
  private row = 0;
  private line = 0;

  /** Unless `strict`, one value too many at the end of a row is dropped, as Weka drops it. */
  constructor(readers: readonly ColumnReader[], values: readonly Float64Array[], findings: Findings, strict: boolean) {
    this.strict = strict;
    this.readers = readers;
    this.values = values;
    this.findings = findings;
    this.unusual = readers.flatMap(({ omitted }, column) => (omitted === undefined ? [] : [column]));
    this.givenIn = new Int32Array(readers.length);
  }

  /** The row starts at `start` in the tokens' bytes. Its first `done` cells, which end at `stop`, are stored already. */
  read(row: number, line: number, start: number, stop: number, done: number): void {
    const { tokens } = this;
    this.row = row;
    this.line = line;
    tokens.unclosed = false;
    tokens.at = start;
    if (done === 0 && tokens.next() === OPEN) return this.readSparse();
    tokens.at = stop;
    if (!this.readRegular(done)) this.readIrregular(start);
  }

  private readRegular(done: number): boolean {
    const { tokens, readers, values, row } = this;
    for (let column = done; column < readers.length; column++) {
      if (tokens.next() > QUOTED || !readers[column].store(tokens, values[column], row)) return false;
    }
    if (tokens.unclosed) return false;
    if (tokens.next() === END) return true;
    if (tokens.kind !== OPEN) return false;
    tokens.at = tokens.start;
    this.readTail(tokens.rest());
    return true;
  }

  /** What follows the last cell: nothing, or a weight in braces. */
  private readTail(tail: readonly Token[]): void {
    if (tail.length === 0) return;
    if (tail.length === 1 && tail[0].kind !== OPEN && !this.strict) return this.findings.slip(this.line, EXTRA_VALUE);
    const braced = tail.length === 3 && tail[0].kind === OPEN && tail[2].kind === CLOSE;
    const weight = (braced ? parseNumber(tail[1].text)?.value : undefined) ?? NaN;
    if (!(weight >= 0 && weight < Infinity)) {
      const value = tail.map(({ text }) => text).join(' ');
      this.problem({ value, expected: 'the end of the row, or a weight such as {2}', repairs: ['skip-rows'] });
    } else if (weight !== 1) (this.weights ??= sharedFloats(this.values[0].length).fill(1))[this.row] = weight;
  }

  private readIrregular(start: number): void {
    const { tokens, readers, findings, line } = this;
    tokens.at = start;
    const all = tokens.rest();
    if (all[0].text.startsWith('```')) {
      findings.slip(line, 'the fence of a code block was skipped.');
      return this.skip();
    }
    const brace = all.findIndex(({ kind }) => kind === OPEN || kind === CLOSE);
    const fields = (brace < 0 ? all : all.slice(0, brace)).map(fieldOf);
    const tail = all.slice(fields.length);
    const regular = fields.length === readers.length && !tokens.unclosed;
    const byCommas = regular ? undefined : this.splitAtCommas(start, tail.length > 0);
    const forgiven = fields.length === readers.length + 1 && tail.length === 0 && !this.strict;
    const wekaReads = fields.length === readers.length || forgiven;
    if (byCommas && (!wekaReads || this.allFit(byCommas))) {
      if (this.allFit(byCommas)) findings.slip(line, 'a value needs quotes. The row was split at its commas.');
      this.storeAll(byCommas);
    } else if (wekaReads) {
      if (tokens.unclosed) findings.slip(line, 'a quote is not closed. It was taken to end with the line.');
      if (forgiven) findings.slip(line, EXTRA_VALUE);
      this.storeAll(fields);
    } else return this.reportLength(fields, start);
    this.readTail(tail);
  }

  /** The line from `start`, without its comment. The tokens must have reached its end. */
  private lineText(start: number): string {
    return decodeText(this.tokens.bytes, start, this.tokens.at).trim();
  }

  /** Undefined unless that gives one field for each column. */
  private splitAtCommas(start: number, weighted: boolean): Field[] | undefined {
    const { bytes } = this.tokens;
    // Blanks before the row were skipped, and with them the commas of any empty first cells.
    while (start > 0 && !isLineEnd(bytes[start - 1])) start--;
    const text = this.lineText(start);
    const fields = commaFields(weighted ? text.slice(0, text.lastIndexOf('{')) : text);
    if (fields.length === this.readers.length + 1 && fields.at(-1) === undefined) fields.pop();
    return fields.length === this.readers.length ? fields : undefined;
  }

  private allFit(fields: readonly Field[]): boolean {
    return fields.every((field, column) => field === null || (field && this.readers[column].parse(field)));
  }

  private reportLength(fields: readonly Field[], start: number): void {
    const { readers } = this;
    const short = fields.length < readers.length;
    const repair = this.problem({
      column: readers.at(fields.length)?.attribute.name,
      value: this.lineText(start),
      expected: `${counted(readers.length, 'value')} (the row has ${fields.length})`,
      repairs: short ? ['skip-rows', 'missing'] : ['skip-rows'],
    });
    if (repair === 'missing') this.storeAll(readers.map((_, column) => fields[column] ?? null));
    else for (const values of this.values) values[this.row] = NaN;
  }

  private storeAll(fields: readonly Field[]): void {
    for (let column = 0; column < this.readers.length; column++) this.store(column, fields[column]);
  }

  private store(column: number, field: Field): void {
    const { row } = this;
    const reader = this.readers[column];
    const cell = typeof field === 'string' ? reader.parse(field) : undefined;
    this.values[column][row] = cell?.value ?? NaN;
    if (cell?.slip) this.findings.slip(this.line, cell.slip);
    if (cell || field === null) return;
    const isLabel = field !== undefined && reader.attribute.type === 'nominal';
    const repair = this.problem({
      column: reader.attribute.name,
      value: field ?? '',
      expected: field === undefined ? 'a value, or ? for a missing one' : reader.expected,
      repairs: isLabel ? ['skip-rows', 'missing', 'add-labels'] : ['skip-rows', 'missing'],
    });
    if (repair === 'add-labels' && isLabel) this.values[column][row] = reader.addLabel(field);
  }

  private readSparse(): void {
    const { tokens, readers, values, givenIn, row } = this;
    const refuse = (expected: string) => void this.problem({ value: tokens.text(), expected, repairs: ['skip-rows'] });
    for (let previous = -1; tokens.next() !== CLOSE;) {
      const column = tokens.kind <= QUOTED ? tokens.wholeNumber() : NaN;
      if (!(column < readers.length)) return refuse(`a column's index from 0 to ${readers.length - 1}, or }`);
      if (givenIn[column] === row + 1) return refuse('each index only once');
      if (column < previous) this.findings.slip(this.line, 'the indices of a sparse row are out of order.');
      if (tokens.next() > QUOTED) return refuse(`a value after the index ${column}`);
      if (!readers[column].store(tokens, values[column], row)) this.store(column, tokens.text());
      givenIn[column] = row + 1;
      previous = column;
    }
    for (const column of this.unusual) if (givenIn[column] !== row + 1) this.store(column, readers[column].omitted);
    this.readTail(tokens.rest());
  }

  private problem(problem: Omit<Problem, 'line'>): Repair | undefined {
    if (this.skipped.at(-1) === this.row) return 'skip-rows';
    const repair = this.findings.problem({ line: this.line, ...problem });
    if (repair === 'skip-rows') this.skip();
    return repair;
  }

  private skip(): void {
    this.skipped.push(this.row);
  }
}
