/** Calendar arithmetic in UTC, which the date spellings of ARFF and of delimited text share. */

export const DAY = 86_400_000;
export const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

/** The start of a day, in milliseconds since 1970. Days past the end of the month run on into the next. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** Undefined if there is no such day. */
export function checkedDay(year: number, month: number, day: number): number | undefined {
  const start = startOfDay(year, month, day);
  return month >= 1 && month <= 12 && new Date(start).getUTCDate() === day ? start : undefined;
}

/** Undefined if there is no such time. */
export function timeOfDay(hour: number, minute: number, second: number): number | undefined {
  return hour < 24 && minute < 60 && second < 60 ? ((hour * 60 + minute) * 60 + second) * 1000 : undefined;
}

/** From 1, for an English name or its first three or more letters. 0 for anything else. */
export function monthNumber(name: string): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** How far ahead of UTC a zone such as Z, +0530 or GMT-8 is, in milliseconds. */
export function zoneOffset(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  return (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
}
