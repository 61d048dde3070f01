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

/** 1, 2, 3 or 0, 1, 2, from which a few rows may have been taken out. */
function countsRows(values: Float64Array): boolean {
  const span = values[values.length - 1] - values[0] + 1;
  if (!(values[0] === 0 || values[0] === 1) || !rises(values)) return false;
  return span === values.length || (values.length >= 2 * FEWEST_ROWS && span <= values.length * 1.25);
}

export function numbersNameRows(
  { name, leads, namedLikeIdentifier }: Plan,
  values: Float64Array,
  hasHeader: boolean,
): boolean {
  if (!(leads || namedLikeIdentifier) || values.length < 2 || !values.every(Number.isInteger)) return false;
  const long = leads && values.length >= FEWEST_ROWS;
  if (namedLikeIdentifier || (long && namesThings(name))) return distinctShare(values) >= (long ? 0.9 : 1);
  return long && countsRows(values) && !(hasHeader && isMeasuredInSteps(name));
}
