/** Numbers as people and spreadsheets write them: 1.234,5 and (12) and 5 kg. */

export type DecimalMark = '.' | ',';

export interface Numeral {
  /** The value under each decimal mark that the spelling allows. */
  readonly readings: Partial<Record<DecimalMark, number>>;
  /** A currency, a percent sign or a unit of measure. Empty if there is none. */
  readonly unit: string;
  /** The cell gives a limit that the value lies below or above. Below one, it counts as half of it. */
  readonly bound?: '<' | '>';
}

const LONGEST_NUMERAL = 400;
const CURRENCY =
  '[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|AUD|CAD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|TRY|RUB|INR|BRL|MXN|ZAR|HKD|SGD|KRW' +
  '|kr\\.?|zł|Kč|Fr\\.|Rs\\.|руб\\.?|грн\\.?';
/** Before digits these would start codes, such as TL12. */
const CURRENCY_AFTER = 'Ft|lei|TL|원';
const MEASURE =
  '%|‰|°[CF]?|[kcmμn]?m[23]?|[kmμn]?g|[mμn]?s|sec|min|h|[mμd]?[lL]|[kMG]?[hH]z|[mk]?[vV]|[mkM]?[wW]h?|kwh|[kKMGT]B|[mg]b' +
  '|lbs?|oz|ft|mi|mph|[hkM]?Pa|bar|ppm|k?cal|k?J|m?mol|mA|bpm|rpm|dB|元|円';
const UNIT = `${CURRENCY}|${CURRENCY_AFTER}|(?:${MEASURE})(?:/(?:${MEASURE}))?`;
const SIGN = '([+-])? ?';
const NUMERAL = new RegExp(
  `^(\\()?${SIGN}(?:(${CURRENCY}) ?)?${SIGN}([.,]?\\d(?:[\\d.,'’ ]*\\d)?\\.?)([eE][+-]?\\d+)?(-)?(?: ?(${UNIT}))?(\\))?$`,
  'u',
);
/** Excel's accounting format writes 0 as a dash beside the currency, and puts the currency outside the brackets. */
const ACCOUNTING_ZERO = new RegExp(`^(?:(${CURRENCY}) *-\\?*|-\\?* *(${CURRENCY}|${CURRENCY_AFTER}))$`, 'u');
const OUTSIDE_BRACKETS = new RegExp(`^(${CURRENCY})? *\\((.*)\\) *(${CURRENCY})?$`, 'u');
/** ND (0.5), ND<0.5 and <LOD (0.5), or 0.5 U with the flag that laboratories give to "undetected". */
const UNDETECTED_AT = /^(?:N\.?D\.?|BDL|< ?(?:LO[DQR]|M?DL)) ?(?:\(<?|<) ?([\d.,]+)\)?$|^(\d*[.,]\d+) ?U$/;
const IS_UNIT = new RegExp(`^(?:${UNIT})$`, 'u');
/** Groups of three, or the Indian groups of two before the last. */
const DIGITS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,'’ ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.'’ ]\d{3})+)(?:,(\d+))?$/,
};

/** Full-width digits, no-break spaces and typographic minus signs become plain ones. */
export function plainForm(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.normalize('NFKC').replace(/[−–]|^[▲△](?=\d)/g, '-');
}

export function isUnit(text: string): boolean {
  return IS_UNIT.test(plainForm(text));
}

export function readNumeral(spelling: string): Numeral | undefined {
  if (spelling.length > LONGEST_NUMERAL) return undefined;
  const text = plainForm(spelling);
  return readPlainNumeral(text) ?? readAccounting(text) ?? readBound(text);
}

function readAccounting(text: string): Numeral | undefined {
  if (!/^-|-\?*$|\(| {2}/.test(text)) return undefined;
  const zero = ACCOUNTING_ZERO.exec(text);
  if (zero) return { readings: { '.': 0, ',': 0 }, unit: zero[1] ?? zero[2] };
  const [, before = '', inner, after = ''] = OUTSIDE_BRACKETS.exec(text) ?? [];
  if (inner !== undefined) return readPlainNumeral(`(${before}${inner}${after})`);
  // The format also pushes the currency and the digits to the two sides of the cell.
  return text.includes('  ') ? readPlainNumeral(text.replace(/(?<=\D) +| +(?=\D)/g, ' ')) : undefined;
}

function readBound(text: string): Numeral | undefined {
  const [, sign, rest] = /^([<>≤≥])=? ?(.+?)\*?$/.exec(text.replace(UNDETECTED_AT, '<$1$2')) ?? [];
  const limit = sign && readPlainNumeral(rest);
  if (!limit) return undefined;
  if (sign === '>' || sign === '≥') return { ...limit, bound: '>' };
  const halves = Object.entries(limit.readings).map(([mark, value]) => [mark, value / 2] as const);
  return halves.every(([, half]) => half > 0)
    ? { ...limit, readings: Object.fromEntries(halves), bound: '<' }
    : undefined;
}

function readPlainNumeral(text: string): Numeral | undefined {
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) {
    const value = text.startsWith('-') ? -Infinity : Infinity;
    return { readings: { '.': value, ',': value }, unit: '' };
  }
  const match = NUMERAL.exec(text);
  if (!match) return undefined;
  const [, open, before, currency, after, digits, exponent = '', trailing, unit, close] = match;
  const signs = [open, before, after, trailing].filter(Boolean);
  if (signs.length > 1 || !open !== !close || (currency && unit)) return undefined;
  const sign = signs.length > 0 && signs[0] !== '+' ? '-' : '';
  const readings: Numeral['readings'] = {};
  for (const mark of ['.', ','] as const) {
    const parts = DIGITS[mark].exec(digits);
    if (parts) readings[mark] = Number(`${sign}0${parts[1].replace(/\D/g, '')}.${parts[2] ?? ''}${exponent}`);
  }
  return Object.keys(readings).length > 0 ? { readings, unit: currency ?? unit ?? '' } : undefined;
}
