/** Gathers the runs of a sweep over their seeds. */
import type { Run } from '../analysis/runs.ts';
import { adjustedRand } from '../evaluation/agreement.ts';
import { RECIPE, recipeNames } from './recipes.ts';
import type { Setting, Spread } from './types.ts';

const SEED = 'seed';

/** Null where no value is known. */
function spreadOf(given: readonly (number | null | undefined)[]): Spread | null {
  const values = given.filter((value): value is number => typeof value === 'number');
  if (values.length === 0) return null;
  const [minimum, maximum] = [Math.min(...values), Math.max(...values)];
  const mean = minimum + values.reduce((sum, value) => sum + (value - minimum), 0) / values.length;
  return { mean, minimum, maximum };
}

export function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The options that take more than one value, by algorithm. */
export function variedOptions(runs: readonly Run[]): Record<string, string[]> {
  const entries = grouped(runs, (run) => run.algorithm).map(([first, ...others]) => [
    first.algorithm,
    Object.keys(first.options).filter((name) => others.some(({ options }) => options[name] !== first.options[name])),
  ]);
  return Object.fromEntries(entries);
}

export function settingsOf(runs: readonly Run[]): Setting[] {
  const varied = variedOptions(runs);
  const recipes = recipeNames(runs);
  const valuesOf = ({ id, algorithm, options }: Run) => ({
    ...Object.fromEntries(varied[algorithm].filter((name) => name !== SEED).map((name) => [name, options[name]])),
    ...(id in recipes && { [RECIPE]: recipes[id] }),
  });
  return grouped(runs, (run) => JSON.stringify([run.datasetId, run.algorithm, run.prepare, valuesOf(run)])).map(
    (group) => {
      const { id, datasetId, datasetName, algorithm } = group[0];
      const done = group.filter(({ status }) => status === 'done');
      const names = new Set(done.flatMap(({ metrics }) => Object.keys(metrics)));
      const spreads = [...names].map((name) => [name, spreadOf(done.map(({ metrics }) => metrics[name]))] as const);
      return {
        ...{ id, datasetId, datasetName, algorithm },
        values: valuesOf(group[0]),
        runIds: done.map((run) => run.id),
        count: spreadOf(done.map(({ count }) => count)),
        metrics: Object.fromEntries(spreads.flatMap(([name, spread]) => (spread ? [[name, spread]] : []))),
      };
    },
  );
}

/** The adjusted Rand index over all pairs of clusterings. Null without a pair. */
export function agreementOf(clusterings: readonly Int32Array[]): Spread | null {
  return spreadOf(
    clusterings.flatMap((first, index) => clusterings.slice(index + 1).map((second) => adjustedRand(first, second))),
  );
}
