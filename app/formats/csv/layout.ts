/** Where the table lies in delimited text, and what its columns are called. */
import { PukekoError } from '../../errors.ts';
import { counted } from '../../text.ts';
import { quote, type Findings } from '../findings.ts';
import { Body, findHeader } from './header.ts';
import { cleanText } from './markers.ts';
import { isUnit } from './numerals.ts';
import { usualCount, type SampleRow } from './sample.ts';

export interface Layout {
  /** 0 if there is no header. */
  readonly headerLine: number;
  /** Rows start after this line. */
  readonly lastTopLine: number;
  /** One for each cell that a row may have. Empty where the file gives none. */
  readonly names: readonly string[];
  /** A row with fewer cells than this is cut short. */
  readonly required: number;
  /** Whether quotes tell the text "NA" from a missing value, as they do unless every cell has them. */
  readonly quotesMarkText: boolean;
}

const CHOOSE = 'If that is wrong, set the header row (--header-row).';

const extentOf = ({ cells }: SampleRow) => cells.findLastIndex((text) => text !== '') + 1;

/** R's write.table gives the row names no header cell, and NumPy starts the header with a lone #. */
function alignFirstRow(sample: readonly SampleRow[], body: Body): readonly SampleRow[] {
  const [first, ...rest] = sample;
  const { cells, kinds } = first;
  if (cells[0] === '#' && cells.length === body.count + 1) {
    return [{ ...first, cells: cells.slice(1), kinds: kinds.slice(1) }, ...rest];
  }
  const lacksCorner =
    cells.length === body.count - 1 &&
    (first.allQuoted || (cells.length > 1 && !kinds.includes('value'))) &&
    body.active.includes(body.count - 1) &&
    rest.every((row) => row.cells.length === body.count) &&
    !body.isNames(rest[0]) &&
    new Set(rest.map((row) => row.cells[0])).size === rest.length;
  return lacksCorner ? [{ ...first, cells: ['', ...cells], kinds: ['empty', ...kinds] }, ...rest] : sample;
}

function isUnitsRow(row: SampleRow, body: Body): boolean {
  const unitLike = (text: string, column: number) =>
    text === '-' || isUnit(text) || (row.kinds[column] === 'text' && /^[[(].*[\])]$|^\S+\/\S+$/.test(text));
  const typed = new Set(body.typed);
  return (
    body.tally(row, 'value') === 0 &&
    row.cells.some((text, column) => typed.has(column) && unitLike(text, column)) &&
    row.cells.every((text, column) => text === '' || typed.has(column) || unitLike(text, column))
  );
}

function chooseHeader(sample: readonly SampleRow[], body: Body, given: number | undefined, findings: Findings) {
  if (given === 0) return { start: 1 };
  if (given !== undefined) return { header: sample[0], start: given };
  const { header, start } = findHeader(sample, body);
  const above = sample.filter(({ line }) => line < start);
  if (above.length > 0) {
    const example = quote(above[0].cells.filter(Boolean).join(' '));
    findings.warn(`Skipped ${counted(above.length, 'line')} above the table, starting with ${example}. ${CHOOSE}`);
  }
  if (!header) findings.warn(`Line ${start} looks like data, so the columns have been numbered. ${CHOOSE}`);
  else if (body.tally(header, 'value') > 0) {
    findings.warn(`Line ${start} was taken for the column names, although it holds numbers. ${CHOOSE}`);
  }
  return { header, start };
}

/** `rows` starts at the line `given`, if the user chose the header. */
export function findLayout(rows: readonly SampleRow[], given: number | undefined, findings: Findings): Layout {
  if (given && rows.at(0)?.line !== given) {
    throw new PukekoError(`No row starts on line ${given}. Choose another header row (--header-row).`);
  }
  if (rows.length === 0) throw new PukekoError('Every cell is empty. Save or download the file again.');
  const count = rows.filter(({ cells }) => cells.length > 1).length * 4 < rows.length ? 1 : usualCount(rows);
  const body = new Body(rows, count);
  const sample = given === 0 ? rows : alignFirstRow(rows, body);
  const { header, start } = chooseHeader(sample, body, given, findings);
  const below = sample.filter(({ line }) => line > start);
  const quotesMarkText = !sample.every(({ line, allQuoted }) => line < start || allQuoted);
  if (!header) {
    const required = (body.active.at(-1) ?? 0) + 1;
    return { headerLine: 0, lastTopLine: start - 1, names: Array<string>(count).fill(''), required, quotesMarkText };
  }
  const units = below.length > 1 && isUnitsRow(below[0], body) ? below[0] : undefined;
  if (units) findings.warn(`Line ${units.line} was skipped as a row of units.`);
  const names = header.cells.map((name) => cleanText(name).replace(/\s*[\r\n]\s*/g, ' '));
  if (header.remark) names[0] = names[0].replace(/^#\s+(?!of\b)/, '');
  return { headerLine: start, lastTopLine: units?.line ?? start, names, required: extentOf(header), quotesMarkText };
}
