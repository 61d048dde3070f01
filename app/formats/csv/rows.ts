/** Walks the data rows of delimited text, past the blank rows, remarks and footnotes among them. */
import type { Findings } from '../findings.ts';
import type { Layout } from './layout.ts';
import type { Records } from './records.ts';
import { isDirective, kindOf } from './sample.ts';

const HASH = 35;
const BACKTICK = 96;
/** A sentence, "Source: …", or what starts with a footnote's mark. */
const NOTE = /\p{L}\S* \S.*[.!)]$|^\p{L}[\p{L} ]*[:：] ?\S|^([*†‡§©¹²³※]+ ?|\(?\w\) |\[\d\] )\S|(\S+ ){5}|。$/iu;

const CAPTION =
  /^((notes?|sources?|quelle)(:|$)|\d\.? \p{L}+ \p{L}|n ?= ?\d|(printed|generated|exported|copyright|page) )/iu;

/** Whether the first column of numbers or dates starts like one, as it does in nearly every row. */
function startsWithValue({ bytes, starts, ends, count }: Records, { measured }: Layout): boolean {
  if (measured.length === 0) return true;
  const cell = measured[0];
  return cell < count && starts[cell] < ends[cell] && bytes[starts[cell]] >= 45 && bytes[starts[cell]] <= 57;
}

/** A row without a value, whose words stand at its start. Its commas may have cut it into any number of cells. */
function isFootnote(records: Records, { names, required, measured, isWordy }: Layout, afterNote: boolean): boolean {
  const extent = records.extent();
  const misfits = records.count < required || extent > names.length;
  if (required < 2 || (!misfits && (isWordy || extent >= required))) return false;
  const cells = records.texts().filter(Boolean);
  if (cells.some((text) => kindOf(text) === 'value')) return false;
  if (CAPTION.test(cells[0])) return true;
  if (cells.length > 1 && (!misfits || measured.length === 0)) return false;
  // Where the first column holds numbers, words are no name of a row.
  return afterNote || NOTE.test(cells.join(', ')) || (measured[0] === 0 && extent === 1 && cells[0].includes(' '));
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
    if (afterGap && alone && /\p{L}\S* \S/u.test(records.text(extent - 1))) return 'recognised as a note, and skipped.';
  }
  if (records.count >= required && startsWithValue(records, layout)) return undefined;
  if (isFootnote(records, layout, afterNote)) return 'recognised as a note, and skipped.';
  // Files that were joined end to end, and reports with pages, repeat their header.
  const repeats =
    layout.headerLine > 0 && !records.isEmpty(measured[0] ?? 0) && names.every((name, at) => name === records.text(at));
  return repeats ? 'recognised as repeating the column names, and skipped.' : undefined;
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
