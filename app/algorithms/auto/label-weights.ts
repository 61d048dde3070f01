/**
 * Any column of labels parts the rows perfectly, which says nothing. So it counts only as far as another column bears
 * it out: by its strongest correlation with one, less what chance would give.
 */
import type { Column, Matrix } from '../../data/table.ts';

/** The rows are in random order, and so many fix a correlation well enough. */
const MOST_ROWS = 1000;

/** A share of variance that `freedom` parameters explain in so many rows, less three deviations beyond chance. */
function beyondChance(share: number, freedom: number, rowCount: number): number {
  return share - (freedom + 3 * Math.sqrt(2 * freedom)) / rowCount || 0;
}

/** η²: the share of a number's variance that lies between the labels. */
function shareOfNumber({ labels, values: codes }: Column, { rows, columns, values }: Matrix, column: number): number {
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
  return beyondChance(Math.min(1, share), counts.filter(Boolean).length - 1, count);
}

/** The square of Cramér's V. */
function shareOfLabels(first: Column, second: Column): number {
  const width = second.labels.length;
  const cells = new Float64Array(first.labels.length * width);
  const [down, across] = [new Float64Array(first.labels.length), new Float64Array(width)];
  let count = 0;
  for (let row = 0; row < Math.min(first.values.length, MOST_ROWS); row++) {
    const [one, other] = [first.values[row], second.values[row]];
    if (Number.isNaN(one + other)) continue;
    cells[one * width + other]++;
    down[one]++;
    across[other]++;
    count++;
  }
  const phi = cells.reduce(
    (all, cell, at) => all + (cell && cell ** 2 / down[Math.floor(at / width)] / across[at % width]),
    -1,
  );
  const [rows, columns] = [down, across].map((totals) => totals.filter(Boolean).length - 1);
  return beyondChance(phi, rows * columns, count) / Math.max(1, Math.min(rows, columns));
}

/** From 0 to 1 for each of `nominal`. At 1, two labels are as far apart as two standardised numbers typically are. */
export function labelWeights(numbers: Matrix, nominal: readonly Column[]): Float64Array {
  const shares = new Float64Array(nominal.length);
  nominal.forEach((column, place) => {
    for (let number = 0; number < numbers.columns; number++) {
      shares[place] = Math.max(shares[place], shareOfNumber(column, numbers, number));
    }
    for (let other = 0; other < place; other++) {
      const share = shareOfLabels(column, nominal[other]);
      for (const either of [place, other]) shares[either] = Math.max(shares[either], share);
    }
  });
  return shares.map(Math.sqrt);
}
