/** The total or the mean of each row, as a pivot table has at its side. */
import type { Column } from '../data/table.ts';

const TOTAL =
  /^((grand |row[ _]?)?(totals?|sums?)|summe|gesamt(ergebnis)?|total général|totale|totaal|итого|[合总總総][计計]|합계)$/i;
const MEAN = /^((row[ _]?)?mean|average|mittelwert|moyenne|平均)$/i;
const ROWS_EXAMINED = 256;

/** Those of `numbers` that are called so, and are that of all the others. Shares that add up to 100 have no such total. */
export function summaryColumns(numbers: readonly Column[]): Column[] {
  const others = numbers.filter(({ name }) => !TOTAL.test(name) && !MEAN.test(name));
  if (others.length < 2 || others.length === numbers.length) return [];
  return numbers.filter(({ name, values }) => {
    if (!TOTAL.test(name) && !MEAN.test(name)) return false;
    const first = values.subarray(0, ROWS_EXAMINED);
    const holds = (value: number, row: number) => {
      const figure =
        others.reduce((sum, other) => sum + (other.values[row] || 0), 0) / (MEAN.test(name) ? others.length : 1);
      return Math.abs(value - figure) <= Math.max(0.051, Math.abs(figure) / 100);
    };
    return first.some((value) => Math.abs(value - first[0]) > Math.abs(value) * 1e-9) && first.every(holds);
  });
}
