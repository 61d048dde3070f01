/** What the runs of a sweep say together. */
import { setImmediate as breathe } from 'node:timers/promises';
import type { Stability, SweepDetail, Verdict } from '../../app/api.ts';
import { MOST_RUNS } from '../../app/experiments/grid.ts';
import { RECIPE, recipeNames } from '../../app/experiments/recipes.ts';
import { settingsOf, variedOptions } from '../../app/experiments/settings.ts';
import { recipeGroups, verdictOf } from '../../app/experiments/verdict.ts';
import { listRuns } from '../store/history.ts';
import { runRow } from '../store/runs.ts';
import { getSweep } from '../store/sweeps.ts';
import type { Core } from './core.ts';

/** The pairs grow with the square of this. */
const MOST_COMPARED_SEEDS = 20;

export function sweepDetail({ store }: Core, id: number): SweepDetail {
  const { runs } = listRuns(store, { sweepId: id, ascending: true, limit: MOST_RUNS });
  const varied = [...new Set(Object.values(variedOptions(runs)).flat())];
  const names = recipeNames(runs);
  if (Object.keys(names).length > 0) varied.push(RECIPE);
  return { ...getSweep(store, id), varied, recipeNames: names, runs, settings: settingsOf(runs) };
}

async function agreement(core: Core, runIds: readonly number[]) {
  const clusterings: Int32Array[] = [];
  for (const runId of runIds) {
    const outcome = await core.fittedOutcome(runId);
    if (outcome.kind !== 'clusterer') return null;
    clusterings.push(outcome.clustering.assignments);
    await breathe();
  }
  return core.compute('agreement', { clusterings });
}

export async function sweepStability(core: Core, id: number): Promise<Stability> {
  const entries = [];
  for (const setting of sweepDetail(core, id).settings) {
    const runIds = setting.runIds.slice(0, MOST_COMPARED_SEEDS);
    if (runIds.length < 2) continue;
    const key = runIds.map((runId) => runRow(core.store, runId).outcome).join();
    const spread = await core.cache.get(key, key.length, () => agreement(core, runIds));
    if (spread) entries.push([setting.id, spread] as const);
  }
  return Object.fromEntries(entries);
}

/** Of the results as they were fitted. */
function likenessOf(core: Core, runIds: readonly number[]): Promise<number | null> {
  const key = `likeness ${runIds.map((runId) => runRow(core.store, runId).outcome).join()}`;
  return core.cache.get(key, key.length, async () => {
    const pair = await Promise.all(runIds.map(async (runId) => ({ ...(await core.fittedOutcome(runId)), report: '' })));
    return core.compute('measureLikeness', { pair, subject: (await core.finishedRun(runIds[0])).subject });
  });
}

export async function sweepVerdict(core: Core, id: number): Promise<Verdict> {
  const detail = sweepDetail(core, id);
  const agreement: Record<number, number> = {};
  for (const [first, ...others] of recipeGroups(detail.settings)) {
    for (const { id: settingId, runIds } of others) {
      const figure = runIds.length > 0 ? await likenessOf(core, [first.runIds[0], runIds[0]]) : null;
      if (figure === null) continue;
      agreement[first.id] = 1;
      agreement[settingId] = figure;
    }
  }
  return verdictOf(detail, await sweepStability(core, id), agreement);
}
