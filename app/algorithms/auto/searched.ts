/** The searched rows in the forms that the search takes: as points for the graph, and with their labels for a mixture. */
import type { Column, Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { principalAxes, projectRows } from '../../linalg/axes.ts';
import type { LabelledRows } from './candidates/classes.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import { MOST_GAUSSIAN_COLUMNS } from './candidates/gaussian.ts';
import { labelWeights } from './label-weights.ts';
import { MOST_COORDINATES, projected, withLabels, type Placing } from './points.ts';
import { columnOf, type Sample } from './sample.ts';

/** A flag's two values hold this share of its cells. The rest lie between, as filled gaps do. */
const FLAG_SHARE = 0.9;

export interface Searched {
  /** The numbers, or the labels of a table that has no numbers. */
  readonly points: Matrix;
  /** Rows with the same source are copies. */
  readonly sources: Int32Array;
  readonly onLabels: boolean;
  /** Where the table has labels: how many of them count. */
  readonly labelColumns?: number;
  /** Only where some do. */
  readonly labelled?: LabelledRows;
}

interface Drawn {
  /** The first `numeric` of these are numbers, and the rest stand for the `nominal` columns. */
  readonly coordinates: Matrix;
  readonly numeric: number;
  readonly nominal: readonly Column[];
  readonly placing: Placing;
}

/** A number with two values, such as 0 and 1, is a label in all but name. */
function flagOf(cells: Float64Array): Column | null {
  const [least, most] = [cells.reduce((a, b) => Math.min(a, b)), cells.reduce((a, b) => Math.max(a, b))];
  const values = cells.map((cell) => (cell === least ? 0 : cell === most ? 1 : NaN));
  const [ones, between] = [values.filter((value) => value === 1).length, values.filter(Number.isNaN).length];
  // A measurement that is mostly 0 has few cells at its greatest.
  const isFlag = between <= (1 - FLAG_SHARE) * cells.length && between < Math.min(ones, cells.length - between - ones);
  return isFlag ? { name: '', type: 'nominal', labels: ['0', '1'], values } : null;
}

/** By numeric coordinate. Among very many numbers a flag leaves no gap, and a few distinct rows need every column. */
function flagsOf({ coordinates, numeric }: Drawn, distinctRows: number): (Column | null)[] {
  const sought = numeric <= MOST_COORDINATES && distinctRows >= FEW_ROWS;
  return Array.from({ length: numeric }, (_, column) => (sought ? flagOf(columnOf(coordinates, column)) : null));
}

function someColumns({ rows, columns, values }: Matrix, wanted: readonly number[]): Matrix {
  const kept = new Float64Array(rows * wanted.length);
  for (let row = 0, at = 0; row < rows; row++) for (const column of wanted) kept[at++] = values[row * columns + column];
  return { rows, columns: wanted.length, values: kept };
}

function reducedTo(most: number, engine: Engine, points: Matrix): Matrix {
  if (points.columns <= most) return points;
  const basis = principalAxes(engine, points, most);
  // Rows that are all the same have no axis.
  return basis.axes.rows > 0 ? projectRows(engine, points, basis) : someColumns(points, [0]);
}

export function searchedRows(engine: Engine, { distinct, sources, spread }: Sample, drawn: Drawn): Searched {
  const flags = flagsOf(drawn, distinct.length);
  const columns = [...drawn.nominal, ...flags.filter((flag) => flag !== null)];
  const everything = () => projected(engine, spread, drawn.placing);
  if (columns.length === 0) return { points: everything(), sources, onLabels: false };
  // A number may vary only in rows that were not drawn.
  const varies = (column: number) => columnOf(spread, column).some((cell, _, all) => cell !== all[0]);
  const measured = [...flags.keys()].filter((column) => !flags[column] && varies(column));
  const numbers = reducedTo(MOST_COORDINATES, engine, someColumns(spread, measured));
  const onLabels = measured.length === 0;
  // The drawn rows are in random order, where the sample has a row's copies together.
  const weights = labelWeights(someColumns(drawn.coordinates, measured), columns);
  // With so few rows, a Gaussian component shrinks onto single ones.
  const counts = (_: Column, place: number) => weights[place] > 0 && (onLabels || spread.rows >= FEW_ROWS);
  const labelColumns = columns.filter(counts).length;
  const searched = { points: onLabels ? everything() : numbers, sources, onLabels, labelColumns };
  if (labelColumns === 0) return searched;
  const labels = columns.map((column) => ({
    ...column,
    values: Float64Array.from(sources, (source) => column.values[distinct[source]]),
  }));
  const labelled = {
    numbers: reducedTo(MOST_GAUSSIAN_COLUMNS, engine, numbers),
    nominal: labels.filter(counts),
    points: reducedTo(MOST_COORDINATES, engine, withLabels(numbers, labels, weights)),
  };
  return { ...searched, labelled };
}
