/** Moments of the cells that are not missing. Each row counts once. */

export interface Moments {
  readonly count: number;
  /** 0 where no value is known. That of a constant column is the constant, to the bit. */
  readonly mean: number;
  /** Over n − 1, and 0 for fewer than two values. */
  readonly variance: number;
}

export function momentsOf(values: Float64Array): Moments {
  let first = 0;
  while (first < values.length && Number.isNaN(values[first])) first++;
  if (first === values.length) return { count: 0, mean: 0, variance: 0 };
  const origin = values[first];
  let count = 0;
  let total = 0;
  for (let row = first; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    count++;
    total += values[row] - origin;
  }
  const mean = origin + total / count;
  let squares = 0;
  for (let row = first; row < values.length; row++) {
    const difference = values[row] - mean;
    if (!Number.isNaN(difference)) squares += difference * difference;
  }
  return { count, mean, variance: count > 1 ? squares / (count - 1) : 0 };
}

/** The third standardised moment. 0 for a constant column. */
export function skewnessOf(values: Float64Array, { count, mean, variance } = momentsOf(values)): number {
  if (variance === 0) return 0;
  const deviation = Math.sqrt((variance * (count - 1)) / count);
  let cubes = 0;
  for (let row = 0; row < values.length; row++) {
    const distance = (values[row] - mean) / deviation;
    if (!Number.isNaN(distance)) cubes += distance * distance * distance;
  }
  return cubes / count;
}

/** The sum of each row's known cells. */
export function rowTotals(columns: readonly { readonly values: Float64Array }[], rowCount: number): Float64Array {
  const totals = new Float64Array(rowCount);
  for (const { values } of columns) {
    for (let row = 0; row < rowCount; row++) if (!Number.isNaN(values[row])) totals[row] += values[row];
  }
  return totals;
}
