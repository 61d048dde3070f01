/** The pair of axes that a clustering is first shown on: whichever keeps its clusters apart best. */
import { standardDeviation } from '../data/features.ts';
import { rowRange } from '../data/sampling.ts';
import { sum } from '../data/sum.ts';
import { selectRows } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { placeRows, rowsWithin, type AxisSource } from './axes.ts';
import { gather, sampleByCluster } from './points.ts';
import { rankTraits } from './profile.ts';
import type { Axis, PlacedAxis } from './types.ts';

const JUDGED_ROWS = 400;
const JUDGED_COLUMNS = 4;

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

/** The share of rows whose nearest neighbour on the plot is in their own cluster. One with no place counts against. */
function neighbourAgreement(axes: readonly PlacedAxis[], clusters: Int32Array): number {
  const rows = rowsWithin(axes);
  const [xs, ys] = axes.map(({ values }) => standardised(gather(values, rows, Float64Array)));
  let agreeing = 0;
  for (let point = 0; point < rows.length; point++) {
    let nearest = point;
    let least = Infinity;
    for (let other = 0; other < rows.length; other++) {
      const distance = (xs[point] - xs[other]) ** 2 + (ys[point] - ys[other]) ** 2;
      if (other === point || distance >= least) continue;
      least = distance;
      nearest = other;
    }
    if (clusters[rows[nearest]] === clusters[rows[point]]) agreeing++;
  }
  return agreeing / clusters.length;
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
  if (clusterCount < 2) return leadingComponents(available);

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
