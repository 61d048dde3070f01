/** Places every row of a table along axes: columns, principal components, a map or the row number. */
import { Random } from '../data/random.ts';
import { sourceRow, type Rows } from '../data/rows.ts';
import { rowRange } from '../data/sampling.ts';
import { holdsText, type Matrix, type Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { componentScores, type Components } from './components.ts';
import type { Axis, PlacedAxis, Range } from './types.ts';

export interface AxisSource {
  /** Column axes index this table. */
  readonly table: Table;
  /** Which of the dataset's rows those are. */
  readonly rows?: Rows;
  /** The same rows as the run's algorithm saw them, which are the features of `components.model`. */
  readonly features: Table;
  /** The same rows in the columns that were fitted, before any recipe. Without one, they are `features`. */
  readonly inputs?: Table;
  readonly components: Components | null;
  /** The rows' places along the components, where the fit gave them. */
  readonly coordinates?: Matrix;
  /** Their places on the run's map, where an axis needs it. */
  readonly map?: Matrix;
}

/** The share of the gap between two labels that their rows are spread over. */
const JITTER = 0.6;

/** Rows with one label would hide each other. A row always moves by the same amount, so a selection finds it again. */
function jittered(values: Float64Array, seed: number): Float64Array {
  const random = new Random(seed);
  return values.map((value) => value + JITTER * (random.nextDouble() - 0.5));
}

function placeColumn(table: Table, axis: Axis, position: number): PlacedAxis {
  const column = table.columns.at(axis.index);
  if (!column || holdsText(column)) {
    throw new PukekoError(
      `Column ${axis.index + 1} cannot be plotted. Choose one that holds numbers, dates or labels.`,
    );
  }
  const { name: title, labels, values } = column;
  if (column.type === 'nominal') return { axis, title, type: 'nominal', labels, values: jittered(values, position) };
  return { axis, title, type: column.type === 'date' ? 'date' : 'numeric', labels, values };
}

function placeAlong({ rows, columns, values: cells }: Matrix, axis: Axis, title: string): PlacedAxis {
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) values[row] = cells[row * columns + axis.index];
  return { axis, title, type: 'numeric', labels: [], values };
}

function placeOnMap({ map }: AxisSource, axis: Axis): PlacedAxis {
  if (!map || axis.index >= map.columns) {
    throw new PukekoError(`These rows have no map axis ${axis.index + 1}. Choose another axis.`);
  }
  return placeAlong(map, axis, `UMAP${axis.index + 1}`);
}

/** The scores of the components among `axes`, by component index. They are computed together. */
function placeComponents({ features, components, coordinates }: AxisSource, axes: readonly Axis[], engine: Engine) {
  const wanted = axes.filter(({ kind }) => kind === 'component');
  const placed = new Map<number, PlacedAxis>();
  if (wanted.length === 0) return placed;
  const count = 1 + Math.max(...wanted.map(({ index }) => index));
  if (!components || count > components.titles.length) {
    throw new PukekoError(`These columns have no component ${count}. Choose another axis.`);
  }
  const scores = coordinates ?? componentScores(components, features, count, engine);
  for (const axis of wanted) placed.set(axis.index, placeAlong(scores, axis, components.titles[axis.index]));
  return placed;
}

/** A value for every row on each axis. It is NaN where the cell is missing. */
export function placeRows(source: AxisSource, axes: readonly Axis[], engine: Engine): PlacedAxis[] {
  const components = placeComponents(source, axes, engine);
  return axes.map((axis, position) => {
    if (axis.kind === 'column') return placeColumn(source.table, axis, position);
    if (axis.kind === 'map') return placeOnMap(source, axis);
    const component = axis.kind === 'component' && components.get(axis.index);
    if (component) return component;
    const values = new Float64Array(source.table.rowCount).map((_, row) => sourceRow(source.rows, row) + 1);
    return { axis, title: 'Row number', type: 'numeric', labels: [], values };
  });
}

/** The rows that lie within a range on each axis, ends included. Without ranges, all that have a finite place. */
export function rowsWithin(axes: readonly PlacedAxis[], ranges?: readonly Range[]): Int32Array {
  const rows = rowRange(axes[0].values.length);
  let count = rows.length;
  axes.forEach(({ values }, position) => {
    const [low, high] = ranges?.[position] ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const value = values[rows[index]];
      if (value >= low && value <= high) rows[kept++] = rows[index];
    }
    count = kept;
  });
  return rows.slice(0, count);
}
