/** Turns a table of mixed, missing and unscaled columns into a cloud, in a way that a model remembers. */
import { requireFinite, type Feature } from '../../data/features.ts';
import type { Space } from '../../data/space.ts';
import type { Matrix, Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { spaceOf, varies } from '../embedding.ts';
import { fillGaps, MOST_DONORS } from '../mixture/donors.ts';
import { FEW_COLUMNS, MISMATCH, type Cloud } from './cloud.ts';
import { principalAxes, project } from './projection.ts';
import { spreadOf } from './spread.ts';

export interface Preparation {
  readonly space: Space;
  /** Scaled rows, row-major and with their own gaps, from which missing numbers are filled. */
  readonly donors: Float64Array;
  /** For a wide table, the row-major axes onto which its numbers are projected. Otherwise empty. */
  readonly axes: Float64Array;
}

/** A few columns whose spreads are within this ratio are taken to share a unit, and keep their proportions. */
const SHARED_UNIT = 4;
const MOST_COLUMNS = 40;
/** A column with more labels than this names rows rather than kinds of row. */
const MOST_LABELS = 100;

export function usedFeatures(features: readonly Feature[], { divisors }: Space) {
  const used = [...features.keys()].filter((index) => divisors[index] > 0);
  return {
    numeric: used.filter((index) => features[index].type !== 'nominal'),
    nominal: used.filter((index) => features[index].type === 'nominal'),
  };
}

export function hasManyColumns(features: readonly Feature[]): boolean {
  return features.filter((feature) => feature.type !== 'nominal' && varies(feature)).length > FEW_COLUMNS;
}

function chooseSpace(sample: Table, features: readonly Feature[]): Space {
  const many = hasManyColumns(features);
  const space = spaceOf(features, (index) => spreadOf(sample.columns[index].values, many), MISMATCH);
  const { numeric } = usedFeatures(features, space);
  const spreads = numeric.slice(0, FEW_COLUMNS).map((index) => space.divisors[index]);
  const shared = !many && Math.max(...spreads) < SHARED_UNIT * Math.min(...spreads);
  const divisors = space.divisors.map((divisor, index) => {
    if (features[index].type !== 'nominal') return shared && divisor > 0 ? Math.max(...spreads) : divisor;
    return features[index].labels.length > MOST_LABELS ? 0 : divisor;
  });
  return { ...space, divisors };
}

/** A missing cell stays NaN. */
function scaleNumbers(table: Table, features: readonly Feature[], space: Space): Matrix {
  const { numeric } = usedFeatures(features, space);
  const [rows, columns] = [table.rowCount, numeric.length];
  const values = new Float64Array(rows * columns);
  numeric.forEach((index, column) => {
    requireFinite(table.columns[index]);
    const [cells, offset, divisor] = [table.columns[index].values, space.offsets[index], space.divisors[index]];
    for (let row = 0; row < rows; row++) {
      values[row * columns + column] = Math.max(-1e100, Math.min(1e100, (cells[row] - offset) / divisor));
    }
  });
  return { rows, columns, values };
}

const withMeans = (points: Matrix): Matrix => ({ ...points, values: points.values.map((value) => value || 0) });

/** `sample` is in random order. */
export function prepare(engine: Engine, sample: Table, features: readonly Feature[]): Preparation {
  const space = chooseSpace(sample, features);
  const points = scaleNumbers(sample, features, space);
  const { rows, columns, values } = points;
  const wide = columns > MOST_COLUMNS || (columns > MOST_COLUMNS / 4 && rows < 3 * columns);
  if (wide) return { space, donors: new Float64Array(0), axes: principalAxes(engine, withMeans(points)) };
  return { space, donors: values.slice(0, MOST_DONORS * columns), axes: new Float64Array(0) };
}

export function cloudOf(engine: Engine, table: Table, features: readonly Feature[], preparation: Preparation): Cloud {
  const { space, donors, axes } = preparation;
  const scaled = scaleNumbers(table, features, space);
  return {
    points: axes.length > 0 ? project(engine, withMeans(scaled), axes) : fillGaps(engine, scaled, donors),
    nominal: usedFeatures(features, space).nominal.map((index) => table.columns[index]),
  };
}
