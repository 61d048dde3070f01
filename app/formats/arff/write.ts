import { ownSpelling, plainNumber } from '../../data/spelling.ts';
import { textAt, type Attribute, type Column, type Table } from '../../data/table.ts';
import { DAY } from '../calendar.ts';
import { DEFAULT_DATE_PATTERN, formatDate } from './dates.ts';

const ESCAPES: Partial<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', "'": "'", '\\': '\\' };

/** A text that a spreadsheet would take for a formula is quoted too, for those who open ARFF in one. */
export function quoted(text: string): string {
  if (/^[^\s\p{Cc},'"%{}\\]+$/u.test(text) && !/^(\?$|[=@`]|[+-](?![\d.]*$))/.test(text)) return text;
  const escape = (character: string) => ESCAPES[character] ?? character.charCodeAt(0).toString(8).padStart(3, '0');
  return `'${text.replace(/['\\]|[^ -\uffff]/g, (character) => `\\${escape(character)}`)}'`;
}

const ZONED_PATTERN = `${DEFAULT_DATE_PATTERN}XXX`;
const ZONED_TIME = /^(1[6-9]|[2-9]\d)\d\d-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:\d\d)$/;

function declaration({ name, type, labels, dateFormat = DEFAULT_DATE_PATTERN, children = [] }: Attribute): string {
  const start = `@attribute ${quoted(name)}`;
  if (type === 'nominal') return `${start} {${labels.map(quoted).join(',')}}\n`;
  if (type === 'date') return `${start} date ${quoted(dateFormat)}\n`;
  if (type !== 'relational') return `${start} ${type}\n`;
  return `${start} relational\n${children.map(declaration).join('')}@end ${quoted(name)}\n`;
}

/** The shortest ISO 8601 pattern that loses nothing. The column's own may: it can lack the century or the time. */
function datePattern(column: Column): string {
  const { values, spelling } = column;
  const isZoned = (time: number, row: number) => Number.isNaN(time) || ZONED_TIME.test(ownSpelling(column, row) ?? '');
  if (spelling && values.every(isZoned)) return ZONED_PATTERN;
  const multiplesOf = (unit: number) => values.every((time) => !(Math.abs(time % unit) > 0));
  if (multiplesOf(DAY)) return 'yyyy-MM-dd';
  return multiplesOf(1000) ? DEFAULT_DATE_PATTERN : `${DEFAULT_DATE_PATTERN}.SSS`;
}

function speller(column: Column): (value: number, row: number) => string {
  const { type, labels, texts, dateFormat = '' } = column;
  if (texts) return (value) => quoted(textAt(texts, value));
  if (dateFormat === ZONED_PATTERN) return (_, row) => ownSpelling(column, row) ?? '?';
  if (type === 'date') {
    const unwanted = 'yyyy-MM-ddTHH:mm:ss.SSS'.length - dateFormat.replaceAll("'", '').length;
    return (value) => formatDate(value).slice(0, -unwanted || undefined);
  }
  const spelled = labels.map(quoted);
  if (type === 'nominal') return (value) => spelled[value];
  return (value, row) => {
    const own = ownSpelling(column, row) ?? '';
    return /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(own) && Number(own) === value ? own : plainNumber(column, row);
  };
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
    const cells = columns.map(({ values }, index) =>
      Number.isNaN(values[row]) ? '?' : spellers[index](values[row], row),
    );
    if (weights && weights[row] !== 1) cells.push(`{${weights[row]}}`);
    yield `${cells.join(',')}\n`;
  }
}
