/** The first rows of a file as strings, from which its dialect and layout are told. */
import type { Stream } from '../bytes/stream.ts';
import { readDate } from './dates.ts';
import { isMissingValue } from './markers.ts';
import { readNumeral } from './numerals.ts';
import { Records, type Dialect } from './records.ts';

export type CellKind = 'empty' | 'marker' | 'value' | 'text';

export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly kinds: readonly CellKind[];
  /** Whether every cell that is not empty has quotes. */
  readonly allQuoted: boolean;
  /** Whether a cell without quotes around it has one within. */
  readonly strayQuote: boolean;
  /** Whether it starts like a comment, with # and a blank. */
  readonly remark: boolean;
  readonly afterBlank: boolean;
}

const MOST_ROWS = 400;
/** Past this, a wide file's sample ends as soon as it has a few rows. */
const ENOUGH_CHARACTERS = 2 ** 17;
const FEWEST_ROWS = 4;
/** It takes two more for each row without numbers under the first, so that data still fill its later half. */
const MOST_WIDE_ROWS = 24;

/** Lines about the text that are no part of it: Excel's separator hint, and the fence of a Markdown code block. */
export function isDirective(firstCell: string, line: number): boolean {
  return /^```\w*$/.test(firstCell) || (line === 1 && /^sep=.?$/i.test(firstCell));
}

/** Words in a sentence's letter case, which the name of a shop or a person does not have. */
export const isPhrase = (text: string) => /\S (\p{Ll}{4}|(by|in|is|are|as) )/u.test(text);

export function kindOf(text: string): CellKind {
  if (text === '') return 'empty';
  if (/^-?\d+(\.\d+)?$/.test(text)) return 'value';
  if (isMissingValue(text)) return 'marker';
  const numeral = readNumeral(text);
  // <5 is a fair name for a column too.
  if (numeral?.bound) return 'marker';
  return numeral || readDate(text) ? 'value' : 'text';
}

/** The rows that are not blank, from the line `firstLine` on. */
export function sampleRows(open: Stream, dialect: Dialect, firstLine = 1): SampleRow[] {
  const records = new Records(open, dialect);
  const quote = String.fromCharCode(dialect.quote);
  const rows: SampleRow[] = [];
  let afterBlank = false;
  let fewest = FEWEST_ROWS;
  for (let size = 0; rows.length < (size < ENOUGH_CHARACTERS ? MOST_ROWS : fewest) && records.next();) {
    const { line, quoted, ends, starts, count } = records;
    const blank = line < firstLine || records.extent() === 0;
    if (!blank && !isDirective(records.text(0), line)) {
      const cells = records.texts();
      const allQuoted = cells.every((text, cell) => text === '' || quoted[cell]);
      const strayQuote = cells.some((text, cell) => !quoted[cell] && text.includes(quote));
      const remark = /^#(\s|$)/.test(cells[0]) && (!quoted[0] || dialect.sheetWidth !== undefined);
      rows.push({ line, cells, kinds: cells.map(kindOf), allQuoted, strayQuote, remark, afterBlank });
      if (rows.length > 1 && !rows[rows.length - 1].kinds.includes('value'))
        fewest = Math.min(MOST_WIDE_ROWS, fewest + 2);
      size += Math.max(count, ends[count - 1] - starts[0]);
    }
    afterBlank = blank;
  }
  return rows;
}

/** Titles and notes come first, so the later half shows best what the data look like. */
export function laterHalf(rows: readonly SampleRow[]): SampleRow[] {
  const plain = rows.filter(({ remark }) => !remark);
  const chosen = plain.length > 0 ? plain : rows;
  return chosen.slice(Math.floor(chosen.length / 2));
}

/** The commonest count of cells, other than 1 if there is another. */
export function usualCount(rows: readonly SampleRow[]): number {
  const votes = new Map<number, number>();
  const vote = ({ cells }: SampleRow, weight: number) => {
    if (cells.length > 1) votes.set(cells.length, (votes.get(cells.length) ?? 0) + weight);
  };
  for (const row of laterHalf(rows)) vote(row, 2);
  for (const row of rows) vote(row, 1);
  return [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [1, 0])[0];
}
