/** The common spellings of a date, with or without a time. A time without a zone is taken as UTC. */
import { checkedDay, monthNumber, timeOfDay, zoneOffset } from '../calendar.ts';
import { plainForm } from './numerals.ts';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';
/** The time under each order that the spelling allows. */
export type DateReadings = Partial<Record<DateOrder, number>>;

const LONGEST_DATE = 60;
const CLOCK =
  /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(Z|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?|UTC|GMT)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d\d?|[a-z]{3,9})\2 ?(\d\d?)\.?|[年년] ?(\d\d?)[月월] ?(\d\d?)[日일])$/i;
/** With points, a short year needs two digits in every part, or 1.2.10 would be a date. */
const YEAR_LAST = /^(?!\d\.\d+\.\d\d$|\d+\.\d\.\d\d$)(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/i;
/** Spreadsheets read 30 as 1930, and 29 as 2029. POSIX turns at 69, which suits recent data better. */
const FIRST_SHORT_YEAR = 69;

function day(year: string, month: string, date: string): number | undefined {
  const century = year.length > 2 ? 0 : Number(year) < FIRST_SHORT_YEAR ? 2000 : 1900;
  return checkedDay(century + Number(year), Number(month) || monthNumber(month), Number(date));
}

function readDay(text: string): DateReadings {
  const certain = (time: number | undefined) => ({ dmy: time, mdy: time, ymd: time });
  let match = YEAR_FIRST.exec(text);
  if (match) return certain(day(match[1], match[3] ?? match[5], match[4] ?? match[6]));
  if ((match = DAY_THEN_NAME.exec(text))) return certain(day(match[3], match[2], match[1]));
  if ((match = NAME_THEN_DAY.exec(text))) return certain(day(match[3], match[1], match[2]));
  if (!(match = YEAR_LAST.exec(text))) return {};
  const [, first, , second, last] = match;
  const ymd = last.length === 2 ? day(first, second, last) : undefined;
  return { dmy: day(last, second, first), mdy: day(last, first, second), ymd };
}

function readClock([, hours, minutes, seconds = '0', fraction = '', half, zone = '']: RegExpExecArray): number {
  if (half && Number(hours) > 12) return NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return (timeOfDay(hour, Number(minutes), Number(seconds)) ?? NaN) + milliseconds - zoneOffset(zone);
}

export function readDate(spelling: string): DateReadings | undefined {
  if (spelling.length > LONGEST_DATE || spelling.length < 6) return undefined;
  const text = plainForm(spelling).replace(WEEKDAY, '');
  const clock = CLOCK.exec(text);
  const time = clock ? readClock(clock) : 0;
  const days = readDay(clock ? text.slice(0, clock.index) : text);
  let readings: DateReadings | undefined;
  for (const order of ['dmy', 'mdy', 'ymd'] as const) {
    const value = (days[order] ?? NaN) + time;
    if (!Number.isNaN(value)) (readings ??= {})[order] = value;
  }
  return readings;
}

const DASH = 45;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function digitsAt(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = (bytes[at] - 48) >>> 0 <= 9 ? value * 10 + bytes[at] - 48 : NaN;
  return value;
}

/** The quick way for the commonest spelling, 2021-04-13. NaN for any other, and for a leap day. */
export function scanIsoDay(bytes: Uint8Array, start: number, end: number): number {
  if (end - start !== 10 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return NaN;
  const [year, month, date] = [
    digitsAt(bytes, start, start + 4),
    digitsAt(bytes, start + 5, start + 7),
    digitsAt(bytes, start + 8, end),
  ];
  return year >= 100 && date >= 1 && date <= MONTH_DAYS[month - 1] ? Date.UTC(year, month - 1, date) : NaN;
}
