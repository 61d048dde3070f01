/** Sorting a table by a click on a heading. */
import type { Cell } from './types.ts';

export interface Sort {
  readonly column: number;
  readonly descending: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** Rising, then falling, then as it was. */
export function nextSort(sort: Sort | null, column: number): Sort | null {
  if (sort?.column !== column) return { column, descending: false };
  return sort.descending ? null : { column, descending: true };
}

export function ariaSort(sort: Sort | null, column: number): 'ascending' | 'descending' | undefined {
  if (sort?.column !== column) return undefined;
  return sort.descending ? 'descending' : 'ascending';
}

/** Missing values go last in both directions. */
export function compareCells(a: Cell, b: Cell, descending: boolean): number {
  const missing = (cell: Cell) => Number(cell === null || Number.isNaN(cell));
  if (missing(a) || missing(b)) return missing(a) - missing(b);
  const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
  return descending ? -order : order;
}
