/** A model keeps the rows that were searched, and the cluster of each at every level. */
import { z } from 'zod';
import type { NeighbourIndex } from '../../neighbours/search.ts';
import type { Model } from '../algorithm.ts';
import { spaceFits, spaceSchema } from '../embedding.ts';
import { indexSchema } from '../graph-model.ts';
import { finiteFloats, floats, integers, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import { METHODS, type AutoOptions, type Method } from './options.ts';
import { usedFeatures, type Placing } from './points.ts';

const count = z.int().nonnegative();
const method = z.enum(METHODS);

const fit = z.object({
  placing: z.object({
    ...{ space: spaceSchema, donors: floats },
    ...{ labelWeights: finiteFloats, means: finiteFloats, axes: finiteFloats },
  }),
  index: indexSchema,
  levels: z.array(
    z.object({
      ...{ method, separation: z.number(), gain: z.number().optional(), classGain: z.number().optional() },
      ...{ dip: z.number().optional(), densityDip: z.number().optional() },
      ...{ labels: integers, firmness: finiteFloats },
      ...{ sizes: z.array(count).min(1), centres: z.array(floats) },
    }),
  ),
  level: count,
  suggested: count,
  fences: floats,
  placed: z.object({ guides: integers, outliers: integers }),
  findings: z.object({
    /** The rows that were drawn from the table, and how many were judged once copies had been dealt with. */
    drawnRows: count,
    judgedRows: count,
    /** Where the table has columns of labels or of two values: how many of them the latent classes were fitted to. */
    labelColumns: count.optional(),
    chance: z.object({
      ...{ cloudCount: count, usual: z.number(), seldom: z.number(), hardlyEver: z.number() },
      gain: z.number().optional(),
    }),
    runnersUp: z.array(z.object({ method, clusterCount: count })),
  }),
});

export interface Placed {
  /** Each row's guide in the index. */
  readonly guides: Int32Array;
  /** The numbers of the outlying rows. */
  readonly outliers: Int32Array;
}

export interface AutoLevel {
  readonly method: Method;
  readonly separation: number;
  /** Only where it sets the level beyond chance. */
  readonly gain?: number | undefined;
  /** Only for latent classes. */
  readonly classGain?: number | undefined;
  /** Only for a mixture that its dips set beyond chance: the least of them. */
  readonly dip?: number | undefined;
  /** Only for the dense rows and the sparse ones: the dip between their distances to their neighbours. */
  readonly densityDip?: number | undefined;
  /** These two go by the rows of the index. */
  readonly labels: Int32Array;
  readonly firmness: Float64Array;
  readonly sizes: readonly number[];
  readonly centres: readonly Float64Array[];
}

export interface AutoModel extends Model {
  readonly options: AutoOptions;
  readonly placing: Placing;
  readonly index: NeighbourIndex;
  /** Coarse to fine. */
  readonly levels: readonly AutoLevel[];
  /** Places in `levels`: the one in use, and the one that the fit chose. */
  readonly level: number;
  readonly suggested: number;
  /** By cluster of the suggested level: how far an outlier's neighbours are. */
  readonly fences: Float64Array;
  /** The training rows, so that a change of level needs no search. */
  readonly placed: Placed;
  readonly findings: z.infer<typeof fit>['findings'];
}

const fields = fit.extend(modelFields);
const allBelow = (values: Int32Array, end: number) => values.every((value) => value >= 0 && value < end);

function placingFits({ features, placing, index }: z.infer<typeof fields>): boolean {
  const { space, donors, labelWeights, means, axes } = placing;
  const { numeric, nominal, labelCount } = usedFeatures(features, space);
  const width = numeric.length + labelCount || 1;
  return (
    (donors.length === 0 || donors.length % numeric.length === 0) &&
    labelWeights.length === nominal.length &&
    (axes.length > 0 ? means.length === width && axes.length === index.columns * width : index.columns === width)
  );
}

export const autoSchema = fields.refine((model) => {
  const { features, placing, index, levels, level, suggested, fences, placed } = model;
  const rowCount = index.cells.length;
  return (
    spaceFits(features, placing.space) &&
    placingFits(model) &&
    level < levels.length &&
    fences.length === levels[suggested]?.sizes.length &&
    allBelow(placed.guides, rowCount) &&
    allBelow(placed.outliers, placed.guides.length) &&
    levels.every(
      ({ labels, firmness, sizes, centres }) =>
        [labels, firmness].every(({ length }) => length === rowCount) &&
        allBelow(labels, sizes.length) &&
        centres.length === sizes.length &&
        centres.every(({ length }) => length === features.length),
    )
  );
}, MISMATCHED_SIZES);
