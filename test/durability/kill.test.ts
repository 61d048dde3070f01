import { watch } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../../app/data/random.ts';
import { Core } from '../../main/service/core.ts';
import { listRuns } from '../../main/store/history.ts';
import { temporaryFolder } from '../support/service.ts';
import { expectSound, launch, query } from './processes.ts';

const KILLS = Number(process.env.PUKEKO_KILLS ?? (process.env.CI ? 100 : 10));
/** A fresh workspace now and then keeps the checks quick, and lets a kill hit the making of one. */
const KILLS_PER_WORKSPACE = 10;
const MOST_WRITES = 400;

/** Kills the saver as the database's log changes for the given time, which is in the midst of saving. */
async function killWhileSaving(workspace, files, round, writes) {
  const { child, ended } = launch([process.execPath, 'test/durability/saver.ts', workspace, files, `${round}`]);
  const watcher = watch(workspace, (_event, name) => name?.endsWith('-wal') && --writes <= 0 && child.kill('SIGKILL'));
  const { signal, stdout, stderr } = await ended.finally(() => watcher.close());
  expect({ signal, stderr }).toEqual({ signal: 'SIGKILL', stderr: '' });
  return stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

/** Returns the number of interrupted runs. */
async function expectNothingLost(workspace, acknowledged) {
  const core = new Core({ workspace, threads: 1 });
  try {
    await core.ready;
    const { runs } = listRuns(core.store, { limit: Infinity });
    expect(runs.filter(({ status }) => status !== 'done' && status !== 'interrupted')).toEqual([]);
    for (const { rowCount, ...run } of acknowledged) {
      expect(JSON.parse(JSON.stringify(core.run(run.id)))).toEqual({ ...run, status: 'done' });
      expect((await core.outcome(run.id)).rowCount).toBe(rowCount);
    }
    // Reading a table or an outcome checks it against its hash.
    for (const { id, status, datasetId, metrics } of runs) {
      const { rowCount } = await core.table(datasetId);
      if (status !== 'done') continue;
      const outcome = await core.outcome(id);
      expect([outcome.metrics, outcome.clustering.assignments.length]).toEqual([metrics, rowCount]);
    }
    expect(core.store.fault).toBeNull();
    return runs.filter(({ status }) => status === 'interrupted').length;
  } finally {
    await core.close();
  }
}

const seeds = Array.from({ length: Math.ceil(KILLS / KILLS_PER_WORKSPACE) }, (_, index) => index + 1);

test.each(seeds)(
  `${KILLS_PER_WORKSPACE} kills while saving lose nothing that was acknowledged (seed %i)`,
  async (seed) => {
    const random = new Random(seed);
    const [workspace, files] = [temporaryFolder(), temporaryFolder()];
    const unfinishedBlobs = () => query(workspace, 'SELECT id FROM blobs WHERE hash IS NULL');
    const acknowledged = [];
    let [interrupted, halfWritten] = [0, 0];
    for (let round = 0; round < KILLS_PER_WORKSPACE; round++) {
      const writes = 1 + random.nextInt(round === 0 ? 10 : MOST_WRITES);
      acknowledged.push(...(await killWhileSaving(workspace, files, round, writes)));
      if (round > 0) halfWritten += unfinishedBlobs().length;
      interrupted = await expectNothingLost(workspace, acknowledged);
      expectSound(workspace);
      expect(unfinishedBlobs()).toEqual([]);
    }
    // Otherwise the kills missed what they are aimed at.
    expect(acknowledged.length).toBeGreaterThan(0);
    expect(interrupted + halfWritten).toBeGreaterThan(0);
  },
);
