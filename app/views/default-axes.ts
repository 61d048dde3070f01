/** The pair of axes that a clustering is first shown on: whichever keeps its clusters apart best. */
import { standardDeviation } from '../data/features.ts';
import { rowRange } from '../data/sampling.ts';
import { sum } from '../data/sum.ts';
import { holdsText, selectRows } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { placeRows, rowsWithin, type AxisSource } from './axes.ts';
import { gather, sampleByCluster } from './points.ts';
import { rankTraits } from '../explanation/traits.ts';
import type { Axis, EarlierAxes, PlacedAxis } from './types.ts';

const JUDGED_ROWS = 400;
const JUDGED_COLUMNS = 4;
/** A map keeps each row near its 15 neighbours, which says little where those are much of the table. */
const FEWEST_MAPPED_ROWS = 100;
/** The map of more rows keeps every core busy for seconds, so it waits to be asked for. */
const MOST_MAPPED_ROWS = 20_000;
/** Flat axes show too little where two components hold less of the variance, and fewer rows lie beside their own. */
const ENOUGH_VARIANCE = 0.5;
const ENOUGH_AGREEMENT = 0.9;

export const ROW_NUMBER: Axis = { kind: 'row', index: 0 };

/** The first `count` components. The row number stands in for a second that does not exist. */
export function leadingComponents(available: number, count = 2): Axis[] {
  const axes = Array.from({ length: Math.min(available, count) }, (_, index): Axis => ({ kind: 'component', index }));
  return axes.length < 2 ? [...axes, ROW_NUMBER] : axes;
}

function standardised(values: Float64Array): Float64Array {
  const mean = sum(values) / values.length;
  const deviation = standardDeviation(values, mean, null) || 1;
  return values.map((value) => (value - mean) / deviation);
}

/** The point itself, if there is no other. */
function nearestTo(point: number, xs: Float64Array, ys: Float64Array): number {
  let nearest = point;
  let least = Infinity;
  for (let other = 0; other < xs.length; other++) {
    const across = xs[point] - xs[other];
    const up = ys[point] - ys[other];
    const distance = across * across + up * up;
    if (other === point || distance >= least) continue;
    least = distance;
    nearest = other;
  }
  return nearest;
}

/** The share of rows whose nearest neighbour on the plot is in their own cluster. One with no place counts against. */
function neighbourAgreement(axes: readonly PlacedAxis[], clusters: Int32Array): number {
  const rows = rowsWithin(axes);
  const [xs, ys] = axes.map(({ values }) => standardised(gather(values, rows, Float64Array)));
  return (
    rows.filter((row, point) => clusters[rows[nearestTo(point, xs, ys)]] === clusters[row]).length / clusters.length
  );
}

/** Added to the agreement. A column of numbers reads better than a component, and one of labels hides all shape. */
function readability({ axis, type }: PlacedAxis): number {
  if (axis.kind === 'component') return 0;
  return type === 'nominal' ? -0.03 : 0.015;
}

function pairsOf(axes: readonly Axis[]): Axis[][] {
  return axes.flatMap((first, index) =>
    axes.slice(index + 1).map((second) => [first, second].sort((one, other) => one.index - other.index)),
  );
}

export function defaultAxes(source: AxisSource, assignments: Int32Array, clusterCount: number, engine: Engine): Axis[] {
  const { table, components, inputs = source.features } = source;
  const indexOf = new Map(table.columns.map(({ name }, index) => [name, index]));
  const columnAxis = (name: string): Axis => ({ kind: 'column', index: indexOf.get(name) ?? 0 });
  const names = inputs.columns.map(({ name }) => name);
  if (names.length <= 2) return [...names.map(columnAxis), ROW_NUMBER].slice(0, 2);
  const available = components?.titles.length ?? 0;
  if (available < 2) return names.slice(0, 2).map(columnAxis);
  // Among more columns than rows, some pair parts any grouping, and says nothing of the others.
  if (clusterCount < 2 || names.length > table.rowCount) return leadingComponents(available);

  const rows = sampleByCluster(rowRange(table.rowCount), assignments, JUDGED_ROWS);
  const features = selectRows(source.features, rows);
  const sample = inputs === source.features ? features : selectRows(inputs, rows);
  const clusters = gather(assignments, rows, Int32Array);
  const telling = [...new Set(rankTraits(sample, clusters, clusterCount).map(({ column }) => column))];
  // These index the sample's inputs. The winner is turned into the table's columns.
  const columns = telling
    .slice(0, JUDGED_COLUMNS)
    .map((column): Axis => ({ kind: 'column', index: names.indexOf(column) }));
  const judged = [...pairsOf(columns), leadingComponents(available)].map((axes) => {
    const placed = placeRows({ table: sample, features, components }, axes, engine);
    return { axes, merit: neighbourAgreement(placed, clusters) + readability(placed[0]) + readability(placed[1]) };
  });
  const { axes } = judged.reduce((best, pair) => (pair.merit > best.merit ? pair : best));
  return axes.map((axis) => (axis.kind === 'column' ? columnAxis(names[axis.index]) : axis));
}

/** Whether another run's axes serve for this one. Unless the user chose them, they must show what this one fitted. */
export function axesServe({ table, components, features, inputs = features }: AxisSource, earlier: EarlierAxes) {
  return earlier.axes.every(({ kind, index }) => {
    if (kind === 'component') return index < (components?.titles.length ?? 0);
    if (kind !== 'column') return kind === 'row' && earlier.chosen;
    const column = table.columns.at(index);
    return column && !holdsText(column) && (earlier.chosen || inputs.columns.some(({ name }) => name === column.name));
  });
}

/** Whether a clustering is better opened on a map than on these axes. One cloud is not: a map would tear it apart. */
export function needsMap({ components }: AxisSource, axes: readonly PlacedAxis[], assignments: Int32Array): boolean {
  if (!components?.principal || assignments.length < FEWEST_MAPPED_ROWS || assignments.length > MOST_MAPPED_ROWS)
    return false;
  const { variances, totalVariance } = components.principal;
  if (sum(variances.subarray(0, 2)) >= ENOUGH_VARIANCE * totalVariance) return false;
  if (!assignments.some((cluster) => cluster > 0)) return false;
  const rows = sampleByCluster(rowRange(assignments.length), assignments, JUDGED_ROWS);
  const sample = axes.map((axis) => ({ ...axis, values: gather(axis.values, rows, Float64Array) }));
  return neighbourAgreement(sample, gather(assignments, rows, Int32Array)) < ENOUGH_AGREEMENT;
}
