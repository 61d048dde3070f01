/** How the recipes and the row filters of runs differ, in words. */
import type { RowFilter } from '../preparation/row-filter.ts';
import type { Entrant } from './entrant.ts';
import { capitalised, listed, runsNamed } from './words.ts';

const LONGEST_STEP = 40;

/** For a run with no result, those that it was asked to take. */
export function stepsOf({ result, run }: Entrant): readonly string[] {
  return result ? (result.recipe?.steps ?? []) : (run.request.prepare ?? []);
}

/** A list of many columns is given as their number. */
export function shortStep(step: string): string {
  const [head, list] = step.split(/@(.*)/s);
  return step.length > LONGEST_STEP && list?.includes(',') ? `${head} in ${list.split(',').length} columns` : step;
}

export function filterText({ where = [], exclude = [], onlyRows, excludeRows, origin }: RowFilter = {}): string {
  const numbers = (ranges: string) =>
    ranges.length > LONGEST_STEP ? 'chosen rows' : `row${/\D/.test(ranges) ? 's' : ''} ${ranges}`;
  const parts = [
    ...(onlyRows ? [origin?.description ?? numbers(onlyRows)] : []),
    ...where.map((condition) => `where ${condition}`),
    ...exclude.map((condition) => `not where ${condition}`),
    ...(excludeRows ? [`without ${numbers(excludeRows)}`] : []),
  ];
  return parts.join('; ') || 'all';
}

const kindOf = (step: string) => /^(log|[a-z]+)/.exec(step)?.[1];

/** What the second recipe does that the first does not. Undefined where they are the same. */
export function recipeChange(first: Entrant, second: Entrant): string | undefined {
  const [before, after] = [stepsOf(first), stepsOf(second)];
  if (before.join(' ') === after.join(' ')) return undefined;
  const dropped = before.filter((step) => !after.includes(step));
  const added = after.filter((step) => !before.includes(step));
  const swaps = added.flatMap((step) => {
    const at = dropped.findIndex((other) => kindOf(other) === kindOf(step));
    return at < 0 ? [] : [{ step, old: dropped.splice(at, 1)[0] }];
  });
  const fresh = added.filter((step) => !swaps.some((swap) => swap.step === step));
  const changes = [
    ...(fresh.length > 0 ? [`adds ${listed(fresh.map(shortStep))}`] : []),
    ...(dropped.length > 0 ? [`leaves out ${listed(dropped.map(shortStep))}`] : []),
    ...swaps.map(({ step, old }) => `has ${shortStep(step)} in place of ${shortStep(old)}`),
  ];
  const how = changes.length > 0 ? changes.join('; it ') : 'takes the same steps in another order';
  return `${capitalised(runsNamed(second))} is prepared differently from ${runsNamed(first)}: it ${how}.`;
}
