/** Finds the separator and the quoting, by trying each and seeing which gives even rows of sensible cells. */
import { take, type Stream } from '../bytes/stream.ts';
import { APOSTROPHE, byteString, DOUBLE_QUOTE } from '../bytes/text.ts';
import type { ImportSettings } from '../types.ts';
import type { Dialect } from './records.ts';
import { kindOf, laterHalf, sampleRows, usualCount, type SampleRow } from './sample.ts';

/** In the order that settles a tie: the rarer a character is within cells, the earlier. */
const SEPARATORS = ['\t', ';', ',', '|', ' '];
const HEAD_BYTES = 2 ** 16;
/** Weka's CSV files put a text that has a blank or a comma in apostrophes. */
const IN_APOSTROPHES = /(^|[,;\t]) ?'[^'\r\n=+@-][^'\r\n]*'([,;\t]|$)/m;

const shareOf = <Item>(items: readonly Item[], test: (item: Item) => boolean) =>
  items.filter(test).length / Math.max(1, items.length);

/** Whether the separator only cuts single values, such as 1,5 or 2021-04-03 10:00, in two. */
function cutsValues(rows: readonly SampleRow[], separator: string): boolean {
  const whole = laterHalf(rows).every(({ cells }) => kindOf(cells.join(separator)) !== 'text');
  if (separator === ' ') return whole && laterHalf(rows).some(({ cells }) => cells.join().includes(':'));
  const titled = rows.some(({ kinds }) => kinds.length > 1 && kinds.includes('text'));
  return separator === ',' && whole && !titled && rows[0].cells.length === 1;
}

/** 0 if the separator is out of the question. */
function score(rows: readonly SampleRow[], separator: string): number {
  const count = usualCount(rows);
  if (count === 1 || cutsValues(rows, separator)) return 0;
  const later = laterHalf(rows);
  const isEven = ({ cells }: SampleRow) => cells.length === count;
  const values = shareOf(
    later.flatMap(({ kinds }) => kinds),
    (kind) => kind !== 'text',
  );
  const even = shareOf(later, isEven);
  if (separator === ' ' ? even < 0.75 || values < 0.3 : even < 0.5 && rows[0].cells.length === 1) return 0;
  // A header shows the separator best, as its cells hold no decimal commas and no lists.
  const headed = rows.some((row) => isEven(row) && !row.kinds.includes('value'));
  const splits = shareOf(later, ({ cells }) => cells.length > 1);
  const doubts = shareOf(rows, ({ strayQuote }) => strayQuote) / 4 + Number(separator === ' ') / 2;
  return splits + shareOf(rows, isEven) / 2 + values / 2 + Number(headed) / 4 - doubts;
}

function withQuoting(open: Stream, head: string, separator: string, firstLine?: number) {
  const apostrophes = !head.includes('"') && IN_APOSTROPHES.test(head);
  const attempt = (dialect: Dialect) => {
    const rows = sampleRows(open, dialect, firstLine);
    return { dialect, rows, strays: rows.filter(({ strayQuote }) => strayQuote).length };
  };
  const usual = attempt({ separator, quote: DOUBLE_QUOTE, backslash: false });
  if (!apostrophes && (usual.strays === 0 || !head.includes('\\"'))) return usual;
  const other = attempt({ separator, quote: apostrophes ? APOSTROPHE : DOUBLE_QUOTE, backslash: true });
  return other.strays < Math.max(1, usual.strays) ? other : usual;
}

export function findDialect(open: Stream, settings: ImportSettings): { dialect: Dialect; rows: SampleRow[] } {
  const head = byteString(take(open(), HEAD_BYTES));
  const attempt = (separator: string) => withQuoting(open, head, separator, settings.headerRow);
  const known = settings.separator ?? /^"?sep=([^"\r\n])"?[\r\n]/i.exec(head)?.[1];
  if (known !== undefined) return attempt(known);
  const attempts = SEPARATORS.filter((separator) => head.includes(separator)).map(attempt);
  const scores = attempts.map(({ rows, dialect }) => score(rows, dialect.separator));
  const best = Math.max(0, ...scores);
  if (best > 0) return attempts[scores.indexOf(best)];
  // One column. Its commas are decimal marks, or else they are rare and get reported.
  const commas = attempt(',');
  return commas.rows.length > 0 && usualCount(commas.rows) > 1 && cutsValues(commas.rows, ',') ? attempt('\t') : commas;
}
