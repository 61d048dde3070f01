/** Each cluster's mean in each column, beside that of the other rows. */
import { sum } from '../data/sum.ts';
import type { Column, Table } from '../data/table.ts';
import type { Trait, Traits } from './types.ts';

const MOST_TRAITS = 200;

/** Per group, the known values and their sum; and the squared deviations of them all. The last group is noise. */
interface Totals {
  readonly counts: Float64Array;
  readonly sums: Float64Array;
  readonly squares: number;
  /** What was taken from each value before it was summed. */
  readonly shift: number;
  readonly binary: boolean;
}

function traitOf(column: Column, label: string | null, { counts, sums, squares, shift, binary }: Totals): Trait {
  const count = sum(counts);
  const total = sum(sums);
  const deviation = Math.sqrt(squares / count);
  const means: number[] = [];
  const effects: number[] = [];
  let between = 0;
  for (let cluster = 0; cluster < counts.length - 1; cluster++) {
    const mean = sums[cluster] / counts[cluster];
    const effect = (mean - (total - sums[cluster]) / (count - counts[cluster])) / deviation;
    means.push(mean + shift);
    effects.push(Number.isFinite(effect) ? effect : 0);
    if (counts[cluster] > 0) between += counts[cluster] * (mean - total / count) ** 2;
  }
  const type = column.type === 'nominal' || column.type === 'date' ? column.type : 'numeric';
  const separation = squares > 0 ? between / squares : 0;
  return { column: column.name, type, label, binary, overall: total / count + shift, means, effects, separation };
}

function addByGroup(values: Float64Array, shift: number, groups: Int32Array, counts: Float64Array, sums: Float64Array) {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!Number.isFinite(value)) continue;
    counts[groups[row]]++;
    sums[groups[row]] += value - shift;
  }
}

function squaresAround(values: Float64Array, shift: number, mean: number): number {
  let squares = 0;
  for (let row = 0; row < values.length; row++) {
    const gap = values[row] - shift - mean;
    if (Number.isFinite(values[row])) squares += gap * gap;
  }
  return squares;
}

function numericTrait(column: Column, groups: Int32Array, groupCount: number): Trait {
  const { values } = column;
  // Summing differences from a known value keeps a constant column exactly constant.
  const shift = values.find(Number.isFinite) ?? 0;
  const counts = new Float64Array(groupCount);
  const sums = new Float64Array(groupCount);
  addByGroup(values, shift, groups, counts, sums);
  const squares = squaresAround(values, shift, sum(sums) / sum(counts));
  const binary = values.every((value) => value === 0 || value === 1 || Number.isNaN(value));
  return traitOf(column, null, { counts, sums, squares, shift, binary });
}

function labelTraits(column: Column, groups: Int32Array, groupCount: number): Trait[] {
  const { values, labels } = column;
  const counts = new Float64Array(groupCount);
  const holders = new Float64Array(labels.length * groupCount);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    counts[groups[row]]++;
    holders[values[row] * groupCount + groups[row]]++;
  }
  return labels.flatMap((label, index) => {
    const sums = holders.subarray(index * groupCount, (index + 1) * groupCount);
    const held = sum(sums);
    return held === 0
      ? []
      : traitOf(column, label, { counts, sums, squares: held * (1 - held / sum(counts)), shift: 0, binary: true });
  });
}

/** Every trait of the table, in falling order of separation. Missing cells are left out, and rows are not weighted. */
export function rankTraits(features: Table, assignments: Int32Array, clusterCount: number): Trait[] {
  const groups = assignments.map((cluster) => (cluster < 0 ? clusterCount : cluster));
  return features.columns
    .flatMap((column) => (column.type === 'nominal' ? labelTraits : numericTrait)(column, groups, clusterCount + 1))
    .sort((first, second) => second.separation - first.separation);
}

/** Those worth showing, of the ranked traits of `table`. Any that are `wanted` are among them. */
export function leadingTraits(table: Table, traits: readonly Trait[], wanted: readonly Trait[] = []): Traits {
  const named = new Set(wanted);
  // The second of two labels only mirrors the first.
  const mirrors = new Map(
    table.columns.flatMap(({ name, labels }) => (labels.length === 2 ? [[name, labels[1]]] : [])),
  );
  const shown = traits.filter(({ column, label, overall }) => mirrors.get(column) !== label || overall === 1);
  return { traits: shown.filter((trait, rank) => rank < MOST_TRAITS || named.has(trait)), traitCount: shown.length };
}
