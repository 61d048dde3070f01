/** Walks the data rows of delimited text, past the blank rows, remarks and footnotes among them. */
import { quote, type Findings } from '../findings.ts';
import { readDate } from './dates.ts';
import { isTrait } from './descriptions.ts';
import type { Layout } from './layout.ts';
import type { Records } from './records.ts';
import { isDirective, isPhrase, kindOf } from './sample.ts';

const HASH = 35;
const BACKTICK = 96;
/** A sentence, "Source: …", or what starts with a footnote's mark. */
const NOTE =
  /\p{L}\S* \S.*[.!)]$|^\p{L}[\p{L} ]*[:：] ?\S|^([*†‡§©¹²³※]+ ?|\(?\w\) |\[\d\] )\S|(\S+ ){4}|。$|^\(.* .*\)$|^[-_=*]{4,}$|^\p{L}[\p{L} ]*[:：]$/iu;

/** As in "a Estimated". */
const LETTERED = /^[a-e] \p{Lu}\p{Ll}/u;
const CAPTION =
  /^((notes?|sources?|quelle)(:|$)|\d\.? \p{L}+ \p{L}|n ?= ?\d|(printed|generated|exported|copyright|page|(in|ex)cl(udes|uding|\.)|updated),? )/iu;

/** Whether the first column of numbers or dates starts like one, as it does in nearly every row. */
function startsWithValue({ bytes, starts, ends, count }: Records, { measured }: Layout): boolean {
  if (measured.length === 0) return true;
  const cell = measured[0];
  return cell < count && starts[cell] < ends[cell] && bytes[starts[cell]] >= 45 && bytes[starts[cell]] <= 57;
}

/** A row without a value, whose words stand at its start. Its commas may have cut it into any number of cells. */
function isFootnote(records: Records, layout: Layout, afterGap: boolean, afterNote: boolean): boolean {
  const { names, required, measured, isWordy, isTerse } = layout;
  const extent = records.extent();
  const misfits = records.count < required || extent > names.length;
  if (required < 2 || (!misfits && (isWordy || extent >= required))) return false;
  const cells = records.texts().filter(Boolean);
  const isPair = cells.length === 2 && required > 3 && extent === 2;
  if (isPair && (/\p{L}[:：]$/u.test(cells[0]) || CAPTION.test(cells.join(', ')))) return true;
  // A legend's entry has words where the numbers stand.
  const isEntry = isPair && measured.includes(1) && kindOf(cells[1]) === 'text';
  if (isEntry && (afterGap || afterNote || /^[*†‡§]+$/.test(cells[0]))) return true;
  if (cells.some((text) => kindOf(text) === 'value')) return false;
  if (isTerse && cells.length === 1 && records.isNearEnd() && isPhrase(cells[0])) return true;
  if (CAPTION.test(cells[0]) || LETTERED.test(cells[0])) return true;
  if (cells.length > 1 && (!misfits || measured.length === 0)) return false;
  // Where the first column holds numbers, words are no name of a row.
  return afterNote || NOTE.test(cells.join(', ')) || (measured[0] === 0 && extent === 1 && cells[0].includes(' '));
}

/** Whether the only cell of a row that follows a blank one is a note: some words, or the day of the export. */
function standsAlone(text: string, { measured }: Layout): boolean {
  if (measured.length < 2) return /\p{L}\S* \S/u.test(text);
  return readDate(text) ? measured[0] > 0 : /\p{L}{4}|\p{L}\S* \S/u.test(text) && kindOf(text) === 'text';
}

function reasonToSkip(records: Records, layout: Layout, afterGap: boolean, afterNote: boolean): string | undefined {
  const { names, required, measured } = layout;
  const first = records.quoted[0] && !records.dialect.sheetWidth ? 0 : records.bytes[records.starts[0]];
  if (first === HASH || first === BACKTICK || afterGap) {
    const text = records.text(0);
    if (isDirective(text, records.line)) return 'the fence of a code block was skipped.';
    const extent = records.extent();
    const fits = records.count >= required && extent <= names.length;
    if (first === HASH && text !== '' && (!fits || (extent === 1 && /^#\s/.test(text))))
      return 'recognised as a comment, and skipped.';
    const alone = required > 1 && records.texts().filter(Boolean).length === 1;
    if (afterGap && alone && standsAlone(records.text(extent - 1), layout)) return 'recognised as a note, and skipped.';
  }
  const mayBePair = required > 3 && records.isEmpty(2);
  if (records.count >= required && !mayBePair && startsWithValue(records, layout)) return undefined;
  if (isFootnote(records, layout, afterGap, afterNote)) return 'recognised as a note, and skipped.';
  // Files that were joined end to end, and reports with pages, repeat their header.
  const repeats =
    layout.headerLine > 0 &&
    !records.isEmpty(measured[0] ?? 0) &&
    names.every((name, at) => name === records.text(at) || (at === 0 && measured[0] === 1 && measured.length > 1));
  return repeats ? 'recognised as repeating the column names, and skipped.' : undefined;
}

/** A row of groups that stands under the measurements. */
function isGroupsRow(records: Records, layout: Layout): boolean {
  const { measured } = layout;
  if (measured.length < 3 || !records.isNearEnd() || !isTrait(records.text(0))) return false;
  const cells = measured.filter((cell) => cell > 0).map((cell) => (records.isEmpty(cell) ? '' : records.text(cell)));
  return new Set(cells).size > 1 && cells.every((text) => kindOf(text) === 'text');
}

function keepDescription(records: Records, { parts }: Layout): void {
  const { line } = records;
  const [title, ...cells] = records.texts();
  parts.setAside({ line, cells: records.texts() }, 'description');
  parts.laterDescriptions.push({ title: title || `line ${line}`, cells: ['', ...cells] });
}

/** Calls `visit` with `records` at each row, until it returns false. Skipped lines go to `findings`, if given. */
export function forEachRow(records: Records, layout: Layout, visit: () => boolean, findings?: Findings): void {
  const { parts, endMark } = layout;
  let afterGap = false;
  let afterNote = false;
  while (records.next()) {
    const { line } = records;
    if (line <= layout.lastTopLine || (line === 1 && isDirective(records.text(0), 1)) || parts.isAside(line)) continue;
    // In a table of one column, "" is how a missing value is told from a blank line.
    if (records.extent() === 0 && !(layout.names.length === 1 && records.quoted[0])) {
      afterGap = true;
      continue;
    }
    if (endMark && records.extent() === 1 && endMark.test(records.text(0))) return;
    const choice = parts.choiceFor(line);
    if (choice ? choice === 'description' : isGroupsRow(records, layout)) {
      if (!choice) findings?.slip(line, `recognised as describing the columns (${quote(records.text(0))}).`);
      keepDescription(records, layout);
      continue;
    }
    const reason: string | undefined = choice ? undefined : reasonToSkip(records, layout, afterGap, afterNote);
    afterNote = reason !== undefined;
    if (reason || (choice && choice !== 'data')) {
      if (reason) findings?.slip(line, reason);
      parts.setAside({ line, cells: records.texts() }, 'note');
    } else if (visit()) afterGap = false;
    else return;
  }
}

/** −1 for a row that is cut short, 1 for one with cells past the last column, and otherwise 0. */
export function misfit(records: Records, { names, required }: Layout): number {
  if (records.count < required) return -1;
  return records.count > names.length && records.extent() > names.length ? 1 : 0;
}
