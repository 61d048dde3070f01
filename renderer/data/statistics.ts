/** Fetching the columns' statistics, and putting them into words. */
import { onScopeDispose, ref, shallowReactive, watch } from 'vue';
import type { ColumnStatistics, ColumnType, Dataset } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { formatNumber, messageOf } from '../ui/format.ts';

const CELLS_AT_A_TIME = 1_000_000;
const MOST_COLUMNS_AT_A_TIME = 100;
const DAY = 86_400_000;

/** Loads a few columns at a time, so that on a long table the first figures come soon and scrolling changes course. */
export function useStatistics({ id, rowCount }: Dataset, wanted: () => readonly number[]) {
  const known = shallowReactive(new Map<number, ColumnStatistics>());
  const error = ref<string>();
  const batchSize = Math.min(MOST_COLUMNS_AT_A_TIME, Math.ceil(CELLS_AT_A_TIME / (rowCount + 1)));
  let busy = false;

  async function loadAll(columnsOf: () => readonly number[]): Promise<void> {
    for (;;) {
      const columns = [...new Set(columnsOf().filter((column) => !known.has(column)))].slice(0, batchSize);
      if (columns.length === 0) return;
      const found = await bridge.call('tables.statistics', { datasetId: id, columns });
      columns.forEach((column, index) => known.set(column, found[index]));
    }
  }

  let stopped = false;
  onScopeDispose(() => (stopped = true));

  async function refresh(): Promise<void> {
    if (busy) return;
    busy = true;
    error.value = undefined;
    await loadAll(() => (stopped ? [] : wanted())).catch((thrown) => (error.value = messageOf(thrown)));
    busy = false;
  }
  watch(wanted, refresh, { immediate: true });

  return { known, error, refresh, loadAll };
}

/** A date loses its time of day where it has none, or where `precision` in milliseconds is a day or more. */
export function formatValue(value: number, type: ColumnType, precision = 0): string {
  const date = new Date(value);
  if (type !== 'date' || Number.isNaN(date.getTime())) return formatNumber(value, digitsFor(value, precision));
  const [day, time] = date.toISOString().split(/[T.]/);
  return precision >= DAY || value % DAY === 0 ? day : `${day} ${time}`;
}

/** Enough significant digits to show a difference of `precision`. */
function digitsFor(value: number, precision: number): number {
  const needed = Math.ceil(Math.log10(Math.abs(value) / precision)) + 1;
  return Number.isFinite(needed) ? Math.min(15, Math.max(4, needed)) : 4;
}

/** The figures of the column's panel. */
export function describeNumbers({ numbers }: ColumnStatistics, type: ColumnType): [label: string, text: string][] {
  if (!numbers) return [];
  const text = (value: number) => formatValue(value, type, (numbers.maximum - numbers.minimum) / 100);
  const deviation = type === 'date' ? `${formatNumber(numbers.deviation / DAY)} days` : formatNumber(numbers.deviation);
  return [
    ['Mean', text(numbers.mean)],
    ['Standard deviation', deviation],
    ['Minimum', text(numbers.minimum)],
    ['Lower quartile', text(numbers.lowerQuartile)],
    ['Median', text(numbers.median)],
    ['Upper quartile', text(numbers.upperQuartile)],
    ['Maximum', text(numbers.maximum)],
  ];
}

/** The one line of the column list. */
export function describeValues({ numbers, commonest }: ColumnStatistics, type: ColumnType): string {
  if (!numbers) return commonest ? `Commonest: ${commonest.label}` : '';
  const { minimum, maximum } = numbers;
  const text = (value: number) => formatValue(value, type, (maximum - minimum) / 100);
  return minimum === maximum ? `Always ${text(minimum)}` : `${text(minimum)} to ${text(maximum)}`;
}
