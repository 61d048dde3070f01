/** A stored run as the explanations take it, and its stability, which is kept with it. */
import { partitionOf } from '../../app/analysis/arrangement/arrangement.ts';
import type { ClusterOutcome, ProjectionOutcome } from '../../app/analysis/types.ts';
import { hasLoadings } from '../../app/algorithms/summary.ts';
import type { Table } from '../../app/data/table.ts';
import { PukekoError } from '../../app/errors.ts';
import type { Explained } from '../../app/explanation/columns.ts';
import { hasOwnRows, type Explainable } from '../../app/explanation/explanation.ts';
import type { ClusterStability } from '../../app/explanation/types.ts';
import { Lane } from '../jobs/lane.ts';
import { availableBytes } from '../memory.ts';
import type { Core } from './core.ts';

export async function explainable(core: Core, runId: number): Promise<Explainable> {
  const { run, outcome, subject } = await core.finishedRun(runId);
  const { columns } = await core.table(run.datasetId);
  const inputs: Record<string, Table> = {};
  for (const [name, datasetId] of Object.entries(run.request.inputs ?? {})) inputs[name] = await core.table(datasetId);
  return {
    // No explanation reads the report, which can be megabytes to copy to a worker.
    ...{ outcome: { ...outcome, report: '' }, subject, inputs },
    identifiers: run.roles.identifiers.map((index) => columns[index].name),
    ownRows: hasOwnRows(run.evaluation, run.request.modelRunId !== undefined),
  };
}

export async function explainableClusters(core: Core, runId: number): Promise<Explainable & Explained<ClusterOutcome>> {
  const { outcome, ...rest } = await explainable(core, runId);
  if (outcome.kind !== 'clusterer') throw new PukekoError('This run has no clusters. Choose a clustering run.');
  return { outcome, ...rest };
}

export async function explainableComponents(
  core: Core,
  runId: number,
): Promise<Explainable & Explained<ProjectionOutcome>> {
  const { outcome, ...rest } = await explainable(core, runId);
  if (outcome.kind === 'projection' && hasLoadings(outcome.summary)) return { outcome, ...rest };
  throw new PukekoError('This run has no principal components. Choose a PCA run.');
}

/** One at a time, as each takes every core. Runs and views do not wait for them. */
const lane = new Lane(1);
/** By run and partition, so that those who ask at once share one job. */
const measuring = new WeakMap<Core, Map<string, Promise<ClusterStability>>>();

async function measured(core: Core, runId: number): Promise<readonly ClusterStability[]> {
  return (await core.attachment<ClusterStability[]>(runId, 'stability')) ?? [];
}

/** Null unless it was measured on the clusters as they are now. */
export async function keptStability(core: Core, runId: number): Promise<ClusterStability | null> {
  const partition = partitionOf((await core.outcome(runId)).model);
  return (await measured(core, runId)).find((stability) => stability.partition === partition) ?? null;
}

/** Rejects with a `Stop` if its job is cancelled. */
export async function runStability(core: Core, runId: number): Promise<ClusterStability> {
  const run = await explainableClusters(core, runId);
  const kept = await keptStability(core, runId);
  if (kept) return kept;
  const jobs = measuring.get(core) ?? new Map<string, Promise<ClusterStability>>();
  const key = `${runId} ${partitionOf(run.outcome.model)}`;
  const start = () =>
    core.jobs.track({ kind: 'stability', title: `Stability of run ${runId}`, runId }, (control) =>
      lane.run(async () => {
        control.onProgress({ message: 'Starting' });
        const input = { run, earlier: await measured(core, runId), availableBytes: availableBytes() };
        const content = await core.pool.run('measureStability', input, { ...control, threads: core.threads });
        await core.attach(runId, 'stability', content);
        return content.value[0];
      }, control.signal),
    );
  const job = jobs.get(key) ?? start().finally(() => jobs.delete(key));
  measuring.set(core, jobs.set(key, job));
  return job;
}
