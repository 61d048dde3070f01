/** How steps and filters name columns and rows, so that the window writes what the command line reads. */
import { columnIndices, columnList } from '../data/references.ts';
import { numericColumn, type Table } from '../data/table.ts';

export { rangeText, rowsInRanges } from '../data/rows.ts';
export { isAdvised } from '../preparation/advised.ts';
export { conditionText, type Operator } from '../preparation/conditions.ts';

function headed(names: readonly string[]): Table {
  const none = new Float64Array(0);
  return { name: 'table', rowCount: 0, weights: null, columns: names.map((name) => numericColumn(name, none)) };
}

export function listOfColumns(names: readonly string[], indices: readonly number[]): string {
  return columnList(headed(names), indices);
}

/** None, where the list names a column that is not there. */
export function columnsOfList(names: readonly string[], list: string): number[] {
  try {
    return columnIndices(headed(names), list, 'The list');
  } catch {
    return [];
  }
}
