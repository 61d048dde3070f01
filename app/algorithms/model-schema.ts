/** Parts from which each algorithm builds its `modelSchema`. */
import { z } from 'zod';

export const floats = z.instanceof(Float64Array);
export const finiteFloats = floats.refine((values) => values.every(Number.isFinite), 'must hold finite numbers');
export const integers = z.instanceof(Int32Array);

const feature = z
  .object({
    name: z.string(),
    type: z.enum(['numeric', 'date', 'nominal']),
    labels: z.array(z.string()),
    fill: z.number(),
    minimum: z.number(),
    maximum: z.number(),
    missing: z.int().nonnegative(),
  })
  .refine(
    ({ type, labels, fill }) => type !== 'nominal' || fill === 0 || fill in labels,
    'must be filled with one of its labels',
  );

/** The fields of `Model`, to be spread into a `z.object`. */
export const modelFields = {
  algorithm: z.string(),
  options: z.record(z.string(), z.union([z.number(), z.boolean(), z.string()])),
  features: z.array(feature).min(1),
};

export const MISMATCHED_SIZES = 'its arrays do not match its columns and clusters';

/** How many labels the nominal features have between them. */
export function labelTotal(features: readonly { readonly labels: readonly string[] }[]): number {
  return features.reduce((total, { labels }) => total + labels.length, 0);
}
