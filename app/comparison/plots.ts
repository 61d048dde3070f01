/** Each clustering's rows on the axes of the first, so that the plots can be read against each other. */
import type { Model } from '../algorithms/algorithm.ts';
import { prepareTable } from '../analysis/prepare.ts';
import { alignTable } from '../data/align.ts';
import { describeFeatures } from '../data/features.ts';
import { sourceRows } from '../data/rows.ts';
import { holdsText, selectColumns, type Matrix } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { placeRows, rowsWithin, type AxisSource } from '../views/axes.ts';
import { fitComponents } from '../views/components.ts';
import { defaultAxes, needsMap } from '../views/default-axes.ts';
import { gather, MOST_POINTS, sampleByCluster } from '../views/points.ts';
import type { Axis, PlacedAxis, Range } from '../views/types.ts';
import type { Clustered } from './entrant.ts';
import { movedRows } from './flows.ts';
import { rowForRow, rowMatcher, type RowMatch } from './rows.ts';
import type { RunPlot, SharedPlots } from './types.ts';

/** A small plot is full long before this. */
const MOST_POINTS_EACH = 10_000;

/** What the first run's axes come from. */
export interface Basis {
  readonly model: Model;
  /** Needed only where an axis is of the map. */
  readonly map?: Matrix;
}

/** Another table's own rows on the same axes. Null if it lacks a column that they need. */
function placeOthers({ result }: Clustered, base: AxisSource, model: Model, axes: readonly Axis[], engine: Engine) {
  const { table } = result.rows;
  if (axes.some(({ kind }) => kind === 'map')) return null;
  try {
    return axes.map((axis, position): PlacedAxis => {
      const wanted = axis.kind === 'column' ? describeFeatures(selectColumns(base.table, [axis.index]), engine) : [];
      const aligned = (axis.kind === 'component' ? prepareTable(model, table, engine) : alignTable(table, wanted))
        .table;
      const own = axis.kind === 'column' ? { ...axis, index: 0 } : axis;
      // A nominal axis is jittered by its position.
      const placed = placeRows(
        { ...base, rows: result.rows.part?.rows, table: aligned, features: aligned },
        Array(position + 1).fill(own),
        engine,
      );
      return { ...placed[position], axis };
    });
  } catch (error) {
    if (error instanceof PukekoError) return null;
    throw error;
  }
}

/** Copies what is known of the first table's rows to the same rows of the second. */
function carried<Values extends Float64Array | Uint8Array>(source: Values, target: Values, match: RowMatch): Values {
  for (let pair = 0; pair < match.count; pair++) target[match.right[pair]] = source[match.left[pair]];
  return target;
}

function extent(plots: readonly RunPlot[], position: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const { axes } of plots) {
    for (const value of axes[position].values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low <= high ? [low, high] : [0, 1];
}

export function sharedPlots(
  entrants: readonly Clustered[],
  { model, map }: Basis,
  chosen: readonly Axis[] | undefined,
  engine: Engine,
): SharedPlots {
  const [first] = entrants;
  const { rows: source, assignments, clusterCount, space } = first.result;
  const features = prepareTable(model, source.table, engine).table;
  const base = {
    ...{ table: source.table, rows: source.part?.rows, features, map },
    inputs: model.recipe && prepareTable(model, source.table, engine, { stage: 'inputs' }).table,
    components: fitComponents(features, engine, { features: model.features, space }),
  };
  const axes = chosen ?? defaultAxes(base, assignments, clusterCount, engine);
  const placed = placeRows(base, axes, engine);
  const limit = Math.min(MOST_POINTS_EACH, Math.floor(MOST_POINTS / entrants.length));
  const baseRows = rowsWithin(placed);
  const baseSample = sampleByCluster(baseRows, assignments, limit);
  const match = rowMatcher();

  const plots = entrants.flatMap((entrant): RunPlot | [] => {
    const { result, run } = entrant;
    const link = match(source, result.rows);
    const { rowCount } = result.rows.table;
    const inOrder = rowForRow(source, result.rows, link);
    const borrowed = () =>
      placed.map((axis) => ({ ...axis, values: carried(axis.values, new Float64Array(rowCount).fill(NaN), link) }));
    const own = inOrder
      ? placed
      : (link.count < rowCount && placeOthers(entrant, base, model, axes, engine)) || borrowed();
    const within = inOrder ? baseRows : rowsWithin(own);
    if (within.length === 0 && !inOrder) return [];
    // The same sample in every plot lets the eye follow a point from one to the next.
    const rows = inOrder ? baseSample : sampleByCluster(within, result.assignments, limit);
    const moved = new Uint8Array(assignments.length);
    for (const row of movedRows(first, entrant, link).rows) moved[row] = 1;
    return {
      runId: run.id,
      rows: sourceRows(result.rows.part?.rows, rows),
      axes: own.map((axis) => ({ ...axis, values: gather(axis.values, rows, Float64Array) })),
      clusters: gather(result.assignments, rows, Int32Array),
      moved: gather(carried(moved, new Uint8Array(rowCount), link), rows, Uint8Array),
      placedCount: within.length,
    };
  });

  const indices = [...source.table.columns.keys()].filter((index) => !holdsText(source.table.columns[index]));
  return {
    plots,
    ranges: axes.map((_, position) => extent(plots, position)),
    columns: { names: indices.map((index) => source.table.columns[index].name), indices },
    componentCount: base.components?.titles.length ?? 0,
    needsMap: !chosen && needsMap(base, placed, assignments),
  };
}
