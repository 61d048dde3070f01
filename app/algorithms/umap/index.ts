import { allocateColumns, numericColumn, type Matrix, type Table } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import type { Engine } from '../../kernels/engine.ts';
import { grouped, heading } from '../../text.ts';
import type { FitContext, Projection } from '../algorithm.ts';
import { varies } from '../embedding.ts';
import { graphAdvice } from '../graph-advice.ts';
import { graphBytes, ignoresWeights, nearestTrainingRows, pointsOf } from '../graph-model.ts';
import type { CoordinatesSummary } from '../summary.ts';
import { SLOTS } from './descent.ts';
import { layOut, SEARCHING } from './layout.ts';
import { umapOptions, umapSchema, type UmapModel, type UmapOptions } from './model.ts';
import { placeAmong } from './placing.ts';

const NAMES = ['UMAP1', 'UMAP2'];
/** A node's slots, and its place at each stage from the start to the finished map. */
const BYTES_PER_ROW = 4 * SLOTS + 128;

function fit(table: Table, options: UmapOptions, { engine, progress }: FitContext) {
  const { features, space, points } = pointsOf(table, engine);
  if (!features.some(varies)) {
    throw new PukekoError('A map needs rows that differ, and these are all the same. Choose columns that vary.');
  }
  const { map, index } = layOut(engine, points, { ...options, minDistance: options['min-distance'] }, (fraction) =>
    progress({ message: fraction < SEARCHING ? 'Finding neighbours' : 'Laying out the map', fraction }),
  );
  return { model: { algorithm: 'umap', options, features, space, index, map: map.values }, coordinates: map };
}

function scores(model: UmapModel, table: Table, engine: Engine, count = NAMES.length): Matrix {
  const placed = placeAmong(engine, model.map, nearestTrainingRows(model, table, engine));
  if (count >= NAMES.length) return placed;
  return { ...placed, columns: count, values: placed.values.filter((_, at) => at % 2 < count) };
}

function apply(model: UmapModel, table: Table, engine: Engine): Table {
  const { values } = scores(model, table, engine);
  const columns = allocateColumns(NAMES.length, table.rowCount).map((cells, axis) => {
    for (let row = 0; row < cells.length; row++) cells[row] = values[2 * row + axis];
    return numericColumn(NAMES[axis], cells);
  });
  return { ...table, columns };
}

function report({ options, index }: UmapModel): string {
  return [
    heading('UMAP'),
    '',
    `Rows on the map: ${grouped(index.cells.length)}`,
    `Neighbours: ${options.neighbours}`,
    `Minimum distance: ${options['min-distance']}`,
    '',
    'The map keeps neighbours together. The distances between its islands, and their sizes, mean little.',
    '',
  ].join('\n');
}

export const umap: Projection<UmapOptions, UmapModel, CoordinatesSummary> = {
  name: 'umap',
  kind: 'projection',
  title: 'UMAP',
  purpose: 'A map in two dimensions that keeps similar rows together, where two components show too little.',
  wekaClasses: [],
  paper: {
    citation:
      'L. McInnes, J. Healy and J. Melville (2018). UMAP: Uniform Manifold Approximation and Projection for ' +
      'dimension reduction. arXiv:1802.03426.',
    bibtex: `@misc{mcinnes2018,
  author = {Leland McInnes and John Healy and James Melville},
  title  = {{UMAP}: Uniform Manifold Approximation and Projection for dimension reduction},
  note   = {arXiv:1802.03426},
  year   = {2018}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  options: umapOptions,
  modelSchema: umapSchema,
  ignoresWeights,
  estimateBytes: (shape, { neighbours }) => graphBytes(shape, neighbours) + BYTES_PER_ROW * shape.rows,
  fit,
  scores,
  apply,
  report,
  summarise: (model) => ({
    componentCount: NAMES.length,
    componentNames: NAMES,
    metrics: {},
    advice: graphAdvice(model),
  }),
};
