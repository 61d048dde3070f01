/** The date patterns of ARFF, which are those of Java's SimpleDateFormat, in English and in UTC. */
import { checkedDay, DAY, monthNumber, startOfDay, timeOfDay, zoneOffset } from '../calendar.ts';

export const DEFAULT_DATE_PATTERN = "yyyy-MM-dd'T'HH:mm:ss";

/** `rest` is text after the end of the pattern, which Weka ignores. */
export type DateParser = (text: string) => { time: number; rest: string } | undefined;
type Fields = Partial<Record<string, string>>;

const LONGEST_PATTERN = 200;
const NUMERIC_LETTERS = 'yMdDwHkKhmsSu';
const ZONE = '(Z|(?:GMT|UTC)?[+-]\\d\\d?(?::?\\d\\d)?|[A-Z]{3,4})';
const TEXT_FIELDS: Fields = { M: '([A-Za-z]+)', E: '([A-Za-z]+)', a: '([AaPp][Mm])', G: '(AD)', z: ZONE };
const SAME_AS: Fields = { Y: 'y', L: 'M', Z: 'z', X: 'z' };
const ZONE_HOURS: Partial<Record<string, number>> = {
  ...{ UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, JST: 9, KST: 9 },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
};
/** Java counts the days before this one in the Julian calendar. */
const GREGORIAN_START = startOfDay(1582, 10, 15);
/** Julian years repeat every four, and so do the Gregorian ones from 1904 to 1907. */
const JULIAN_1904 = startOfDay(1904, 1, 14);
const FOUR_YEARS = 1461 * DAY;

function dayStart(year: number, month: number, day: number): number | undefined {
  if (startOfDay(year, month, day) >= GREGORIAN_START) return checkedDay(year, month, day);
  const cycles = Math.floor((year - 1904) / 4);
  const inCycle = checkedDay(year - 4 * cycles, month, day);
  return inCycle && inCycle - startOfDay(1904, 1, 1) + JULIAN_1904 + cycles * FOUR_YEARS;
}

/** A time as yyyy-MM-ddTHH:mm:ss.SSS, in the calendar that Java reads it in. */
export function formatDate(time: number): string {
  const cycles = time < GREGORIAN_START ? Math.floor((time - JULIAN_1904) / FOUR_YEARS) : 0;
  const date = new Date(cycles === 0 ? time : time - cycles * FOUR_YEARS - JULIAN_1904 + startOfDay(1904, 1, 1));
  return String(date.getUTCFullYear() + 4 * cycles).padStart(4, '0') + date.toISOString().slice(-20, -1);
}

/** Two digits mean the year within 80 years before and 20 after today. */
function fullYear(digits: string, abbreviated: boolean): number {
  if (!abbreviated || digits.length !== 2) return Number(digits);
  const first = new Date().getUTCFullYear() - 80;
  return first + ((Number(digits) - (first % 100) + 100) % 100);
}

function dayOf({ M, d, D, w }: Fields, year: number): number | undefined {
  if (M !== undefined) return dayStart(year, /\d/.test(M) ? Number(M) : monthNumber(M), Number(d ?? D ?? 1));
  const newYear = dayStart(year, 1, Number(d ?? 1));
  if (newYear === undefined || Number(D) > 366 || Number(w) > 53) return undefined;
  if (D !== undefined) return newYear + (Number(D) - 1) * DAY;
  return w === undefined ? newYear : newYear + ((Number(w) - 1) * 7 - new Date(newYear).getUTCDay()) * DAY;
}

function hourOf({ H, k, h, K, a = '' }: Fields): number {
  if (H !== undefined) return Number(H);
  if (k !== undefined) return Number(k) === 24 ? 0 : Number(k);
  const hour = Number(h ?? K ?? 0);
  return hour > 12 ? NaN : (hour % 12) + (/p/i.test(a) ? 12 : 0);
}

function timeOf(fields: Fields, abbreviatedYear: boolean): number {
  const { y = '1970', m = 0, s = 0, S = 0, z = 'Z' } = fields;
  const day = dayOf(fields, fullYear(y, abbreviatedYear)) ?? NaN;
  const clock = timeOfDay(hourOf(fields), Number(m), Number(s)) ?? NaN;
  const offset = /^[A-Z]{3,}$/.test(z) ? (ZONE_HOURS[z] ?? NaN) * 3_600_000 : zoneOffset(z);
  return Number(S) > 999 ? NaN : new Date(day + clock + Number(S) - offset).getTime();
}

/** Undefined if the pattern has a letter that is not supported. */
export function dateParser(pattern: string): DateParser | undefined {
  if (pattern.length > LONGEST_PATTERN) return undefined;
  const parts = pattern.match(/'(?:[^']|'')*'|([A-Za-z])\1*|[^]/g) ?? [];
  const letters: string[] = [];
  let source = '^';
  for (const [index, part] of parts.entries()) {
    if (!/^[A-Za-z]/.test(part)) {
      const literal = part.length > 2 ? part.slice(1, -1) : part;
      source += literal.replaceAll("''", "'").replace(/[^\w\s]/g, '\\$&');
      continue;
    }
    const letter = SAME_AS[part[0]] ?? part[0];
    const numeric = NUMERIC_LETTERS.includes(letter) && !(letter === 'M' && part.length > 2);
    // A number takes all the digits there are, unless another field follows it directly.
    const digits = /^[A-Za-z]/.test(parts[index + 1] ?? '') ? `(\\d{1,${part.length}})` : '(\\d+)';
    const field = numeric ? digits : TEXT_FIELDS[letter];
    if (!field) return undefined;
    // A lookahead and a back-reference keep a field from giving back what it took.
    source += `[ \\t]*(?=${field})(?:\\${letters.length + 1})`;
    letters.push(letter);
  }
  const expression = new RegExp(source);
  const abbreviatedYear = !/yyy/i.test(pattern);
  return (text) => {
    const match = expression.exec(text);
    if (!match) return undefined;
    const fields: Fields = {};
    letters.forEach((letter, index) => (fields[letter] = match[index + 1]));
    const time = timeOf(fields, abbreviatedYear);
    return Number.isNaN(time) ? undefined : { time, rest: text.slice(match[0].length) };
  };
}
