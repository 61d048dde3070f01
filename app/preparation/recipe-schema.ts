/** Checks a recipe that comes from a file. */
import { z } from 'zod';
import type { Input } from '../data/features.ts';
import type { Recipe } from './recipe.ts';
import { parseStep } from './steps.ts';

const input = z.object({ name: z.string(), type: z.enum(['numeric', 'date', 'nominal']), labels: z.array(z.string()) });
const floats = z.instanceof(Float64Array);

const shape = z.object({
  inputs: z.array(input).min(1),
  steps: z.array(
    z.object({
      text: z.string(),
      columns: z.instanceof(Int32Array),
      learned: z.record(z.string(), floats),
      covariate: input.optional(),
    }),
  ),
  centres: z.array(floats).optional(),
});

/** Whether each step can work with what those before it leave, and the last leaves as many columns as were fitted. */
function holdsTogether({ inputs, steps, centres = [] }: Recipe, featureCount: number): boolean {
  let count = inputs.length;
  for (const { text, columns, learned, covariate } of steps) {
    const { step } = parseStep(text);
    const placed = columns.length > 0 && columns.every((place, at) => place > (columns[at - 1] ?? -1) && place < count);
    if (!placed || (step.takes === 'column') !== (covariate !== undefined)) return false;
    const sound = ([name, values]: [string, Float64Array]) =>
      values.every((value) => Number.isFinite(value) || (name === step.gapsIn && Number.isNaN(value)));
    if (!Object.entries(learned).every(sound)) return false;
    if (!step.accepts(learned, columns.length, covariate?.labels.length ?? 0)) return false;
    if ('reduce' in step) count += step.width(learned, columns.length) - columns.length;
  }
  return count === featureCount && centres.every(({ length }) => length === inputs.length);
}

export function recipeSchema(features: readonly Input[]) {
  return shape.refine((recipe) => holdsTogether(recipe, features.length), 'its steps do not match its columns');
}
