/** Turns a table of numbers, labels and missing cells into points, in a way that a model remembers. */
import { requireFinite, type Feature } from '../../data/features.ts';
import { sum } from '../../data/sum.ts';
import type { Space } from '../../data/space.ts';
import type { Matrix, Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { principalAxes, projectRows } from '../../linalg/axes.ts';
import { spaceOf } from '../embedding.ts';
import { fillGaps, MOST_DONORS } from '../mixture/donors.ts';
import { sortedSample, winsorisedDeviation } from '../mixture/floors.ts';
import { labelWeights } from './label-weights.ts';
import type { AutoOptions } from './options.ts';

export interface Placing {
  readonly space: Space;
  /** Scaled rows, row-major and with their own gaps, from which missing numbers are filled. Empty for a wide table. */
  readonly donors: Float64Array;
  /** For each nominal column that is used: the length of a label's coordinate. */
  readonly labelWeights: Float64Array;
  /** For a wide table, the centre of the coordinates, and the row-major axes onto which they are projected. */
  readonly means: Float64Array;
  readonly axes: Float64Array;
}

/** More coordinates than this are replaced by so many principal components, as is usual before a neighbour graph. */
export const MOST_COORDINATES = 50;
/** A column with more labels than this names rows rather than kinds of row. */
const MOST_LABELS = 100;

export function usedFeatures(features: readonly Feature[], { divisors }: Space) {
  const used = [...features.keys()].filter((index) => divisors[index] > 0);
  const nominal = used.filter((index) => features[index].type === 'nominal');
  return {
    numeric: used.filter((index) => features[index].type !== 'nominal'),
    nominal,
    labelCount: sum(nominal.map((index) => features[index].labels.length)),
  };
}

/** Whether the numbers are so many that the search took their principal components. */
export const wasReduced = ({ features, placing }: { features: readonly Feature[]; placing: Placing }) =>
  placing.axes.length > 0 && usedFeatures(features, placing.space).numeric.length > MOST_COORDINATES;

/** A missing cell stays NaN. */
export function scaleNumbers(table: Table, features: readonly Feature[], space: Space): Matrix {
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

export const withMeans = (points: Matrix): Matrix => ({ ...points, values: points.values.map((value) => value || 0) });

/** The numbers, and then a coordinate for each label. A missing label is equally far from all of them. */
export function withLabels(numbers: Matrix, nominal: Table['columns'], weights: ArrayLike<number>): Matrix {
  if (nominal.length === 0 && numbers.columns > 0) return numbers;
  const { rows } = numbers;
  const columns = nominal.reduce((total, { labels }) => total + labels.length, numbers.columns) || 1;
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    values.set(numbers.values.subarray(row * numbers.columns, (row + 1) * numbers.columns), row * columns);
    let start = row * columns + numbers.columns;
    nominal.forEach(({ labels, values: cells }, place) => {
      if (!Number.isNaN(cells[row])) values[start + cells[row]] = weights[place];
      start += labels.length;
    });
  }
  return { rows, columns, values };
}

function chooseSpace(sample: Table, features: readonly Feature[], scale: AutoOptions['scale']): Space {
  const deviations = features.map(({ type, minimum, maximum }, index) => {
    if (type === 'nominal') return 0;
    return winsorisedDeviation(sortedSample(sample.columns[index].values, Infinity)) || maximum - minimum;
  });
  // Columns that keep their proportions are still measured in the widest one's deviation, in which labels are weighed.
  const widest = deviations.reduce((most, deviation) => Math.max(most, deviation || 0), 0);
  const space = spaceOf(features, (index) => (scale === 'none' ? widest : deviations[index]), Math.SQRT2);
  const names = (index: number) => features[index].type === 'nominal' && features[index].labels.length > MOST_LABELS;
  return { ...space, divisors: space.divisors.map((divisor, index) => (names(index) ? 0 : divisor)) };
}

/** The coordinates of each row, before any projection. `numeric` of them are numbers. */
export function coordinatesOf(engine: Engine, table: Table, features: readonly Feature[], placing: Placing) {
  const { space, donors } = placing;
  const scaled = scaleNumbers(table, features, space);
  const numbers = donors.length > 0 ? fillGaps(engine, scaled, donors) : withMeans(scaled);
  const nominal = usedFeatures(features, space).nominal.map((index) => table.columns[index]);
  return withLabels(numbers, nominal, placing.labelWeights);
}

export function projected(engine: Engine, coordinates: Matrix, { means, axes }: Placing): Matrix {
  if (axes.length === 0) return coordinates;
  const basis = { rows: axes.length / means.length, columns: means.length, values: axes };
  return projectRows(engine, coordinates, { means, axes: basis });
}

export function pointsOf(engine: Engine, table: Table, features: readonly Feature[], placing: Placing): Matrix {
  return projected(engine, coordinatesOf(engine, table, features, placing), placing);
}

/** `sample` is in random order. */
export function learnPlacing(
  engine: Engine,
  sample: Table,
  features: readonly Feature[],
  scale: AutoOptions['scale'],
): Placing {
  const space = chooseSpace(sample, features, scale);
  const numbers = scaleNumbers(sample, features, space);
  const { nominal, labelCount } = usedFeatures(features, space);
  const none = new Float64Array(0);
  const plain = {
    space,
    donors: numbers.columns > MOST_COORDINATES ? none : numbers.values.slice(0, MOST_DONORS * numbers.columns),
    labelWeights: labelWeights(
      numbers,
      nominal.map((index) => sample.columns[index]),
    ),
    means: none,
    axes: none,
  };
  if (numbers.columns + labelCount <= MOST_COORDINATES) return plain;
  const { means, axes } = principalAxes(engine, coordinatesOf(engine, sample, features, plain), MOST_COORDINATES);
  return axes.rows > 0 ? { ...plain, means, axes: axes.values } : plain;
}
