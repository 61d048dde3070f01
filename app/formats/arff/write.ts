import { textAt, type Attribute, type Column, type Table } from '../../data/table.ts';
import { DAY } from '../calendar.ts';
import { DEFAULT_DATE_PATTERN, formatDate } from './dates.ts';

const ESCAPES: Partial<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', "'": "'", '\\': '\\' };

/** A text that a spreadsheet would take for a formula is quoted too, for those who open ARFF in one. */
function quoted(text: string): string {
  if (/^[^\s\p{Cc},'"%{}\\]+$/u.test(text) && !/^(\?$|[=@`]|[+-](?![\d.]*$))/.test(text)) return text;
  const escape = (character: string) => ESCAPES[character] ?? character.charCodeAt(0).toString(8).padStart(3, '0');
  return `'${text.replace(/['\\]|[^ -\uffff]/g, (character) => `\\${escape(character)}`)}'`;
}

function declaration({ name, type, labels, dateFormat = DEFAULT_DATE_PATTERN, children = [] }: Attribute): string {
  const start = `@attribute ${quoted(name)}`;
  if (type === 'nominal') return `${start} {${labels.map(quoted).join(',')}}\n`;
  if (type === 'date') return `${start} date ${quoted(dateFormat)}\n`;
  if (type !== 'relational') return `${start} ${type}\n`;
  return `${start} relational\n${children.map(declaration).join('')}@end ${quoted(name)}\n`;
}

/** The shortest ISO 8601 pattern that loses nothing. The column's own may: it can lack the century or the time. */
function datePattern({ values }: Column): string {
  const multiplesOf = (unit: number) => values.every((time) => !(Math.abs(time % unit) > 0));
  if (multiplesOf(DAY)) return 'yyyy-MM-dd';
  return multiplesOf(1000) ? DEFAULT_DATE_PATTERN : `${DEFAULT_DATE_PATTERN}.SSS`;
}

function speller({ type, labels, texts, dateFormat = '' }: Column): (value: number) => string {
  if (texts) return (value) => quoted(textAt(texts, value));
  if (type === 'date') {
    const unwanted = 'yyyy-MM-ddTHH:mm:ss.SSS'.length - dateFormat.replaceAll("'", '').length;
    return (value) => formatDate(value).slice(0, -unwanted || undefined);
  }
  const spelled = labels.map(quoted);
  return type === 'nominal' ? (value) => spelled[value] : String;
}

export function* arffLines({ name, rowCount, columns: given, weights }: Table): Generator<string> {
  const columns = given.map((column) =>
    column.type === 'date' ? { ...column, dateFormat: datePattern(column) } : column,
  );
  yield `@relation ${quoted(name)}\n\n`;
  for (const column of columns) yield declaration(column);
  yield '\n@data\n';
  const spellers = columns.map(speller);
  for (let row = 0; row < rowCount; row++) {
    const cells = columns.map(({ values }, index) => (Number.isNaN(values[row]) ? '?' : spellers[index](values[row])));
    if (weights && weights[row] !== 1) cells.push(`{${weights[row]}}`);
    yield `${cells.join(',')}\n`;
  }
}
