import { z } from 'zod';
import { graphFields, indexFits, neighboursOption, type GraphModel } from '../graph-model.ts';
import { finiteFloats, MISMATCHED_SIZES } from '../model-schema.ts';
import { seedOption, type OptionDeclarations, type ValuesOf } from '../options.ts';

export const umapOptions = {
  neighbours: neighboursOption,
  'min-distance': {
    type: 'number',
    label: 'Minimum distance',
    help: 'How closely neighbours may be packed on the map. Less gives tight islands, and more spreads them out.',
    default: 0.1,
    minimum: 0,
    maximum: 1,
    main: true,
  },
  seed: seedOption(1),
} as const satisfies OptionDeclarations;

export type UmapOptions = ValuesOf<typeof umapOptions>;

export interface UmapModel extends GraphModel {
  readonly options: UmapOptions;
  /** An x and a y for each training row. */
  readonly map: Float64Array;
}

export const umapSchema = z
  .object({ ...graphFields, map: finiteFloats })
  .refine(({ map, ...model }) => indexFits(model) && map.length === 2 * model.index.cells.length, MISMATCHED_SIZES);
