/** The five distances between rows that a merge tree can use. */
import { momentsOf } from '../../data/moments.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';

export const DISTANCES = ['euclidean', 'manhattan', 'correlation', 'cosine', 'gower'] as const;
export type Distance = (typeof DISTANCES)[number];

export interface Measure {
  readonly distance: Distance;
  /** For Gower's distance, how much of a column each coordinate is. Its coordinates are scaled already, and may be NaN. */
  readonly shares?: Float64Array;
}

export const PANEL = 8;
const BLOCK_QUERIES = 32;
const CODES = { euclidean: 0, correlation: 1, cosine: 1, manhattan: 2, gower: 3 };

export const padded = (count: number) => Math.ceil(count / PANEL) * PANEL;

/** Where a point's first coordinate lies among panels. The next lies `PANEL` further on. */
export const panelStart = (point: number, columns: number) => (point - (point % PANEL)) * columns + (point % PANEL);

/**
 * Unit vectors, half of whose squared distance is 1 − cosine. A row with no direction gets an axis of its own, and so is
 * unrelated to every other.
 */
function directions({ rows, columns, values }: Matrix, centred: boolean): Matrix {
  const units = new Float64Array(rows * (columns + 1));
  for (let row = 0; row < rows; row++) {
    const cells = values.subarray(row * columns, (row + 1) * columns);
    const origin = centred ? momentsOf(cells).mean : 0;
    const length = Math.sqrt(cells.reduce((sum, cell) => sum + (cell - origin) ** 2, 0));
    if (length === 0) units[row * (columns + 1) + columns] = 1;
    else cells.forEach((cell, column) => (units[row * (columns + 1) + column] = (cell - origin) / length));
  }
  return { rows, columns: columns + 1, values: units };
}

/** Some points, in the arena, ready to be measured against. */
export class Targets {
  readonly columns: number;
  /** Row-major, as queries are. */
  readonly cells: Float64Array;
  readonly panels: Float64Array;
  private readonly engine: Engine;
  private readonly distance: Distance;
  private readonly shares: Float64Array;

  constructor(engine: Engine, points: Matrix, { distance, shares }: Measure) {
    this.engine = engine;
    this.distance = distance;
    this.cells = this.queries(points);
    const columns = (this.columns = this.cells.length / points.rows);
    this.shares = shares ? engine.arena.copyFloats(shares) : engine.arena.floats(columns).fill(1);
    this.panels = engine.arena.floats(padded(points.rows) * columns);
    for (let point = 0; point < points.rows; point++) this.place(point, point);
  }

  /** Other points, in the arena, as `measure` takes them. */
  queries(points: Matrix): Float64Array {
    const { distance } = this;
    const angular = distance === 'cosine' || distance === 'correlation';
    return this.engine.arena.copyFloats((angular ? directions(points, distance === 'correlation') : points).values);
  }

  /** Makes a point the target at this position. */
  place(point: number, position: number): void {
    const { columns, cells, panels } = this;
    const start = panelStart(position, columns);
    for (let column = 0; column < columns; column++) panels[start + column * PANEL] = cells[point * columns + column];
  }

  /**
   * The distance from query i to target j goes to out[starts[i] + j]. With `from`, both count from that target, each
   * query begins at its own panel, and its panels lie PANEL² apart.
   */
  measure(queries: Float64Array, count: number, starts: Int32Array, out: Float64Array, from?: number): void {
    const { engine, columns, shares } = this;
    const panels = this.panels.subarray((from ?? 0) * columns);
    const [blockCount, code] = [Math.ceil(starts.length / BLOCK_QUERIES), CODES[this.distance]];
    const upper = Number(from !== undefined);
    engine.blocks(
      'writePairDistances',
      blockCount,
      queries,
      starts.length,
      panels,
      count,
      columns,
      shares,
      code,
      starts,
      upper,
      out,
    );
  }
}

/** For each query, the nearest of `points`. The earlier point wins a tie. */
export function nearestPoints(engine: Engine, points: Matrix, queries: Matrix, measure: Measure): Int32Array {
  const { arena } = engine;
  const nearest = new Int32Array(queries.rows);
  arena.scope(() => {
    const targets = new Targets(engine, points, measure);
    const cells = targets.queries(queries);
    const stride = padded(points.rows);
    const starts = arena.integers(4 * BLOCK_QUERIES);
    starts.forEach((_, index) => (starts[index] = index * stride));
    const strip = arena.unclearedFloats(starts.length * stride);
    for (let first = 0; first < queries.rows; first += starts.length) {
      const some = starts.subarray(0, queries.rows - first);
      targets.measure(cells.subarray(first * targets.columns), points.rows, some, strip);
      some.forEach((start, index) => {
        let best = 0;
        for (let point = 1; point < points.rows; point++) if (strip[start + point] < strip[start + best]) best = point;
        nearest[first + index] = best;
      });
    }
  });
  return nearest;
}
