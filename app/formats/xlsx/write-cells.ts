/** Cells as the XML of a sheet: ECMA-376, part 1, §18.3. Text is never a formula, since a formula has its own element. */
import { DAY, startOfDay } from '../calendar.ts';

/** Null and NaN are empty. */
export type SheetCell =
  | string
  | number
  | null
  /** In milliseconds since 1970, UTC. */
  | { readonly date: number; readonly withTime?: boolean }
  | { readonly number: number; readonly style: 'share' | 'rounded' | 'wrapped' }
  | { readonly text: string; readonly style: 'heading' | 'wrapped' };

const NUMBER_FORMATS = [
  '<numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>',
  '<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/>',
  '<numFmt numFmtId="166" formatCode="0.0%"/>',
];
const format = (id: number, font = 0, inside = '') =>
  `<xf numFmtId="${id}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"` +
  (inside ? ` applyAlignment="1">${inside}</xf>` : '/>');
/** Format 49 is Text, under which 007 stays 007 when the cell is edited. */
const STYLES = {
  plain: format(0),
  text: format(49),
  heading: format(49, 1),
  wrapped: format(0, 0, '<alignment horizontal="left" vertical="top" wrapText="1"/>'),
  date: format(164),
  time: format(165),
  share: format(166),
  rounded: format(4),
};
type Style = keyof typeof STYLES;
const STYLE_INDEX = Object.fromEntries(Object.keys(STYLES).map((name, index) => [name, index]));

const listOf = (tag: string, items: readonly string[]) => `<${tag} count="${items.length}">${items.join('')}</${tag}>`;

export const STYLE_SHEET = [
  listOf('numFmts', NUMBER_FORMATS),
  listOf(
    'fonts',
    ['', '<b/>'].map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`),
  ),
  listOf(
    'fills',
    ['none', 'gray125'].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
  ),
  listOf('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
  listOf('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
  listOf('cellXfs', Object.values(STYLES)),
  listOf('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
].join('');

const ENTITIES: Partial<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};
// eslint-disable-next-line no-control-regex
const SPECIAL = /[&<>"\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)/g;

/** What XML cannot hold is spelled `_x0001_`, and so is the `_` of text that looks like such a spelling. */
export function escaped(text: string): string {
  const spelled = (character: string) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(SPECIAL, (character) => ENTITIES[character] ?? spelled(character));
}

/** A, B, … Z, AA, … */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function textCell(place: string, text: string, style: Style): string {
  return `<c r="${place}" s="${STYLE_INDEX[style]}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

function numberCell(place: string, value: number, style?: Style): string {
  if (Number.isFinite(value)) return `<c r="${place}"${style ? ` s="${STYLE_INDEX[style]}"` : ''}><v>${value}</v></c>`;
  return Number.isNaN(value) ? '' : textCell(place, String(value), 'text');
}

const DAY_ZERO = startOfDay(1899, 12, 30);
/** Excel counts a 29 February 1900, and has no date before that year or after 9999. */
const [FIRST_DATE, END_OF_DATES] = [startOfDay(1900, 3, 1), startOfDay(9999, 12, 31) + DAY];

export function cellXml(place: string, cell: SheetCell): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return numberCell(place, cell);
  if (typeof cell === 'string') return textCell(place, cell, 'text');
  if ('text' in cell) return textCell(place, cell.text, cell.style);
  if ('number' in cell) return numberCell(place, cell.number, cell.style);
  if (cell.date < FIRST_DATE || cell.date >= END_OF_DATES) {
    return textCell(place, new Date(cell.date).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, ''), 'text');
  }
  return numberCell(place, (cell.date - DAY_ZERO) / DAY, cell.withTime ? 'time' : 'date');
}
