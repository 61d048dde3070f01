/** The recipes that an experiment tries, and short names for them. */
import type { Run } from '../analysis/runs.ts';
import { shortStep } from '../comparison/recipes.ts';
import { UsageError } from '../errors.ts';
import { checkRecipe, NO_RECIPE, steps } from '../preparation/steps.ts';
import type { SweepPlan } from './types.ts';

/** Stands among the names of options for the recipe. */
export const RECIPE = 'prepare';
const MOST_RECIPES = 200;

/** A later alternative may leave out the name that it shares with the first. `none` is no step, even after `scale=`. */
function alternativesOf(text: string): string[][] {
  const [first, ...others] = text.split('|').map((part) => part.trim());
  const name = /^[a-z]+=/.exec(first)?.[0] ?? '';
  const isWhole = (part: string) =>
    /^(auto$|none$|[a-z]+=)/.test(part) || steps.some((step) => step.name === part.split('@')[0]);
  return [first, ...others.map((part) => (isWhole(part) ? part : name + part))].map((step) =>
    step === NO_RECIPE ? [] : [step],
  );
}

/** Undefined stands for the algorithm's default. */
export function expandRecipes({ prepare, leaveOut }: Pick<SweepPlan['arms'][number], 'prepare' | 'leaveOut'>) {
  if (!prepare) return [undefined];
  let recipes: string[][] = [[]];
  for (const text of prepare) {
    recipes = recipes.flatMap((recipe) => alternativesOf(text).map((step) => [...recipe, ...step]));
    if (recipes.length > MOST_RECIPES)
      throw new UsageError(`That makes over ${MOST_RECIPES} recipes. Vary fewer steps.`);
  }
  const [first] = recipes;
  if (leaveOut) recipes.push(...first.map((_, index) => first.filter((_step, other) => other !== index)));
  recipes.forEach(checkRecipe);
  return [...new Map(recipes.map((recipe) => [JSON.stringify(recipe), recipe])).values()];
}

/** By run. Empty where each algorithm has one recipe. */
export function recipeNames(runs: readonly Run[]): Record<number, string> {
  const entries = [...new Set(runs.map(({ algorithm }) => algorithm))].flatMap((algorithm) => {
    const own = runs.filter((run) => run.algorithm === algorithm);
    const recipes = [...new Map(own.map(({ prepare }) => [String(prepare), prepare ?? []])).values()];
    if (recipes.length < 2) return [];
    const [first] = recipes;
    const shrinking = recipes.every((recipe) => recipe.every((step) => first.includes(step)));
    const nameOf = (recipe: readonly string[]) => {
      if (recipe.length === 0) return 'none';
      const lacking = first.filter((step) => !recipe.includes(step)).map(shortStep);
      const telling = recipe.filter((step) => !recipes.every((other) => other.includes(step))).map(shortStep);
      if (shrinking && lacking.length === 0) return recipe.length > 1 ? 'every step' : shortStep(recipe[0]);
      return shrinking || telling.length === 0
        ? lacking.length > 0
          ? `without ${lacking.join(', ')}`
          : 'the shared steps'
        : telling.join(', ');
    };
    return own.map(({ id, prepare }) => [id, nameOf(prepare ?? [])]);
  });
  return Object.fromEntries(entries);
}
