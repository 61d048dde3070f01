import { z } from 'zod';
import { graphFields, indexFits, neighboursOption, type GraphModel } from '../graph-model.ts';
import { floats, integers, MISMATCHED_SIZES } from '../model-schema.ts';
import { seedOption, type OptionDeclarations, type ValuesOf } from '../options.ts';

export const leidenOptions = {
  neighbours: neighboursOption,
  resolution: {
    type: 'number',
    label: 'Resolution',
    help: 'Higher gives more and smaller clusters. At 0, each connected part of the graph is one cluster.',
    default: 1,
    minimum: 0,
    main: true,
  },
  seed: seedOption(1),
} as const satisfies OptionDeclarations;

export type LeidenOptions = ValuesOf<typeof leidenOptions>;

export interface LeidenModel extends GraphModel {
  readonly options: LeidenOptions;
  /** By training row. */
  readonly labels: Int32Array;
  readonly centres: readonly Float64Array[];
  readonly modularity: number;
}

export const leidenSchema = z
  .object({ ...graphFields, labels: integers, centres: z.array(floats), modularity: z.number() })
  .refine(
    ({ labels, centres, ...model }) =>
      indexFits(model) &&
      labels.length === model.index.cells.length &&
      labels.every((label) => label >= 0 && label < centres.length) &&
      centres.every(({ length }) => length === model.features.length),
    MISMATCHED_SIZES,
  );
