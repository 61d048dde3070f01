/** What both of XMeans's searches work with. */
import type { Feature } from '../../data/features.ts';
import type { Space } from '../../data/space.ts';
import type { Table } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import type { Engine } from '../../kernels/engine.ts';
import { decimal } from '../../text.ts';
import type { FitContext } from '../algorithm.ts';
import { KdTree } from '../centroid/kd-tree.ts';
import { layOutMetric } from '../centroid/metric.ts';
import type { Centre, Terrain } from '../centroid/partition.ts';
import type { Rows } from '../centroid/rows.ts';
import { layOutGrid } from '../centroid/sketch.ts';
import { leafSizeOf, type XMeansOptions } from './model.ts';

export const TRACE = { centres: 1, splits: 2, children: 3, vectors: 4, tree: 5, iterations: 6 } as const;
const TRACE_EVERYTHING = 99;

export type Trace = (level: number, line: () => string) => void;

export interface Setting {
  readonly engine: Engine;
  readonly rows: Rows;
  readonly features: readonly Feature[];
  readonly space: Space;
  readonly options: XMeansOptions;
  readonly startCentres?: Centre[];
  readonly splitVectors?: Centre[];
  readonly progress: FitContext['progress'];
  readonly trace: Trace;
}

export function tracer({ debug }: XMeansOptions, write: FitContext['trace']): Trace {
  return (level, line) => {
    if (debug === level || debug === TRACE_EVERYTHING) write(line());
  };
}

export function vectorText(vector: Float64Array): string {
  return Array.from(vector, (value) => decimal(value, 6)).join(' ');
}

export function terrainOf({ engine, features, options, trace }: Setting, rows: Rows, space: Space): Terrain {
  const metric = layOutMetric(engine.arena, rows, space);
  if (!options['use-kdtree']) return { engine, rows, metric, grid: layOutGrid(engine.arena, rows, space, features) };
  const leafSize = leafSizeOf(options.kdtree);
  trace(TRACE.tree, () => `Building a kd-tree over ${rows.count} rows, with about ${leafSize} in a leaf`);
  return { engine, rows, metric, tree: new KdTree(engine, rows, metric, leafSize) };
}

/** The rows of a file of centres or vectors. Its columns go by name, or by position where the names are others. */
export function vectorsFrom(table: Table, features: readonly Feature[], flag: string): Centre[] {
  const place = `The table for ${flag} ("${table.name}")`;
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const absent = features.find(({ name }) => !byName.has(name));
  if (absent && table.columns.length !== features.length) {
    throw new PukekoError(`${place} has no column "${absent.name}". Give it the same columns as the fit.`);
  }
  if (table.rowCount === 0) throw new PukekoError(`${place} has no rows. Give it at least one.`);
  return Array.from({ length: table.rowCount }, (_, row) =>
    Float64Array.from(features, (feature, index) => {
      const { values, labels, type, name } = (absent ? undefined : byName.get(feature.name)) ?? table.columns[index];
      if (Number.isNaN(values[row])) return feature.fill;
      const nominal = feature.type === 'nominal';
      const value = nominal ? feature.labels.indexOf(labels[values[row]]) : values[row];
      if (nominal ? value >= 0 : (type === 'numeric' || type === 'date') && Math.abs(value) < 1e150) return value;
      const wanted = nominal ? `a label of "${feature.name}"` : 'a finite number';
      throw new PukekoError(`${place} needs ${wanted} in row ${row + 1}, column "${name}".`);
    }),
  );
}
