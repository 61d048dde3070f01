/** A run's prepared cells, with rows and columns that are alike next to each other. */
import { preparedRows } from '../../analysis/prepare.ts';
import { momentsOf } from '../../data/moments.ts';
import { rowRange } from '../../data/sampling.ts';
import type { Column, Matrix } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import type { Engine } from '../../kernels/engine.ts';
import { mergeTree } from '../../neighbours/merges/tree.ts';
import { counted, grouped } from '../../text.ts';
import { sampleByCluster } from '../points.ts';
import { layOutTree, type DrawnTree } from './layout.ts';
import { ownMerges, rowLine, type NamedRun, type RowLine } from './lines.ts';

/** More would be thinner than a pixel, and their tree would take seconds. */
const LONGEST_SIDE = 2000;

export interface HeatMapChoices {
  readonly rowOrder: 'tree' | 'cluster' | 'table';
  readonly columnOrder: 'tree' | 'table';
}

export interface ClusteredHeatMap {
  readonly rows: RowLine;
  /** Each array has an entry for each place. A column's notes, such as a gene's symbol, are joined into one text. */
  readonly columns: {
    readonly names: readonly string[];
    readonly notes: readonly string[];
    readonly means: Float64Array;
    readonly deviations: Float64Array;
    readonly tree: DrawnTree | null;
  };
  /** Row-major, in deviations from the column's mean over all analysed rows. NaN is missing. */
  readonly scores: Float32Array;
  /** What was left out, and where the order comes from. */
  readonly sentences: readonly string[];
}

type Measured = Column & { readonly mean: number; readonly deviation: number };

/** In the table's order. */
function mostVariable(columns: readonly Column[]): Measured[] {
  const measured = columns.map((column) => {
    const { mean, variance } = momentsOf(column.values);
    return { ...column, mean, deviation: Math.sqrt(variance) };
  });
  const kept = new Set(measured.toSorted((first, second) => second.deviation - first.deviation).slice(0, LONGEST_SIDE));
  return measured.filter((column) => kept.has(column));
}

const scoreOf = ({ values, mean, deviation }: Measured, row: number) => (values[row] - mean) / (deviation || 1);

/** A missing cell counts as its column's mean. */
function wardOrder(engine: Engine, rows: number, columns: number, cell: (row: number, column: number) => number) {
  const points: Matrix = { rows, columns, values: new Float64Array(rows * columns) };
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) points.values[at++] = cell(row, column) || 0;
  }
  return layOutTree(mergeTree(engine, points, { linkage: 'ward', distance: 'euclidean' }));
}

export function clusteredHeatMap(
  run: NamedRun,
  { rowOrder, columnOrder }: HeatMapChoices,
  engine: Engine,
): ClusteredHeatMap {
  const { outcome, subject } = run;
  const prepared = preparedRows(outcome, subject, engine, 'selected').columns;
  const numbers = prepared.filter(({ type }) => type !== 'nominal');
  if (numbers.length === 0)
    throw new PukekoError('A heat map shows numbers, and this run fitted only labels. See Profiles.');
  const columns = mostVariable(numbers);
  const clusters = outcome.kind === 'clusterer' ? outcome.clustering.assignments : null;
  const rows = sampleByCluster(rowRange(outcome.rowCount), clusters, LONGEST_SIDE);
  const own = rows.length === outcome.rowCount ? ownMerges(run) : undefined;

  const unordered = (count: number) => ({ order: rowRange(count), tree: null });
  const cell = (row: number, column: number) => scoreOf(columns[column], rows[row]);
  const byTree = () => (own ? layOutTree(own) : wardOrder(engine, rows.length, columns.length, cell));
  const down = rowOrder === 'table' ? unordered(rows.length) : byTree();
  const across =
    columnOrder === 'table'
      ? unordered(columns.length)
      : wardOrder(engine, columns.length, rows.length, (column, row) => cell(row, column));
  const byCluster = rowOrder === 'cluster' && clusters;
  const positions = down.order.map((row) => rows[row]);
  // The sort is stable, so each cluster keeps the tree's order. Noise, as an unsigned number, comes last.
  if (byCluster) positions.sort((first, second) => (clusters[first] >>> 0) - (clusters[second] >>> 0));

  const shown = Array.from(across.order, (column) => columns[column]);
  const scores = new Float32Array(rows.length * shown.length);
  positions.forEach((row, place) =>
    shown.forEach((column, at) => (scores[place * shown.length + at] = scoreOf(column, row))),
  );
  const notes = new Map(subject.columns.map(({ name, notes }) => [name, notes]));
  const sentences = [
    rows.length < outcome.rowCount && `A sample of ${grouped(rows.length)} of ${counted(outcome.rowCount, 'row')}.`,
    columns.length < numbers.length &&
      `The ${grouped(columns.length)} most variable of ${counted(numbers.length, 'column')}.`,
    numbers.length < prepared.length && 'Columns of labels can be added as colour bars.',
    own && rowOrder === 'tree' && "The rows' tree is the run's own.",
    (columnOrder === 'tree' || (rowOrder === 'tree' && !own)) &&
      `${own && rowOrder === 'tree' ? 'That of the columns is' : 'Trees are'} by Ward's linkage on these values.`,
  ];
  return {
    rows: rowLine(run, positions, byCluster ? null : down.tree),
    columns: {
      names: shown.map(({ name }) => name),
      notes: shown.map(({ name }) => Object.values(notes.get(name) ?? {}).join(' · ')),
      means: Float64Array.from(shown, ({ mean }) => mean),
      deviations: Float64Array.from(shown, ({ deviation }) => deviation),
      tree: across.tree,
    },
    scores,
    sentences: sentences.filter((sentence) => typeof sentence === 'string'),
  };
}
