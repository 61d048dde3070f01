/** Where the table lies in delimited text, and what its columns are called. */
import { PukekoError } from '../../errors.ts';
import { counted } from '../../text.ts';
import { quote, type Findings } from '../findings.ts';
import { uniqueNames } from '../reading.ts';
import { describesColumns, describesResponse, descriptionOf, groupsColumns, type Description } from './descriptions.ts';
import { Body, findHeader } from './header.ts';
import { cleanText } from './markers.ts';
import { isIdentifierName } from './names.ts';
import { orangePrefixes, orangeRows } from './orange.ts';
import type { Parts } from './parts.ts';
import { isPhrase, usualCount, type SampleRow } from './sample.ts';

/** What a format says of one of its columns. */
export interface Declaration {
  readonly type?: 'numeric' | 'nominal' | 'string';
  readonly part?: 'identifier' | 'description' | 'weight';
}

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
  readonly parts: Parts;
  /** By cell, like the names. */
  readonly declarations: readonly Declaration[];
  readonly descriptions: readonly Description[];
  /** The cells that hold numbers or dates in the first rows. */
  readonly measured: readonly number[];
  /** Whether rows start with long texts, so that one without values may be a row all the same. */
  readonly isWordy: boolean;
  /** Whether no row starts with a phrase, such as "Quercus robur", so that one without values is a note. */
  readonly isTerse?: boolean;
  /** The line that ends the table, and the count of its rows, where the format gives them. */
  readonly endMark?: RegExp;
  readonly promisedRows?: number;
}

const MOST_DESCRIPTIONS = 50;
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

function chooseHeader(sample: readonly SampleRow[], body: Body, given: number | undefined, findings: Findings) {
  if (given === 0) return { start: 1 };
  if (given !== undefined) return { header: sample[0], start: given };
  const { header, start } = findHeader(sample, body);
  if (!header) findings.warn(`Line ${start} looks like data, so the columns have been numbered. ${CHOOSE}`);
  else if (body.tally(header, 'value') > 0) {
    findings.warn(`Recognised line ${start} as the column names, although it holds numbers. ${CHOOSE}`);
  }
  return { header, start };
}

/** Sets the lines above the table aside, and returns those that describe its columns. */
function readAbove(above: readonly SampleRow[], start: number, body: Body, parts: Parts): SampleRow[] {
  let nextLine = start;
  const describing = above.toReversed().filter((row) => {
    const choice = parts.choiceFor(row.line);
    const describes = choice ? choice === 'description' : row.line === nextLine - 1 && groupsColumns(row, body);
    if (describes) nextLine = row.line;
    return describes;
  });
  for (const row of above) parts.setAside(row, describing.includes(row) ? 'description' : 'note');
  return describing.reverse();
}

/** Sets aside and returns the rows under the names that describe the columns. */
function readBelow(below: readonly SampleRow[], body: Body, parts: Parts): SampleRow[] {
  let leading = true;
  return below.filter((row, index) => {
    const choice = parts.choiceFor(row.line);
    if (choice === 'skip') return false;
    leading &&= choice
      ? choice === 'description'
      : index < MOST_DESCRIPTIONS && describesColumns(below.slice(index), body, index > 0);
    const describes = leading || choice === 'description';
    if (describes) parts.setAside(row, 'description');
    return describes;
  });
}

function describe(
  above: readonly SampleRow[],
  below: readonly SampleRow[],
  body: Body,
  parts: Parts,
  findings: Findings,
) {
  const rows = [...above, ...below];
  const found = rows.map((row) => descriptionOf(row, body, above.includes(row)));
  const titles = uniqueNames(
    found.map((description) => description?.title ?? ''),
    () => undefined,
  );
  return found.flatMap((description, index) => {
    const { line } = rows[index];
    const what =
      description?.title === 'unit'
        ? 'a row of units'
        : `describing the columns${description ? ` (${quote(titles[index])})` : ''}`;
    if (!parts.choiceFor(line))
      findings.warn(`Recognised line ${line} as ${what}. If that is wrong, make it data (--row ${line}=data).`);
    return description ? { ...description, title: titles[index] } : [];
  });
}

