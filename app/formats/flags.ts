/** The import settings as command-line flags, and back. */
import { UsageError } from '../errors.ts';
import { CHOSEN_TYPES as TYPES, REPAIRS, ROW_CHOICES, type RowChoice, type ImportSettings } from './types.ts';

export interface ImportFlag {
  /** Without its dashes. */
  readonly name: string;
  readonly valueName: string;
  readonly help: string;
  readonly repeatable?: boolean;
}

const FORMATS = ['arff', 'csv', 'xlsx'] as const;
const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
const CHARACTER_NAMES = Object.entries({ comma: ',', semicolon: ';', tab: '\t', space: ' ', pipe: '|', point: '.' });

export const importFlags: readonly ImportFlag[] = [
  { name: 'format', valueName: FORMATS.join('|'), help: 'How to read the file. Its contents decide by default.' },
  { name: 'encoding', valueName: 'NAME', help: 'The text encoding, such as utf-8, windows-1252, shift_jis or gbk.' },
  {
    name: 'separator',
    valueName: 'TEXT',
    help: 'What divides the cells: comma, semicolon, tab, space, pipe or any text.',
  },
  { name: 'decimal', valueName: 'point|comma', help: 'The decimal mark. The other one then separates thousands.' },
  { name: 'header-row', valueName: 'LINE', help: 'The line that names the columns, from 1, or 0 if none does.' },
  { name: 'date-order', valueName: DATE_ORDERS.join('|'), help: 'How to read a date such as 03/04/2021.' },
  { name: 'sheet', valueName: 'NAME', help: "The workbook's sheet, by name or by number from 1." },
  { name: 'type', valueName: 'COLUMN=TYPE', help: `A column's type: ${TYPES.join(', ')}.`, repeatable: true },
  {
    name: 'row',
    valueName: 'LINE=PART',
    help: `What a line of the file is: ${ROW_CHOICES.join(', ')}.`,
    repeatable: true,
  },
  { name: 'missing', valueName: 'TEXT', help: 'One more spelling of a missing cell, such as -99.', repeatable: true },
  { name: 'repair', valueName: REPAIRS.join('|'), help: "How to get past a file's problems.", repeatable: true },
];

function choice<Choice extends string>(flag: string, choices: readonly Choice[], value: string): Choice {
  const chosen = choices.find((candidate) => candidate === value.toLowerCase());
  if (chosen === undefined) throw new UsageError(`--${flag} takes ${choices.join(', ')}, not "${value}".`);
  return chosen;
}

function character(value: string): string {
  return value === '\\t' ? '\t' : (CHARACTER_NAMES.find(([name]) => name === value.toLowerCase())?.[1] ?? value);
}

function characterName(value: string | undefined): string | undefined {
  return CHARACTER_NAMES.find(([, named]) => named === value)?.[0] ?? value;
}

function separator(value: string): string {
  if (/^[^"\r\n]+$/.test(value)) return character(value);
  throw new UsageError('--separator takes comma, semicolon, tab, space, pipe, or text without quotes or line ends.');
}

function headerRow(value: string): number {
  if (/^\d{1,9}$/.test(value)) return Number(value);
  throw new UsageError(`--header-row takes a line number, or 0 for no header, not "${value}".`);
}

function columnType(value: string): [string, (typeof TYPES)[number]] {
  const split = value.lastIndexOf('=');
  if (split < 0) throw new UsageError(`--type takes COLUMN=TYPE, such as zip=nominal, not "${value}".`);
  return [value.slice(0, split), choice('type', TYPES, value.slice(split + 1))];
}

function rowPart(value: string): [string, RowChoice] {
  const match = /^([1-9]\d{0,8})=(.*)$/.exec(value);
  if (!match) throw new UsageError(`--row takes LINE=PART, such as 2=description, not "${value}".`);
  return [match[1], choice('row', ROW_CHOICES, match[2])];
}

const READERS: Record<string, (last: string, all: readonly string[]) => ImportSettings> = {
  format: (value) => ({ format: choice('format', FORMATS, value) }),
  encoding: (encoding) => ({ encoding }),
  separator: (value) => ({ separator: separator(value) }),
  decimal: (value) => ({
    decimal: choice('decimal', ['point', 'comma'], characterName(value) ?? value) === 'point' ? '.' : ',',
  }),
  'header-row': (value) => ({ headerRow: headerRow(value) }),
  'date-order': (value) => ({ dateOrder: choice('date-order', DATE_ORDERS, value) }),
  sheet: (sheet) => ({ sheet }),
  type: (_, all) => ({ types: Object.fromEntries(all.map(columnType)) }),
  row: (_, all) => ({ rows: Object.fromEntries(all.map(rowPart)) }),
  missing: (_, all) => ({ missing: [...all] }),
  repair: (_, all) => ({
    repairs: all.flatMap((list) => list.split(',')).map((name) => choice('repair', REPAIRS, name)),
  }),
};

/** `values` holds what each flag was given, by its name. Other names are ignored. */
export function settingsFromFlags(values: Readonly<Partial<Record<string, readonly string[]>>>): ImportSettings {
  return importFlags.reduce<ImportSettings>((settings, { name }) => {
    const all = values[name] ?? [];
    return all.length === 0 ? settings : { ...settings, ...READERS[name](all[all.length - 1], all) };
  }, {});
}

/** The arguments that give these settings, not yet quoted for a shell. */
export function flagsFromSettings(settings: ImportSettings): string[] {
  const { format, encoding, decimal, dateOrder, sheet, types = {}, rows = {}, missing = [], repairs = [] } = settings;
  const pairs = [
    ['format', format],
    ['encoding', encoding],
    ['separator', characterName(settings.separator)],
    ['decimal', characterName(decimal)],
    ['header-row', settings.headerRow?.toString()],
    ['date-order', dateOrder],
    ['sheet', sheet],
    ...Object.entries(types).map(([column, type]) => ['type', `${column}=${type}`]),
    ...Object.entries(rows).map(([line, part]) => ['row', `${line}=${part}`]),
    ...repairs.map((repair) => ['repair', repair]),
  ];
  const words = pairs.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, value]));
  // In one word, since the text may look like a flag.
  return [...words, ...missing.map((text) => `--missing=${text}`)];
}
