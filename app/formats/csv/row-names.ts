/** Tells the numbers that name the rows from those that measure them. */
import { isMeasuredInSteps, namesThings } from './names.ts';
import type { Plan } from './plan.ts';

/** In fewer rows than this, measurements may all differ, or rise by one, by chance. */
const FEWEST_ROWS = 8;

const rises = (values: Float64Array) => values.every((value, row) => row === 0 || value > values[row - 1]);

function distinctShare(values: Float64Array): number {
  if (rises(values)) return 1;
  const sorted = values.slice().sort();
  return sorted.reduce((count, value, row) => count + Number(value !== sorted[row - 1]), 0) / values.length;
}

/** 1, 2, 3 or 0, 1, 2, from which a few rows may have been taken out, or 501, 502, 503. Years are measured. */
function countsRows(values: Float64Array): boolean {
  const span = values[values.length - 1] - values[0] + 1;
  const [first] = values;
  if (!rises(values)) return false;
  if (first !== 0 && first !== 1) return span === values.length && first >= 100 && (first < 1500 || first > 2100);
  return span === values.length || (values.length >= 2 * FEWEST_ROWS && span <= values.length * 1.25);
}

/** Whole numbers of one length, which all differ. */
function areSerialNumbers(values: Float64Array, fewestDigits: number): boolean {
  const least = 10 ** Math.floor(Math.log10(values[0]));
  const fits = (value: number) => Number.isSafeInteger(value) && value >= least && value < least * 10;
  if (values.length < FEWEST_ROWS || !(least >= 10 ** (fewestDigits - 1))) return false;
  // Round figures are amounts.
  return values.every(fits) && values.some((value) => value % 10 !== 0) && distinctShare(values) === 1;
}

export function numbersNameRows(
  { name, leads, namedLikeIdentifier }: Plan,
  column: Float64Array,
  hasHeader: boolean,
): boolean {
  if (!(leads || namedLikeIdentifier)) return areSerialNumbers(column, namesThings(name) ? 5 : 16);
  const isNamed = namedLikeIdentifier || (column.length >= FEWEST_ROWS && namesThings(name));
  // Not every gene has a number.
  const values = isNamed && column.includes(NaN) ? column.filter((value) => !Number.isNaN(value)) : column;
  if (values.length < Math.max(2, column.length / 2) || !values.every(Number.isInteger)) return false;
  const long = leads && values.length >= FEWEST_ROWS;
  if (isNamed) return distinctShare(values) >= (long ? 0.9 : 1);
  return long && countsRows(values) && !(hasHeader && name !== 'X' && isMeasuredInSteps(name));
}
