/**
 * Any column of labels parts the rows perfectly, which says nothing. So it counts only as far as another column bears
 * it out: by its strongest correlation with one, less what chance would give.
 */
import type { Column, Matrix } from '../../data/table.ts';
import { crossTable } from './cross-table.ts';

/** The rows are in random order, and so many fix a correlation well enough. */
const MOST_ROWS = 1000;
/** Of so many tables whose columns are unrelated, fewer than one seems to have a related pair. */
const TABLES_PER_FALSE_ALARM = 20;

interface Association {
  /** The share of variance that is explained, less three deviations beyond chance. */
  readonly share: number;
  /** How far it lies beyond chance, as a normal deviate (Wilson and Hilferty, 1931). */
  readonly deviate: number;
}

/** `explained` is a sum of so many `shares`, from `freedom` parameters. */
function associationOf(explained: number, freedom: number, rowCount: number, shares = 1): Association {
  const variance = 2 / (9 * freedom);
  return {
    share: (explained - (freedom + 3 * Math.sqrt(2 * freedom)) / rowCount) / shares || 0,
    deviate: (Math.cbrt((explained * rowCount) / freedom) - 1 + variance) / Math.sqrt(variance) || 0,
  };
}

/** η²: the share of a number's variance that lies between the labels. */
function shareOfNumber({ labels, values: codes }: Column, { rows, columns, values }: Matrix, column: number) {
  const [counts, sums] = [new Float64Array(labels.length), new Float64Array(labels.length)];
  let [count, total, squares] = [0, 0, 0];
  for (let row = 0; row < Math.min(rows, MOST_ROWS); row++) {
    const value = values[row * columns + column];
    if (Number.isNaN(value + codes[row])) continue;
    counts[codes[row]]++;
    sums[codes[row]] += value;
    count++;
    total += value;
    squares += value * value;
  }
  const between = sums.reduce((all, own, label) => all + (own && (own * own) / counts[label]), 0);
  const share = (between - total ** 2 / count) / (squares - total ** 2 / count);
  return associationOf(Math.min(1, share), counts.filter(Boolean).length - 1, count);
}

/** The square of Cramér's V. */
function shareOfLabels(first: Column, second: Column) {
  const width = second.labels.length;
  const { cells, down, across, count } = crossTable(
    [first.values, first.labels.length],
    [second.values, width],
    MOST_ROWS,
  );
  const phi = cells.reduce(
    (all, cell, at) => all + (cell && cell ** 2 / down[Math.floor(at / width)] / across[at % width]),
    -1,
  );
  const [rows, columns] = [down, across].map((totals) => totals.filter(Boolean).length - 1);
  return associationOf(phi, rows * columns, count, Math.max(1, Math.min(rows, columns)));
}

/** From 0 to 1 for each of `nominal`. At 1, two labels are as far apart as two standardised numbers typically are. */
export function labelWeights(numbers: Matrix, nominal: readonly Column[]): Float64Array {
  const shares = new Float64Array(nominal.length);
  let [pairs, strongest] = [0, 0];
  const note = ({ share, deviate }: Association, ...places: number[]) => {
    for (const place of places) shares[place] = Math.max(shares[place], share);
    strongest = Math.max(strongest, deviate);
    pairs++;
  };
  nominal.forEach((column, place) => {
    for (let number = 0; number < numbers.columns; number++) note(shareOfNumber(column, numbers, number), place);
    for (let other = 0; other < place; other++) note(shareOfLabels(column, nominal[other]), place, other);
  });
  // Among many pairs some pass by luck, and with nothing else to weigh against them they would part the rows.
  const related = strongest > Math.sqrt(2 * Math.log(TABLES_PER_FALSE_ALARM * pairs));
  return shares.map((share) => (related ? Math.sqrt(share) : 0));
}
