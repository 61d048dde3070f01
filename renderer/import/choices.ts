/** What the import dialog offers, in the user's words. */
import type { ImportSettings, Preview, Repair, RowPart } from '../../app/api.ts';
import type { Choice } from '../ui/index.ts';

export type ListedSetting = 'sheet' | 'encoding' | 'separator' | 'decimal' | 'dateOrder';
export type TypeChoice = NonNullable<ImportSettings['types']>[string];

const choices = <Value extends string>(labels: Record<Value, string>): Choice<Value>[] =>
  (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));

const ENCODINGS = choices({
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Western',
  macintosh: 'Western, Mac',
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European, ISO',
  'windows-1257': 'Baltic',
  'windows-1254': 'Turkish',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-874': 'Thai',
  shift_jis: 'Japanese, Shift JIS',
  'euc-jp': 'Japanese, EUC',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
});
const SEPARATORS = choices({ ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', ' ': 'Spaces', '|': 'Bar', ':': 'Colon' });
const DECIMAL_MARKS = choices({ '.': 'Point, 1.5', ',': 'Comma, 1,5' });
const DATE_ORDERS = choices({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' });

export const TYPES = choices<TypeChoice>({
  numeric: 'Numeric',
  nominal: 'Nominal',
  date: 'Date',
  string: 'Text',
  identifier: 'Identifier',
  description: 'Description',
});

export const LINE_PARTS = choices<RowPart>({
  names: 'Names',
  data: 'Data',
  description: 'Description',
  summary: 'Summary',
  note: 'Skipped',
});

export const REPAIR_CHOICES = choices<Repair>({
  'add-labels': 'Add the labels',
  missing: 'Treat those cells as missing',
  'skip-rows': 'Skip those rows',
});

export interface SettingField {
  readonly setting: ListedSetting;
  readonly label: string;
  readonly options: readonly Choice<string>[];
}

/** The settings that apply to the file's format. */
export function settingFields({ settings: { format }, sheets }: Preview): SettingField[] {
  const sheet = {
    setting: 'sheet',
    label: 'Sheet',
    options: sheets.map((value) => ({ value, label: value })),
  } as const;
  const encoding = { setting: 'encoding', label: 'Encoding', options: ENCODINGS } as const;
  const separator = { setting: 'separator', label: 'Separator', options: SEPARATORS } as const;
  const conventions = [
    { setting: 'decimal', label: 'Decimal mark', options: DECIMAL_MARKS },
    { setting: 'dateOrder', label: 'Date order', options: DATE_ORDERS },
  ] as const;
  if (format === 'xlsx') return [sheet, ...conventions];
  return format === 'csv' ? [encoding, separator, ...conventions] : [encoding];
}

/** The reader's messages end by naming a command-line flag, which the window has a control for. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--.*\)(?=\.$)/, '');
}