/** Under several rows of names, pandas gives the name of the rows a line of its own. */
function indexNameRow(header: SampleRow, below: readonly SampleRow[]): SampleRow | undefined {
  const [row] = below;
  return row?.line === header.line + 1 && row.cells.length > 2 && extentOf(row) === 1 ? row : undefined;
}

/** `rows` starts at the line `given`, if the user chose the header. `earlier` holds the rows before that. */
export function findLayout(
  rows: readonly SampleRow[],
  earlier: readonly SampleRow[],
  given: number | undefined,
  parts: Parts,
  findings: Findings,
): Layout {
  if (given && rows.at(0)?.line !== given) {
    throw new PukekoError(`No row starts on line ${given}. Choose another header row (--header-row).`);
  }
  if (rows.length === 0) throw new PukekoError('Every cell is empty. Save or download the file again.');
  const count = rows.filter(({ cells }) => cells.length > 1).length * 4 < rows.length ? 1 : usualCount(rows);
  const body = new Body(rows, count);
  const sample = given === 0 ? rows : alignFirstRow(rows, body);
  const { header, start } = chooseHeader(sample, body, given, findings);
  const above = [...earlier, ...sample.filter(({ line }) => line < start)];
  const groups = readAbove(above, header ? start : 0, body, parts);
  const titles = above.filter((row) => !groups.includes(row) && !parts.choiceFor(row.line));
  if (titles.length > 0 && given === undefined) {
    const example = quote(titles[0].cells.filter(Boolean).join(' '));
    findings.warn(
      `Recognised and skipped ${counted(titles.length, 'line')} above the table, starting with ${example}. ${CHOOSE}`,
    );
  }
  const isWordy = body.rows.some(
    ({ cells }) => (cells.find(Boolean) ?? '').split(' ').length > 4 && cells.filter(Boolean).length > 1,
  );
  const quotesMarkText = !sample.every(({ line, allQuoted }) => line < start || allQuoted);
  const isTerse =
    body.typed.length > 0 && !sample.some((row) => body.isData(row) && isPhrase(row.cells.find(Boolean) ?? ''));
  const common = { quotesMarkText, parts, measured: body.typed, isWordy, isTerse };
  const below = sample.filter(({ line }) => line > start);
  if (!header) {
    const required = (body.active.at(-1) ?? 0) + 1;
    const names = Array<string>(count).fill('');
    const chosen = sample.filter(({ line }) => line >= start && parts.choiceFor(line) === 'description');
    const descriptions = describe(groups, readBelow(chosen, body, parts), body, parts, findings);
    return { ...common, headerLine: 0, lastTopLine: start - 1, names, required, declarations: [], descriptions };
  }
  parts.setAside(header, 'names');
  const names = header.cells.map((name) => cleanText(name).replace(/\s*[\r\n]\s*/g, ' '));
  if (header.remark) names[0] = names[0].replace(/^#\s+(?!of\b)/, '');
  const top = { ...common, headerLine: start, lastTopLine: start, names, required: extentOf(header) };
  const threeRows = parts.choiceFor(start + 1) ? undefined : orangeRows(header, below);
  const orange = threeRows ?? orangePrefixes(names);
  if (orange) {
    for (const row of threeRows?.rows ?? []) parts.setAside(row, 'description');
    findings.warn("Recognised Orange's types and roles.");
    return {
      ...top,
      ...('names' in orange && { names: orange.names }),
      declarations: orange.declarations,
      descriptions: [],
    };
  }
  const describing = readBelow(below, body, parts);
  const index =
    groups.length > 0
      ? indexNameRow(header, below)
      : describing.length > 0
        ? indexNameRow(describing[describing.length - 1], below.slice(describing.length))
        : undefined;
  if (index && !parts.choiceFor(index.line)) {
    parts.setAside(index, 'note');
    names[0] = cleanText(index.cells[0]);
  }
  const declarations = describesResponse(describing).map((is): Declaration => (is ? { part: 'description' } : {}));
  // Over a row of options, a survey leaves the names of its own columns in the upper row.
  for (let at = 0; groups.length > 0 && names[at] === '' && isIdentifierName(groups[0].cells[at]); at++) {
    names[at] = groups[0].cells[at];
    declarations[at] = { part: at === 0 ? 'identifier' : 'description' };
  }
  return { ...top, declarations, descriptions: describe(groups, describing, body, parts, findings) };
}
