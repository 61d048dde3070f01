/** Finds the rows that sum up others by their numbers alone, so that they may be called anything, in any language. */

type Columns = readonly Float64Array[];

export interface Match {
  readonly rows: readonly number[];
  /** Whether chance cannot explain it. Otherwise it takes a summary's name too. */
  readonly isSure: boolean;
}

const MOST_COLUMNS = 12;
const FEWEST_ROWS = 5;
const LONGEST_BLOCK = 12;
const LONGEST_GROUP = 5000;
/** Statistics are pasted beside tables that people look at. In longer ones, only totals are looked for. */
const MOST_ROWS_WITH_STATISTICS = 20_000;
const UNLIKELY = { statistic: 1e-4, total: 1e-2, subtotals: 1e-8 };

/** Half a unit of its last digit. */
function rounding(value: number): number {
  let unit = 1;
  while (unit > 1e-9 && Math.abs(value / unit - Math.round(value / unit)) > 1e-6) unit /= 10;
  return 0.51 * unit + Math.abs(value) * 1e-12;
}

const isSum = (value: number, sum: number) => Number.isFinite(sum) && Math.abs(value - sum) <= Math.abs(sum) * 1e-11;
const product = (factors: readonly number[]) => factors.reduce((all, factor) => all * Math.min(1, factor), 1);

/** `computed` are figures that no row has by chance, unlike its extremes, its median and its count. */
function statisticsOf(values: Float64Array) {
  const sorted = values.filter(Number.isFinite).sort();
  const count = sorted.length;
  const sum = sorted.reduce((all, value) => all + value, 0);
  const mean = sum / count;
  const variance = sorted.reduce((all, value) => all + (value - mean) ** 2, 0) / (count - 1);
  const deviation = Math.sqrt(variance);
  const spreads = [deviation, deviation * Math.sqrt(1 - 1 / count), deviation / Math.sqrt(count), variance];
  const computed = [sum, mean, ...spreads, (100 * deviation) / mean];
  const plain = [sorted[0], sorted[count - 1], (sorted[count >> 1] + sorted[(count - 1) >> 1]) / 2, count];
  return { sorted, deviation, computed: computed.length, figures: [...computed, ...plain] };
}

/** The chance that a row of data has the same statistic of the rest in every column. Undefined if it has none. */
function chanceOf(columns: Columns, row: number, rest: (column: number) => ReturnType<typeof statisticsOf>) {
  const filled = [...columns.keys()].filter((column) => Number.isFinite(columns[column][row]));
  if (filled.length === 0) return undefined;
  const holds = (figure: number) =>
    filled.every((at) => Math.abs(columns[at][row] - rest(at).figures[figure]) <= rounding(columns[at][row]));
  const figure = rest(filled[0]).figures.findIndex((_, index) => holds(index));
  if (figure < 0) return undefined;
  if (figure >= rest(filled[0]).computed || filled.length < 2) return 1;
  const chanceIn = (at: number, value = columns[at][row]) =>
    rest(at).sorted.length < FEWEST_ROWS || rest(at).sorted.includes(value)
      ? 1
      : (2 * rounding(value)) / Math.min(rest(at).deviation, Math.abs(value));
  return product(filled.map((at) => chanceIn(at)));
}

/** The statistics that open or close the table. The row next to the data must be one, and so must half of them. */
function block(columns: Columns, atEnd: boolean): Match | undefined {
  const { length } = columns[0];
  let found: Match | undefined;
  for (let size = 1; size <= Math.min(LONGEST_BLOCK, length - FEWEST_ROWS); size++) {
    const known: ReturnType<typeof statisticsOf>[] = [];
    const rest = (at: number) =>
      (known[at] ??= statisticsOf(atEnd ? columns[at].subarray(0, length - size) : columns[at].subarray(size)));
    const rows = Array.from({ length: size }, (_, step) => (atEnd ? length - size + step : size - 1 - step));
    if (chanceOf(columns, rows[0], rest) === undefined) continue;
    const chances = rows.flatMap((row) => chanceOf(columns, row, rest) ?? []);
    const isSure = Math.min(...chances) < UNLIKELY.statistic;
    if (chances.length * 2 > size && (isSure || !found?.isSure)) found = { rows, isSure };
  }
  return found;
}

/** The row that holds half of its column's sum, which is the sum of the others. */
function halfOf(values: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < values.length; row++) sum += values[row] || 0;
  for (let row = 0; row < values.length; row++) if (sum !== 0 && isSum(2 * values[row], sum)) return row;
  return -1;
}

/** A total anywhere, such as "World" among countries. Prices or shares beside the amounts need not add up. */
function total(columns: Columns): Match | undefined {
  const leading = columns.slice(0, columns[0].length > MOST_ROWS_WITH_STATISTICS ? 3 : MOST_COLUMNS);
  const halves = leading.map(halfOf);
  for (const row of new Set(halves)) {
    // A row that repeats one huge value is no total.
    const isSpread = (values: Float64Array) => values.every((value, at) => at === row || value !== values[row]);
    const holding = leading.filter((values, at) => row >= 0 && halves[at] === row && isSpread(values));
    if (holding.length < 2 || holding.length * 2 <= leading.length) continue;
    const chance = product(holding.map((values) => rounding(values[row]) / Math.abs(values[row])));
    return { rows: [row], isSure: chance * columns[0].length < UNLIKELY.total };
  }
  return undefined;
}

/** The rows that end the groups, if from `start` on the whole table is groups that each end with their sum. */
function groupEnds(first: Float64Array, second: Float64Array, start: number, step: number): number[] {
  const ends: number[] = [];
  let [one, other, size] = [0, 0, 0];
  for (let row = start; row >= 0 && row < first.length && size < LONGEST_GROUP; row += step) {
    if (size > 0 && isSum(first[row], one) && isSum(second[row], other)) {
      ends.push(row);
      one = other = size = 0;
    } else [one, other, size] = [one + (first[row] || 0), other + (second[row] || 0), size + 1];
  }
  // The row that is left over may be the grand total.
  return size <= 1 && ends.length > 1 && ends.length * 3 <= first.length ? ends : [];
}

/** Subtotals under their groups, or over them. */
function subtotals(columns: Columns): Match | undefined {
  const last = columns[0].length - 1;
  for (let at = 1; at < columns.length; at++) {
    const pair = [columns[at - 1], columns[at]] as const;
    for (const start of [0, 1, last, last - 1]) {
      const rows = groupEnds(...pair, start, start < 2 ? 1 : -1);
      const chances = rows.flatMap((row) => pair.map((values) => rounding(values[row]) / Math.abs(values[row])));
      const isRare = (row: number) =>
        pair.some((values) => values.indexOf(values[row]) === values.lastIndexOf(values[row]));
      if (product(chances) < UNLIKELY.subtotals && rows.slice(0, 2).every(isRare)) return { rows, isSure: true };
    }
  }
  return undefined;
}

/** `measured` are the columns of numbers. Taking one match out may bring another to light. */
export function summariesByArithmetic(measured: Columns): Match[] {
  const columns = measured.slice(0, MOST_COLUMNS);
  const rowCount = columns[0]?.length ?? 0;
  if (rowCount <= FEWEST_ROWS) return [];
  const blocks = rowCount > MOST_ROWS_WITH_STATISTICS ? [] : [block(columns, true), block(columns, false)];
  return [subtotals(columns), total(columns), ...blocks].flatMap((match) => match ?? []);
}
