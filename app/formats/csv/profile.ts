/** What a column of delimited text holds, and under which conventions its cells make sense. */
import { POWERS, scanNumber } from '../bytes/numbers.ts';
import { COMMA, POINT, SPACE } from '../bytes/text.ts';
import { readDate, scanIsoDay } from './dates.ts';
import { isMissingText, isMissingValue } from './markers.ts';
import { readNumeral, type DecimalMark } from './numerals.ts';
import type { Records } from './records.ts';

export interface Example {
  readonly line: number;
  readonly text: string;
}

/** Counts the cells that make sense under each of two conventions, such as the decimal point and the decimal comma. */
export class Votes<Convention extends string> {
  readonly conventions: readonly [Convention, Convention];
  first = 0;
  second = 0;
  /** A cell that makes sense under both, with different values. */
  twofold: Example | undefined;

  constructor(conventions: readonly [Convention, Convention]) {
    this.conventions = conventions;
  }

  get most(): number {
    return Math.max(this.first, this.second);
  }

  get winner(): Convention | undefined {
    return this.first === this.second ? undefined : this.conventions[Number(this.second > this.first)];
  }

  add(readings: Partial<Record<Convention, number>>, example: Example): void {
    const [first, second] = this.conventions.map((convention) => readings[convention]);
    if (first !== undefined) this.first++;
    if (second !== undefined) this.second++;
    if (first !== undefined && second !== undefined && first !== second) this.twofold ??= example;
  }
}

const MARKS = ['.', ','] as const;
const ORDERS = ['dmy', 'mdy'] as const;
/** A column with this many texts, and few values, is text whatever follows. Its cells need no more study. */
const PLAINLY_TEXT = 2000;
const [PLUS, MINUS, ZERO] = [43, 45, 48];
/** A double holds this many digits, whatever they are. */
const SAFE_DIGITS = 15;
const PHONE_DIGITS = 9;
const scratch = new Float64Array(1);

function isCode(text: string): boolean {
  if (!/^\+?\d+$/.test(text)) return false;
  if (text.charCodeAt(0) === PLUS) return text.length > PHONE_DIGITS;
  const value = Number(text);
  return text.startsWith('0') || !Number.isFinite(value) || (String(value) !== text && BigInt(value) !== BigInt(text));
}

/** Without a currency, the accounting format still leaves room for two decimals after its dash. */
function isPaddedDash({ bytes, starts }: Records, cell: number): boolean {
  const at = starts[cell];
  return [-1, 1, 2, 3].every((offset) => bytes[at + offset] === SPACE) && bytes[at + 4] !== SPACE;
}

export class Profile {
  /** The cells that are neither empty nor a marker of missing values. */
  known = 0;
  hasMarker = false;
  /** Whether some cell is a marker that could also be a label, such as "none". */
  hasWordMarker = false;
  readonly numbers = new Votes<DecimalMark>(MARKS);
  readonly dates = new Votes(ORDERS);
  /** How many numbers have each unit. */
  units: Map<string, number> | undefined;
  firstText: Example | undefined;
  /** A whole number whose spelling a double would lose: 007, +44794600000, or one with too many digits. */
  code: Example | undefined;
  fractional = false;
  /** Of the numbers, for telling the rows that sum them up. */
  count = 0;
  sum = 0;
  squares = 0;
  /** The fewest decimals of a plain number, and the most of one that ends in 0. */
  places = Infinity;
  paddedPlaces = 0;
  /** Whether a plain number has a form such as +5, 05.1, .5 or 1e3, or more digits than it may need. */
  hasOddForm = false;
  /** How many numbers are limits: <0.5 and >100. */
  below = 0;
  above = 0;
  /** Whether it shows Excel's accounting format, in which a dash is 0. */
  isAccounting = false;
  /** How many of its numbers a sheet stores as numbers, and not as text. */
  stored = 0;

  add(records: Records, cell: number): void {
    if (records.isEmpty(cell)) return;
    const { numbers, dates, known } = this;
    if (known > PLAINLY_TEXT && (numbers.most + dates.most) * 10 < known) this.known++;
    else if (!this.addPlainNumber(records, cell)) this.addText(records, cell);
  }

