/** A sweep is a name for its runs. All else about it follows from them. */
import { RUN_STATUSES } from '../../app/analysis/runs.ts';
import type { Sweep } from '../../app/api.ts';
import { PukekoError } from '../../app/errors.ts';
import { VERSION } from '../bundle.ts';
import { insertRun, type NewRun } from './runs.ts';
import { column } from './sqlite.ts';
import type { Store } from './store.ts';

type SweepRow = Pick<Sweep, 'id' | 'name' | 'createdAt' | 'runCount'> & Sweep['counts'];

function selectSweeps({ database }: Store, condition: string, ...values: number[]): Sweep[] {
  const counts = RUN_STATUSES.map((status) => `sum(status = '${status}') AS ${status}`);
  const sql = `
    SELECT id, name, createdAt, runCount, ${RUN_STATUSES.join()} FROM all_sweeps JOIN (
      SELECT sweepId, count(*) AS runCount, ${counts.join()} FROM all_runs
      WHERE ${condition} AND deletedAt IS NULL GROUP BY sweepId
    ) ON sweepId = id ORDER BY id DESC`;
  const rows = database.prepare<number[], SweepRow>(sql).all(...values);
  return rows.map(({ id, name, createdAt, runCount, ...counts }) => {
    const atRest = counts.cancelled + counts.interrupted > 0 ? 'stopped' : 'finished';
    return { id, name, createdAt, runCount, counts, state: counts.queued + counts.running > 0 ? 'running' : atRest };
  });
}

export function listSweeps(store: Store): Sweep[] {
  return selectSweeps(store, 'sweepId IS NOT NULL');
}

export function getSweep(store: Store, id: number): Sweep {
  const [sweep] = selectSweeps(store, 'sweepId = ?', id);
  if (!sweep) throw new PukekoError(`There is no sweep ${id} in this workspace.`);
  return sweep;
}

/** Runs that this process has queued. */
export interface Claim {
  readonly sweepId: number;
  readonly runIds: readonly number[];
}

export function saveSweep(store: Store, name: string, runs: readonly NewRun[]): Promise<Claim> {
  return store.keep((writer) => {
    const sweepId = writer.insert('sweeps', { name, createdAt: Date.now() });
    return { sweepId, runIds: runs.map((run) => insertRun(store, writer, run, sweepId)) };
  });
}

/** In one transaction, so that two processes that resume a sweep never take the same run. */
export function claimStoppedRuns(store: Store, sweepId: number): Promise<Claim> {
  return store.keep((writer) => {
    const runIds = column<number>(
      store.database,
      `SELECT id FROM all_runs WHERE sweepId = ? AND status IN ('cancelled', 'interrupted') AND deletedAt IS NULL ORDER BY id`,
      sweepId,
    );
    const queued = { status: 'queued', reason: null, finishedAt: null, owner: store.owners.self, version: VERSION };
    for (const id of runIds) writer.update('runs', id, queued);
    return { sweepId, runIds };
  });
}
