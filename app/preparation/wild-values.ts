/** Values that stand alone, far beyond all the others in their column. A long tail is not wild: it has no such gap. */
import { grouped } from '../text.ts';

/** The gap to the next value, in ranges of the values that are left. */
const GAP = 2;
const MOST_WILD = 5;
/** At most one value in so many can be wild. */
const RARITY = 12;
const GLANCED = 256;
/** A glance at fewer values would cost more than it spares. */
const FEWEST_GLANCED_AT = 32 * GLANCED;

export interface Wild {
  /** Positions among the values, the wildest first. */
  readonly rows: readonly number[];
  /** The nearest value that is not wild. */
  readonly next: number;
}

/** The positions of the `count` largest values, falling. With a `sign` of −1, those of the least, rising. */
function extremes(values: Float64Array, count: number, sign: 1 | -1): number[] {
  const rows: number[] = [];
  let bar = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = sign * values[row];
    if (!(value > bar)) continue;
    let place = Math.min(rows.length, count - 1);
    for (; place > 0 && sign * values[rows[place - 1]] < value; place--) rows[place] = rows[place - 1];
    rows[place] = row;
    if (rows.length === count) bar = sign * values[rows[count - 1]];
  }
  return rows;
}

function surveyOf(values: Float64Array) {
  let known = 0;
  let minimum = Infinity;
  let maximum = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!Number.isNaN(value)) known++;
    if (value < minimum) minimum = value;
    if (value > maximum) maximum = value;
  }
  return { known, minimum, maximum };
}

/** At either end of a column, or both. */
export function wildValues(values: Float64Array): Wild[] {
  const { known, ...bounds } = surveyOf(values);
  if (known > FEWEST_GLANCED_AT && !mayBeWild(values, bounds)) return [];
  const most = Math.min(MOST_WILD, Math.floor(known / RARITY));
  if (most === 0) return [];
  const ends = [extremes(values, most + 1, 1), extremes(values, most + 1, -1)];
  return ends.flatMap((rows, end): Wild | [] => {
    const far = values[ends[1 - end][most]];
    for (let count = most; count > 0; count--) {
      const next = values[rows[count]];
      const range = Math.abs(next - far);
      if (range > 0 && Math.abs(values[rows[count - 1]] - next) > GAP * range)
        return { rows: rows.slice(0, count), next };
    }
    return [];
  });
}

/** False where a few of the values show, with the column's extremes, that none is wild. It spares reading them all. */
export function mayBeWild(values: Float64Array, { minimum, maximum }: { minimum: number; maximum: number }): boolean {
  const count = Math.min(GLANCED, values.length);
  const seen = Float64Array.from({ length: count }, (_, at) => values[Math.floor((at * values.length) / count)])
    .filter((value) => !Number.isNaN(value))
    .sort();
  if (seen.length <= 2 * MOST_WILD) return true;
  // The values that are not wild reach at least from the one to the other.
  const [low, high] = [seen[MOST_WILD], seen[seen.length - 1 - MOST_WILD]];
  return Math.max(maximum - high, low - minimum) > GAP * (high - low);
}

/** Whole numbers in full, and others to six digits. */
export function valueText(value: number): string {
  if (Math.abs(value) >= 1e15) return value.toPrecision(6);
  return Math.abs(value) >= 1e4 && Number.isInteger(value) ? grouped(value) : String(Number(value.toPrecision(6)));
}
