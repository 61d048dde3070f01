/** Changes to the filter on a run's rows, and the filter in words. */
import type { RowFilter } from '../../app/api.ts';
import { rangeText, rowsInRanges } from '../../app/bridge/notation.ts';
import { plural } from '../ui/index.ts';

const LONGEST_LIST = 24;

export interface FilterEntry {
  readonly text: string;
  /** The run in which the rows were chosen. */
  readonly runId?: number;
  /** The filter without this entry. */
  readonly without: RowFilter;
}

/** Without the fields that say nothing. */
function tidy(filter: RowFilter): RowFilter {
  return Object.fromEntries(
    Object.entries(filter).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value)),
  );
}

export function withCondition(
  filter: RowFilter,
  kind: 'where' | 'exclude',
  ...conditions: readonly string[]
): RowFilter {
  return tidy({ ...filter, [kind]: [...new Set([...(filter[kind] ?? []), ...conditions])] });
}

/** `list` is of row numbers from 1, as `rangeText` writes them. */
export function withoutRows(filter: RowFilter, list: string, rowCount: number): RowFilter {
  const flags = rowsInRanges([filter.excludeRows, list].filter(Boolean).join(), rowCount, 'The rows to leave out');
  return { ...filter, excludeRows: rangeText([...flags.keys()].filter((row) => flags[row])) };
}

/** "row 7", "rows 2, 5-9", or their count where the list is long. */
export function rowsInWords(list: string): string {
  const spans = list.split(',').map((part) => part.split('-').map(Number));
  const count = spans.reduce((total, [first, last = first]) => total + last - first + 1, 0);
  if (list.length > LONGEST_LIST) return plural(count, 'chosen row');
  return `${count === 1 ? 'row' : 'rows'} ${list.replaceAll(',', ', ')}`;
}

export function filterEntries(filter: RowFilter = {}): FilterEntry[] {
  const { onlyRows, excludeRows, origin } = filter;
  const conditions = (kind: 'where' | 'exclude', start: string) =>
    (filter[kind] ?? []).map((condition, _, all) => ({
      text: `${start} ${condition}`,
      without: tidy({ ...filter, [kind]: all.filter((other) => other !== condition) }),
    }));
  const chosen = onlyRows && {
    text: `Only ${origin?.description ?? rowsInWords(onlyRows)}`,
    runId: origin?.runId,
    without: tidy({ ...filter, onlyRows: undefined, origin: undefined }),
  };
  const barred = excludeRows && {
    text: `Without ${rowsInWords(excludeRows)}`,
    without: tidy({ ...filter, excludeRows: undefined }),
  };
  return [chosen || [], conditions('where', 'Only where'), conditions('exclude', 'Not where'), barred || []].flat();
}
