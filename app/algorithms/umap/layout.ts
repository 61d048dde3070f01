/**
 * UMAP (McInnes, Healy and Melville, 2018), from points to a map. It starts from the principal components, where the
 * paper starts from the graph's eigenvectors: they keep the broad layout as well, also where the graph is in pieces.
 */
import { selectPoints } from '../../data/points.ts';
import { Random } from '../../data/random.ts';
import { sampleRows } from '../../data/sampling.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { principalAxes, projectRows } from '../../linalg/axes.ts';
import { twinsOf } from '../../neighbours/graph.ts';
import { indexRows, type NeighbourIndex } from '../../neighbours/search.ts';
import { fuzzyGraph } from '../../neighbours/weights.ts';
import { curveFor } from './curve.ts';
import { descend } from './descent.ts';

export interface MapSettings {
  /** A row counts as one of its own. */
  readonly neighbours?: number;
  readonly minDistance?: number;
  readonly seed?: number;
}

/** The share of the time that goes on finding neighbours. */
export const SEARCHING = 0.5;
/** A start needs only rough axes, and so many rows give them. */
const AXIS_ROWS = 256;
/** The deviation along the first axis, which makes the start about as wide as a finished map. */
const START_DEVIATION = 3;
/** Parts the rows that the axes do not, and gives a table of one column a second direction. */
const JITTER = 0.01;

/** An x and a y for each row, along the axes of `sample`, and the deviation along the first. A missing axis gives 0. */
function onAxes(engine: Engine, points: Matrix, sample: Matrix): { positions: Float64Array; deviation: number } {
  const axes = principalAxes(engine, sample, 2);
  const positions = new Float64Array(2 * points.rows);
  if (axes.variances.length === 0) return { positions, deviation: 1 };
  const { columns, values } = projectRows(engine, points, axes);
  for (let at = 0; at < values.length; at++) positions[(2 / columns) * at] = values[at];
  return { positions, deviation: Math.sqrt(axes.variances[0]) };
}

function startOf(engine: Engine, points: Matrix, random: Random): Float64Array {
  const sample = selectPoints(points, sampleRows(points.rows, AXIS_ROWS, random));
  const { positions, deviation } = onAxes(engine, points, sample);
  // A row that starts very far out would never be drawn in, so the tails are shortened.
  return positions.map((value) => START_DEVIATION * Math.asinh(value / deviation) + JITTER * random.nextDouble());
}

/** The map, centred and with its long side across, and the index that found the neighbours. Identical rows coincide. */
export function layOut(
  engine: Engine,
  points: Matrix,
  { neighbours: size = 15, minDistance = 0.1, seed = 1 }: MapSettings,
  onProgress?: (fraction: number) => void,
): { map: Matrix; index: NeighbourIndex } {
  const { rows } = points;
  const { index, neighbours } = indexRows(engine, points, size - 1, (share) => onProgress?.(SEARCHING * share));
  if (rows < 2) return { map: { rows, columns: 2, values: new Float64Array(2 * rows) }, index };
  const values = descend(
    engine,
    fuzzyGraph(engine, neighbours),
    startOf(engine, points, new Random(seed)),
    { ...curveFor(minDistance), seed },
    (share) => onProgress?.(SEARCHING + (1 - SEARCHING) * share),
  );
  const map = selectPoints({ rows, columns: 2, values }, twinsOf(neighbours, rows));
  return { map: { ...map, values: onAxes(engine, map, map).positions }, index };
}

/** Rows × 2, for a view that needs no model. */
export function mapOf(
  engine: Engine,
  points: Matrix,
  settings: MapSettings = {},
  onProgress?: (fraction: number) => void,
): Matrix {
  return layOut(engine, points, settings, onProgress).map;
}
