/** A run's map. It is computed when it is first asked for, as a job that can be cancelled, and kept with the run. */
import type { Outcome } from '../../app/analysis/types.ts';
import type { Matrix } from '../../app/data/table.ts';
import { Lane } from '../jobs/lane.ts';
import type { Core } from './core.ts';

/** By outcome, so that those who ask at once share one job, and a map that could not be stored is still held. */
const maps = new WeakMap<Outcome, Promise<Matrix>>();
/** One at a time, as each takes every core. Runs and views do not wait for them. */
const lane = new Lane(1);

async function keptOrComputed(core: Core, runId: number): Promise<Matrix> {
  const kept = await core.attachment<Matrix>(runId, 'map');
  if (kept) return kept;
  const { fitted, subject } = await core.finishedRun(runId);
  const input = { outcome: { ...fitted, report: '' }, subject };
  const content = await core.jobs.track({ kind: 'map', title: `Map of run ${runId}`, runId }, (control) =>
    lane.run(() => core.pool.run('drawMap', input, { ...control, threads: core.threads }), control.signal),
  );
  await core.attach(runId, 'map', content);
  return content.value;
}

/** Two coordinates for each row that the run analysed. They are NaN for rows outside the sample of a huge table. */
export async function runMap(core: Core, runId: number): Promise<Matrix> {
  const { fitted } = await core.finishedRun(runId);
  if (fitted.kind === 'projection' && fitted.coordinates?.columns === 2) return fitted.coordinates;
  const map = maps.get(fitted) ?? keptOrComputed(core, runId);
  maps.set(fitted, map);
  map.catch(() => maps.delete(fitted));
  return map;
}
