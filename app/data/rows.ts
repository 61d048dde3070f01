/** Sets of rows, and the way between the rows that were analysed and those of their table. */
import { UsageError } from '../errors.ts';
import { counted } from '../text.ts';

/** Rows of a table, from 0. Null or undefined stands for all of them, in order. */
export type Rows = Int32Array | null | undefined;

/** In assignments that are spread over a whole table, the cluster of a row that was left out. Noise is −1. */
export const LEFT_OUT = -2;

/** The table's row that is at `position` among `rows`. */
export function sourceRow(rows: Rows, position: number): number {
  return rows ? rows[position] : position;
}

export function sourceRows(rows: Rows, positions: Int32Array): Int32Array {
  return rows ? positions.map((position) => rows[position]) : positions;
}

/** Puts each of `values` at its row of `target`. The other rows keep what they hold. */
export function spread<Target extends Float64Array | Int32Array | Uint8Array>(
  values: ArrayLike<number>,
  rows: Rows,
  target: Target,
): Target {
  for (let position = 0; position < values.length; position++) target[sourceRow(rows, position)] = values[position];
  return target;
}

/** A cluster for each of the table's `rowCount` rows. */
export function spreadAssignments(assignments: Int32Array, rows: Rows, rowCount: number): Int32Array {
  return rows ? spread(assignments, rows, new Int32Array(rowCount).fill(LEFT_OUT)) : assignments;
}

/** Indices from 0 as ranges from 1: `1-3,7`. */
export function rangeText(indices: Iterable<number>): string {
  const numbers = [...new Set(indices)].map((index) => index + 1).sort((first, second) => first - second);
  const starts = numbers.filter((number, index) => numbers[index - 1] !== number - 1);
  const ends = numbers.filter((number, index) => numbers[index + 1] !== number + 1);
  return starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`)).join(',');
}

/** 1 for each row that ranges such as `1-3,7` name. */
export function rowsInRanges(text: string, rowCount: number, flag: string): Uint8Array {
  const flags = new Uint8Array(rowCount);
  for (const part of text.split(',')) {
    const [, first, last = first] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(part) ?? [];
    const [low, high] = [Number(first), Number(last)];
    if (!(low >= 1 && low <= high && high <= rowCount)) {
      throw new UsageError(
        `${flag}: "${part}" is not among the table's ${counted(rowCount, 'row')}. Give numbers from 1, as in 1-3,7.`,
      );
    }
    flags.fill(1, low - 1, high);
  }
  return flags;
}
