import type { Random } from './random.ts';

/** 0, 1, …, count − 1. */
export function rowRange(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** Shuffles in place, drawing as Weka does. */
export function shuffle(rows: Int32Array, random: Random): Int32Array {
  for (let last = rows.length - 1; last > 0; last--) {
    const other = random.nextInt(last + 1);
    const row = rows[last];
    rows[last] = rows[other];
    rows[other] = row;
  }
  return rows;
}

/** `size` of `count` rows, in rising order. All of them when there are no more than `size`. */
export function sampleRows(count: number, size: number, random: Random): Int32Array {
  if (count <= size) return rowRange(count);
  const rows = new Int32Array(size);
  for (let row = 0, taken = 0; taken < size; row++) {
    if (random.nextDouble() * (count - row) < size - taken) rows[taken++] = row;
  }
  return rows;
}

export interface Fold {
  readonly training: Int32Array;
  readonly heldOut: Int32Array;
}

/** Weka's folds: contiguous blocks of the shuffled rows, each training part shuffled again by the same generator. */
export function* folds(rowCount: number, foldCount: number, random: Random): Generator<Fold> {
  const rows = shuffle(rowRange(rowCount), random);
  for (let fold = 0, start = 0; fold < foldCount; fold++) {
    const end = start + Math.floor(rowCount / foldCount) + (fold < rowCount % foldCount ? 1 : 0);
    const training = new Int32Array(rowCount - (end - start));
    training.set(rows.subarray(0, start));
    training.set(rows.subarray(end), start);
    yield { training: shuffle(training, random), heldOut: rows.slice(start, end) };
    start = end;
  }
}
