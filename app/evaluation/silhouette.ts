/** Rousseeuw's silhouettes, with the fit's own scaling and distance. No distance matrix is built. */
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
import type { Space } from '../data/space.ts';
import type { Engine } from '../kernels/engine.ts';
import { filledValue, type Axis } from './axes.ts';
import type { Silhouettes } from './types.ts';

const MOST_ROWS = 5000;
const FEWEST_ROWS = 300;
/** Rows² × columns. It makes the sample of a wide table smaller. */
const MOST_WORK = 5e8;
const PANEL = 8;
const BLOCK_ROWS = 64;
const DISTANCE_CODES = { euclidean: 0, manhattan: 1, chebyshev: 2 };

/** The rows to measure, sorted by cluster, and whether they are a sample of the clustered rows. */
function chooseRows(assignments: Int32Array, columns: number): { rows: Int32Array; sampled: boolean } {
  const clustered = new Int32Array(assignments.length);
  let count = 0;
  for (let row = 0; row < assignments.length; row++) if (assignments[row] >= 0) clustered[count++] = row;
  const size = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, Math.floor(Math.sqrt(MOST_WORK / columns))));
  const rows = sampleRows(count, size, new Random(1)).map((index) => clustered[index]);
  rows.sort((first, second) => assignments[first] - assignments[second] || first - second);
  return { rows, sampled: rows.length < count };
}

function fillPanels(panels: Float64Array, axes: readonly Axis[], rows: Int32Array, mismatch: number): void {
  axes.forEach((axis, column) => {
    for (let point = 0; point < rows.length; point++) {
      const value = filledValue(axis, rows[point]);
      const slot = (Math.floor(point / PANEL) * axes.length + column) * PANEL + (point % PANEL);
      panels[slot] = axis.labelCount > 0 ? value * mismatch : (value - axis.offset) / axis.divisor;
    }
  });
}

/** Noise is left out. Null where they are undefined: with one cluster, or a cluster for each row. */
export function silhouettes(
  axes: readonly Axis[],
  { distance, mismatch }: Space,
  assignments: Int32Array,
  engine: Engine,
): Silhouettes | null {
  const { rows, sampled } = chooseRows(assignments, axes.length);
  const ends = [...rows].flatMap((row, point) =>
    assignments[row] === assignments[rows[point + 1]] ? [] : [point + 1],
  );
  if (ends.length < 2 || ends.length === rows.length) return null;
  const { arena } = engine;
  return arena.scope(() => {
    const padded = Math.ceil(rows.length / PANEL) * PANEL;
    const blockCount = Math.ceil(rows.length / BLOCK_ROWS);
    const panels = arena.floats(padded * axes.length);
    fillPanels(panels, axes, rows, mismatch);
    const values = arena.floats(rows.length);
    engine.blocks(
      'silhouetteBlock',
      blockCount,
      blockCount,
      panels,
      axes.length,
      arena.copyFloats(axes.map(({ labelCount }) => (labelCount > 0 ? mismatch : Infinity))),
      DISTANCE_CODES[distance],
      arena.copyIntegers(ends),
      ends.length,
      arena.floats(blockCount * padded),
      values,
    );
    return values.every(Number.isFinite) ? { rows, values: values.slice(), sampled } : null;
  });
}
