/** Walks the data rows of delimited text, past the blank rows, remarks and footnotes among them. */
import type { Findings } from '../findings.ts';
import type { Layout } from './layout.ts';
import type { Records } from './records.ts';
import { isDirective } from './sample.ts';

const HASH = 35;
const BACKTICK = 96;

function reasonToSkip(records: Records, { names, required }: Layout, afterGap: boolean): string | undefined {
  const first = records.quoted[0] && !records.dialect.sheetWidth ? 0 : records.bytes[records.starts[0]];
  if (first !== HASH && first !== BACKTICK && !afterGap) return undefined;
  const text = records.text(0);
  if (isDirective(text, records.line)) return 'the fence of a code block was skipped.';
  const extent = records.extent();
  const fits = records.count >= required && extent <= names.length;
  if (first === HASH && text !== '' && (!fits || (extent === 1 && /^#\s/.test(text)))) return 'skipped as a comment.';
  const alone = required > 1 && records.texts().filter(Boolean).length === 1;
  return afterGap && alone && /\p{L}\S* \S/u.test(records.text(extent - 1)) ? 'skipped as a note.' : undefined;
}

/** Calls `visit` with `records` at each row, until it returns false. Skipped lines go to `findings`, if given. */
export function forEachRow(records: Records, layout: Layout, visit: () => boolean, findings?: Findings): void {
  let afterGap = false;
  while (records.next()) {
    if (records.line <= layout.lastTopLine || (records.line === 1 && isDirective(records.text(0), 1))) continue;
    // In a table of one column, "" is how a missing value is told from a blank line.
    if (records.extent() === 0 && !(layout.names.length === 1 && records.quoted[0])) {
      afterGap = true;
      continue;
    }
    const reason = reasonToSkip(records, layout, afterGap);
    if (reason) findings?.slip(records.line, reason);
    else if (visit()) afterGap = false;
    else return;
  }
}

/** −1 for a row that is cut short, 1 for one with cells past the last column, and otherwise 0. */
export function misfit(records: Records, { names, required }: Layout): number {
  if (records.count < required) return -1;
  return records.count > names.length && records.extent() > names.length ? 1 : 0;
}
