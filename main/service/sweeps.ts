import { setImmediate as breathe } from 'node:timers/promises';
import { algorithmNamed } from '../../app/algorithms/registry.ts';
import type { SweepPlan } from '../../app/api.ts';
import type { sweepMethods } from '../../app/api/sweeps.ts';
import { sum } from '../../app/data/sum.ts';
import { PukekoError, UsageError } from '../../app/errors.ts';
import { expandArms } from '../../app/experiments/grid.ts';
import { expandRecipes } from '../../app/experiments/recipes.ts';
import type { JobControl } from '../jobs/jobs.ts';
import type { NewRun } from '../store/runs.ts';
import { claimStoppedRuns, getSweep, listSweeps, saveSweep, type Claim } from '../store/sweeps.ts';
import type { HandlersOf } from './context.ts';
import type { Core } from './core.ts';
import { planRun } from './requests.ts';
import { execute, stopRuns } from './runner.ts';
import { sweepDetail, sweepStability, sweepVerdict } from './sweep-results.ts';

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
  for (const { datasetId, roles = core.dataset(datasetId).roles, rows } of plan.datasets) {
    for (const [index, arm] of plan.arms.entries()) {
      const common = {
        algorithm: arm.algorithm,
        inputs: arm.inputs,
        roles,
        rows,
        evaluation,
        datasetId,
        testDatasetId,
      };
      for (const prepare of expandRecipes(arm)) {
        for (const options of grids[index]) {
          runs.push(planRun(core, { ...common, options, prepare }));
          await breathe();
        }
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

export const sweepHandlers: HandlersOf<typeof sweepMethods, Core> = {
  'sweeps.check'({ plan }) {
    try {
      const counts = expand(plan).map((grid, index) => grid.length * expandRecipes(plan.arms[index]).length);
      return { runCount: sum(counts) * plan.datasets.length, problem: null };
    } catch (error) {
      if (error instanceof UsageError) return { runCount: 0, problem: error.message };
      throw error;
    }
  },
  'sweeps.start': async ({ plan }, core) => getSweep(core.store, (await startSweep(core, plan)).id),
  'sweeps.list': (_request, core) => listSweeps(core.store),
  'sweeps.get': ({ id }, core) => sweepDetail(core, id),
  'sweeps.stability': ({ id }, core) => sweepStability(core, id),
  'sweeps.verdict': ({ id }, core) => sweepVerdict(core, id),
  async 'sweeps.cancel'({ id }, core) {
    await core.jobs.stop(({ sweepId }) => sweepId === id);
    const sweep = getSweep(core.store, id);
    if (sweep.state !== 'running') return sweep;
    throw new PukekoError('Another window or command is running this sweep. Cancel it there.');
  },
  'sweeps.resume': async ({ id }, core) => getSweep(core.store, (await resumeSweep(core, id)).id),
};