  /** The quick way for nearly all numbers: those with no sign of thousands, and no unit. Their last bit does not matter here. */
  private addPlainNumber(records: Records, cell: number): boolean {
    const { bytes } = records;
    const start = records.starts[cell];
    const end = records.ends[cell];
    const negative = Number(bytes[start] === MINUS);
    const first = start + (negative | Number(bytes[start] === PLUS));
    let digits = 0;
    let at = first;
    for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) digits = digits * 10 + digit;
    const point = at;
    const mark = at < end && bytes[at] === COMMA ? COMMA : POINT;
    if (at < end && bytes[at] === mark) {
      for (let digit; ++at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9;) digits = digits * 10 + digit;
    }
    const places = Math.max(0, at - point - 1);
    const usual = at === end && point > first && places < POWERS.length && (places > 0 || point === end);
    if (!usual && scanNumber(bytes, start, mark, scratch, 0) !== end) return false;
    const value = usual ? ((1 - 2 * negative) * digits) / POWERS[places] : scratch[0];
    const stored = records.dialect.sheetWidth !== undefined && !records.quoted[cell];
    const twofold = places === 3 && usual && point - first <= 3 && bytes[first] !== ZERO && !stored;
    if (twofold && !this.numbers.twofold) return false;
    const either = twofold || stored || at === point;
    if (either || mark === POINT) this.numbers.first++;
    if (either || mark === COMMA) this.numbers.second++;
    if (stored) this.stored++;
    const padded = point - first > 1 && bytes[first] === ZERO;
    if (usual && !padded && first === start + negative && end - first <= SAFE_DIGITS)
      this.addPlaces(places, bytes[end - 1]);
    else this.addOddForm(records, cell, value);
    this.addValue(value);
    return true;
  }

  private addPlaces(places: number, lastDigit: number): void {
    if (places < this.places) this.places = places;
    if (places > this.paddedPlaces && lastDigit === ZERO) this.paddedPlaces = places;
  }

  private addOddForm(records: Records, cell: number, value: number): void {
    this.hasOddForm = true;
    this.places = 0;
    if (this.code || this.fractional || !Number.isInteger(value)) return;
    const text = records.text(cell);
    if (isCode(text)) this.code = { line: records.line, text };
  }

  private addValue(value: number): void {
    this.known++;
    this.count++;
    this.sum += value;
    this.squares += value * value;
    if (!this.fractional && !Number.isInteger(value)) this.fractional = true;
  }

  private addText(records: Records, cell: number): void {
    if (!Number.isNaN(scanIsoDay(records.bytes, records.starts[cell], records.ends[cell]))) {
      this.known++;
      this.dates.first++;
      this.dates.second++;
      return;
    }
    const text = records.text(cell);
    const example = { line: records.line, text };
    if (isMissingValue(text)) {
      this.hasMarker = true;
      if (text !== '' && !isMissingText(text)) this.hasWordMarker = true;
      if (text === '-' && isPaddedDash(records, cell)) this.isAccounting = true;
      return;
    }
    const numeral = readNumeral(text);
    if (numeral) {
      const { readings, unit, bound } = numeral;
      if (bound) this[bound === '<' ? 'below' : 'above']++;
      if (unit !== '%' && (text.includes('(') || (unit && !/\d/.test(text)))) this.isAccounting = true;
      const decimals = /^-?\d+[.,](\d+)$/.exec(text)?.[1];
      if (decimals) this.addPlaces(decimals.length, text.charCodeAt(text.length - 1));
      // Half a limit must not make a column of whole numbers look measured.
      const { fractional } = this;
      this.numbers.add(readings, example);
      if (unit) (this.units ??= new Map()).set(unit, (this.units.get(unit) ?? 0) + 1);
      this.addValue(readings['.'] ?? readings[','] ?? 0);
      if (bound) this.fractional = fractional || /[.,]/.test(text);
      return;
    }
    this.known++;
    const date = readDate(text);
    if (date) this.dates.add(date, example);
    else this.firstText ??= example;
  }
}
