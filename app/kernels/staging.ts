/** Brings a table's columns within reach of the kernels. */
import type { Arena } from './arena.ts';

/** So many copied cells stay in the cache. */
const STAGED_CELLS = 2 ** 16;

/**
 * Visits `rowCount` rows in order, with the address of each column's part. Columns that lie in the arena are visited
 * where they are and at once. Others are copied in, at least `fewestRows` rows at a time.
 */
export function stageColumns(
  arena: Arena,
  columns: readonly Float64Array[],
  { rowCount, fewestRows }: { rowCount: number; fewestRows: number },
  visit: (addresses: Int32Array, firstRow: number, count: number) => void,
): void {
  arena.scope(() => {
    if (columns.every((values) => arena.holds(values))) {
      return visit(arena.copyIntegers(columns.map(({ byteOffset }) => byteOffset)), 0, rowCount);
    }
    const step = Math.min(rowCount, Math.max(fewestRows, Math.floor(STAGED_CELLS / columns.length)));
    const staged = arena.unclearedFloats(step * columns.length);
    const addresses = arena.copyIntegers(columns.map((_, column) => staged.byteOffset + 8 * step * column));
    for (let start = 0; start < rowCount; start += step) {
      const count = Math.min(step, rowCount - start);
      columns.forEach((values, column) =>
        staged.set(count === values.length ? values : values.subarray(start, start + count), column * step),
      );
      visit(addresses, start, count);
    }
  });
}
