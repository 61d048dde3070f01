import type { Feature } from '../data/features.ts';
import type { Space } from '../data/space.ts';
import type { Table } from '../data/table.ts';

/** A column as the fit measured it: after its fill, x lies at (x − offset) / divisor. */
export interface Axis {
  readonly values: Float64Array;
  readonly fill: number;
  readonly offset: number;
  readonly divisor: number;
  /** 0 for a numeric column. */
  readonly labelCount: number;
}

/** The columns of an aligned table that count in the space. */
export function axesOf(table: Table, features: readonly Feature[], space: Space): Axis[] {
  return features
    .map(({ fill, labels }, index) => ({
      values: table.columns[index].values,
      fill,
      offset: space.offsets[index],
      divisor: space.divisors[index],
      labelCount: labels.length,
    }))
    .filter(({ divisor }) => divisor !== 0);
}

export function filledValue({ values, fill }: Axis, row: number): number {
  const value = values[row];
  return Number.isNaN(value) ? fill : value;
}
