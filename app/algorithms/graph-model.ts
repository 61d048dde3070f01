/** What the algorithms over a neighbour graph share: their models keep the rows, and judge new ones by the nearest. */
import { z } from 'zod';
import { describeFeatures } from '../data/features.ts';
import type { Space } from '../data/space.ts';
import type { Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Division } from '../neighbours/finders.ts';
import type { Neighbours } from '../neighbours/kd-tree.ts';
import { indexBytes, searchIndex, type NeighbourIndex } from '../neighbours/search.ts';
import { BYTES_PER_EDGE } from '../neighbours/weights.ts';
import type { Model, Shape } from './algorithm.ts';
import { embed, embeddedWidth, spaceFits, spaceOf, spaceSchema } from './embedding.ts';
import { finiteFloats, integers, modelFields } from './model-schema.ts';
import type { NumberOption } from './options.ts';

export const neighboursOption = {
  type: 'integer',
  label: 'Neighbours',
  help: 'The rows, itself included, that make up the neighbourhood of a row. Fewer show fine detail, and more the broad shape.',
  default: 15,
  minimum: 2,
  maximum: 500,
  main: true,
} as const satisfies NumberOption;

export interface GraphModel extends Model {
  readonly options: { readonly neighbours: number };
  readonly space: Space;
  /** The training rows in `space`. */
  readonly index: NeighbourIndex;
}

const divisionFields = { centres: finiteFloats, cells: integers, probes: z.int().positive() };

function divides({ centres, cells, probes }: Division, points: Float64Array, columns: number): boolean {
  const cellCount = centres.length / columns;
  return (
    cells.length > 0 &&
    points.length === cells.length * columns &&
    Number.isInteger(cellCount) &&
    probes <= cellCount &&
    cells.every((cell) => cell >= 0 && cell < cellCount)
  );
}

export const indexSchema = z
  .object({
    ...divisionFields,
    columns: z.int().positive(),
    points: finiteFloats,
    districts: z.object(divisionFields).optional(),
  })
  .refine(
    ({ columns, points, districts, ...division }) =>
      divides(division, points, columns) && (!districts || divides(districts, division.centres, columns)),
    'its cells do not match its rows',
  );

export const graphFields = { ...modelFields, space: spaceSchema, index: indexSchema };

export function indexFits({ features, space, index }: Omit<GraphModel, 'options'>): boolean {
  return spaceFits(features, space) && index.columns === embeddedWidth(features, space);
}

/** The columns as they are. Without an offset, distances that are equal in the table stay equal to the last digit. */
export function pointsOf(table: Table, engine: Engine) {
  const features = describeFeatures(table, engine);
  const space = { ...spaceOf(features, () => 1), offsets: features.map(() => 0) };
  return { features, space, points: embed(table, features, space) };
}

export function nearestTrainingRows(model: GraphModel, table: Table, engine: Engine): Neighbours {
  return searchIndex(engine, model.index, embed(table, model.features, model.space), model.options.neighbours);
}

export function graphBytes({ rows, width }: Shape, neighbours: number): number {
  return indexBytes(rows, width, neighbours) + BYTES_PER_EDGE * rows * Math.min(rows, neighbours);
}

export const ignoresWeights = () => 'The neighbour graph counts each row once, whatever its weight.';
