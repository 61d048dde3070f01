/** The principal axes of a table's columns, read a slab at a time, so that the table is never copied whole. */
import type { Column } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { pack, transposed, viewOf, type View } from '../../linalg/packed.ts';
import {
  during,
  leadingEigen,
  NEGLIGIBLE,
  orient,
  slabThickness,
  weighRows,
  type Slabs,
} from '../../linalg/scatter.ts';

export interface Centred {
  readonly columns: readonly Column[];
  readonly means: Float64Array;
  readonly rowCount: number;
}

type Stretch = readonly [first: number, count: number];

/** A row in the arena for each of these columns: its cells less its mean, and 0 where one is missing. */
export function centredCells(
  engine: Engine,
  { columns, means }: Centred,
  [firstColumn, columnCount]: Stretch,
  [firstRow, rowCount]: Stretch,
): View {
  const cells = engine.arena.unclearedFloats(columnCount * rowCount);
  for (let index = firstColumn, at = 0; index < firstColumn + columnCount; index++) {
    const { values } = columns[index];
    const mean = means[index];
    for (let row = firstRow; row < firstRow + rowCount; row++) {
      const difference = values[row] - mean;
      cells[at++] = Number.isNaN(difference) ? 0 : difference;
    }
  }
  return viewOf(cells, columnCount, rowCount);
}

/** The scatter of the rows has the same eigenvalues as that of the columns, so the shorter side is the slabs' size. */
function slabsOf(engine: Engine, source: Centred, wide: boolean): Slabs {
  const [size, length] = [source.columns.length, source.rowCount].sort((first, second) => first - second);
  const thickness = slabThickness(size);
  const each: Slabs['each'] = (visit) => {
    for (let first = 0; first < length; first += thickness) {
      engine.arena.scope(() => {
        const some = [first, Math.min(thickness, length - first)] as const;
        const view = wide
          ? transposed(centredCells(engine, source, some, [0, size]))
          : centredCells(engine, source, [0, size], some);
        visit({ rows: () => pack(engine, view), columns: () => pack(engine, transposed(view)) }, first);
      });
    }
  };
  return { size, length, each };
}

/** At most `count` unit vectors, one after another, each with its largest element positive. Some column must vary. */
export function columnAxes(
  engine: Engine,
  source: Centred,
  count: number,
  onProgress: (fraction: number) => void,
): Float64Array {
  const wide = source.columns.length > source.rowCount;
  const slabs = slabsOf(engine, source, wide);
  const wanted = Math.min(count, source.rowCount - 1, source.columns.length);
  const { values, vectors } = leadingEigen(engine, slabs, wanted, during(onProgress, 0, wide ? 0.8 : 1));
  const rows = values.filter((value) => value > NEGLIGIBLE * values[0]).length;
  const kept = { ...vectors, rows, values: vectors.values.slice(0, rows * slabs.size) };
  const axes = wide ? weighRows(engine, slabs, kept, during(onProgress, 0.8, 1)) : kept.values;
  orient(engine, axes, source.columns.length);
  return axes;
}
