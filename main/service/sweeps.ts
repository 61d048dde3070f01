import { setImmediate as breathe } from 'node:timers/promises';
import { algorithmNamed } from '../../app/algorithms/registry.ts';
import type { Stability, SweepDetail, SweepPlan } from '../../app/api.ts';
import type { sweepMethods } from '../../app/api/sweeps.ts';
import { PukekoError, UsageError } from '../../app/errors.ts';
import { expandArms, MOST_RUNS } from '../../app/experiments/grid.ts';
import { settingsOf, variedOptions } from '../../app/experiments/settings.ts';
import type { JobControl } from '../jobs/jobs.ts';
import { listRuns } from '../store/history.ts';
import { runRow, type NewRun } from '../store/runs.ts';
import { claimStoppedRuns, getSweep, listSweeps, saveSweep, type Claim } from '../store/sweeps.ts';
import type { HandlersOf } from './context.ts';
import type { Core } from './core.ts';
import { planRun } from './requests.ts';
import { execute, stopRuns } from './runner.ts';

/** The pairs grow with the square of this. */
const MOST_COMPARED_SEEDS = 20;

function expand({ arms, datasets, evaluation }: SweepPlan) {
  if (datasets.length === 0) throw new UsageError('Choose at least one dataset.');
  if (arms.length === 0) throw new UsageError('Choose at least one algorithm.');
  const unfit = arms.map(({ algorithm }) => algorithmNamed(algorithm)).find(({ density }) => !density);
  if (unfit && evaluation?.mode === 'cross-validation') {
    throw new UsageError(`Cross-validation needs a density model, which ${unfit.title} is not. Use a split.`);
  }
  return expandArms(arms, datasets.length);
}

async function planRuns(core: Core, plan: SweepPlan): Promise<NewRun[]> {
  const { evaluation = { mode: 'training' }, testDatasetId } = plan;
  const grids = expand(plan);
  const runs: NewRun[] = [];
  for (const { datasetId, roles = core.dataset(datasetId).roles } of plan.datasets) {
    for (const [index, { algorithm, inputs }] of plan.arms.entries()) {
      for (const options of grids[index]) {
        runs.push(planRun(core, { algorithm, options, inputs, roles, evaluation, datasetId, testDatasetId }));
        await breathe();
      }
    }
  }
  return runs;
}

function defaultName(core: Core, { arms, datasets }: SweepPlan): string {
  const titles = new Set(arms.map(({ algorithm }) => algorithmNamed(algorithm).title));
  const data = datasets.length === 1 ? core.dataset(datasets[0].datasetId).name : `${datasets.length} datasets`;
  return `${[...titles].join(', ')} on ${data}`;
}

/** Each run takes its turn in the lane, so that sweeps share the cores. A run that fails does not stop the others. */
async function runAll(core: Core, runIds: readonly number[], { signal, onProgress }: JobControl): Promise<void> {
  const waiting = [...runIds];
  const width = Math.min(core.threads, runIds.length);
  const execution = { signal, threads: Math.floor(core.threads / width), onProgress: () => undefined };
  let ended = 0;
  const report = () => onProgress({ message: `${ended} of ${runIds.length} runs`, fraction: ended / runIds.length });
  const work = async () => {
    while (waiting.length > 0 && !signal.aborted) {
      const [id] = waiting.splice(0, 1);
      await core.lanes.sweeps
        .run(() => execute(core, id, execution), signal)
        .catch((error) => stopRuns(core, [id], error));
      ended++;
      report();
    }
  };
  report();
  await Promise.all(Array.from({ length: width }, work));
  if (waiting.length > 0) await stopRuns(core, waiting, signal.reason);
}

export interface StartedSweep {
  readonly id: number;
  readonly ended: Promise<void>;
}

function launch(core: Core, { sweepId, runIds }: Claim): StartedSweep {
  const { name } = getSweep(core.store, sweepId);
  if (runIds.length === 0) return { id: sweepId, ended: Promise.resolve() };
  core.events.emit('runs-changed');
  core.events.emit('datasets-changed');
  const ended = core.jobs.track({ kind: 'run', title: name, sweepId }, (control) => runAll(core, runIds, control));
  return { id: sweepId, ended };
}

export async function startSweep(core: Core, plan: SweepPlan): Promise<StartedSweep> {
  const runs = await planRuns(core, plan);
  return launch(core, await saveSweep(core.store, plan.name?.trim() || defaultName(core, plan), runs));
}

export async function resumeSweep(core: Core, id: number): Promise<StartedSweep> {
  return launch(core, await claimStoppedRuns(core.store, id));
}

export function sweepDetail({ store }: Core, id: number): SweepDetail {
  const { runs } = listRuns(store, { sweepId: id, ascending: true, limit: MOST_RUNS });
  const varied = [...new Set(Object.values(variedOptions(runs)).flat())];
  return { ...getSweep(store, id), varied, runs, settings: settingsOf(runs) };
}

async function agreement(core: Core, runIds: readonly number[]) {
  const clusterings: Int32Array[] = [];
  for (const runId of runIds) {
    const outcome = await core.outcome(runId);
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

export const sweepHandlers: HandlersOf<typeof sweepMethods, Core> = {
  'sweeps.check'({ plan }) {
    try {
      return { runCount: expand(plan).flat().length * plan.datasets.length, problem: null };
    } catch (error) {
      if (error instanceof UsageError) return { runCount: 0, problem: error.message };
      throw error;
    }
  },
  'sweeps.start': async ({ plan }, core) => getSweep(core.store, (await startSweep(core, plan)).id),
  'sweeps.list': (_request, core) => listSweeps(core.store),
  'sweeps.get': ({ id }, core) => sweepDetail(core, id),
  'sweeps.stability': ({ id }, core) => sweepStability(core, id),
  async 'sweeps.cancel'({ id }, core) {
    await core.jobs.stop(({ sweepId }) => sweepId === id);
    const sweep = getSweep(core.store, id);
    if (sweep.state !== 'running') return sweep;
    throw new PukekoError('Another window or command is running this sweep. Cancel it there.');
  },
  'sweeps.resume': async ({ id }, core) => getSweep(core.store, (await resumeSweep(core, id)).id),
};
