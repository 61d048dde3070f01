/** How quickly the service answers, cancels, saves and reopens. It needs the built worker in dist/. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readTableFile } from '../../main/files/tables.ts';
import { Core } from '../../main/service/core.ts';
import { createService } from '../../main/service/service.ts';
import { saveDataset } from '../../main/store/datasets.ts';
import { finishRun, insertRun } from '../../main/store/runs.ts';
import { planRun } from '../../main/service/requests.ts';
import { stepsOf, until } from '../support/steps.ts';

process.env.PUKEKO_BUNDLES ??= join(import.meta.dirname, '..', '..', 'dist');

const REPEATS = 3;
const PROBE_MILLISECONDS = 10;
const LISTED_RUNS = 10_000;
const SHAPE = { clusters: 10, iterations: 5 };

async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function inFreshWorkspace(work) {
  const folder = mkdtempSync(join(tmpdir(), 'pukeko-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function using(closable, work) {
  try {
    return await work(closable);
  } finally {
    await closable.close();
  }
}

/** The longest that one of a steady stream of requests took during `work`, counted from when it was due. */
async function worstWait({ call }, work) {
  const requests = [
    () => call('runs.list', { query: {} }),
    () => call('datasets.list'),
    () => call('preferences.set', { key: 'probe', value: `${performance.now()}` }),
  ];
  let [worst, working] = [0, true];
  const finished = work().finally(() => (working = false));
  for (let turn = 0; working; turn++) {
    const wait = await milliseconds(() => sleep(PROBE_MILLISECONDS).then(requests[turn % requests.length]));
    worst = Math.max(worst, wait - PROBE_MILLISECONDS);
  }
  await finished;
  return worst;
}

const inService = (workspace, work) =>
  using(createService({ workspace }), (service) => {
    const steps = stepsOf(service, workspace);
    const openPath = async (path) =>
      (await steps.call('datasets.open', { file: service.grantFile(path), settings: {} })).dataset;
    return work({ ...steps, openPath });
  });

/** In milliseconds, while a file is opened and fitted, and while a new service shows the table and the result. */
export function worstRequestWait(path, { algorithm, options }) {
  const fit = async ({ call, openPath, run }) => {
    const dataset = await openPath(path);
    await call('tables.columns', { datasetId: dataset.id });
    const { status } = await run(dataset, options, { algorithm });
    if (status !== 'done') throw new Error(`The run of ${algorithm} ended as ${status}.`);
  };
  const show = async ({ call }) => {
    for (const view of ['get', 'scatter', 'report']) await call(`results.${view}`, { runId: 1 });
  };
  return inFreshWorkspace(async (workspace) => {
    const waits = [];
    for (const work of [fit, show])
      waits.push(await inService(workspace, (steps) => worstWait(steps, () => work(steps))));
    return Math.max(...waits);
  });
}

/** Until the run shows as cancelled and its thread has ended. It is cancelled once its progress matches `step`. */
async function cancelAt({ call, start }, dataset, { algorithm, options, step }, threads) {
  await start(dataset, options, { algorithm });
  const job = await until(async () => {
    const jobs = await call('jobs.list');
    if (jobs.length === 0) throw new Error(`${algorithm} ended without reporting a step like ${step}.`);
    return jobs.find(({ progress }) => step.test(progress?.message));
  });
  const exit = Promise.race([...threads].map((thread) => new Promise((resolve) => thread.once('exit', resolve))));
  return milliseconds(() => Promise.all([call('jobs.cancel', { id: job.id }), exit]));
}

/** The slowest of cancelling each of the fits, in milliseconds. */
export function cancelTime(path, fits) {
  const threads = new Set();
  const note = (thread) => threads.add(thread);
  return inFreshWorkspace(async (workspace) => {
    const dataset = await inService(workspace, ({ openPath }) => openPath(path));
    process.on('worker', note);
    return inService(workspace, async (steps) => {
      const times = [];
      for (const fit of fits) times.push(await cancelAt(steps, dataset, fit, threads));
      return Math.max(...times);
    });
  }).finally(() => process.off('worker', note));
}

/** Saving is hashing and storing the table, and storing the outcome. Reopening reads and checks both. */
async function saveAndReopen(workspace, table) {
  const save = await using(new Core({ workspace }), async (core) => {
    const provenance = {
      name: 'bench',
      origin: { kind: 'file', fileName: 'bench' },
      source: { file: 'bench', flags: [] },
      warnings: [],
    };
    const tableTime = await milliseconds(async () =>
      saveDataset(core.store, (await core.pool.run('prepareTable', { table })).table, provenance),
    );
    const settings = {
      algorithm: 'kmeans',
      options: SHAPE,
      roles: core.dataset(1).roles,
      evaluation: { mode: 'training' },
    };
    const id = await core.store.keep((writer) =>
      insertRun(core.store, writer, planRun(core, { ...settings, datasetId: 1 })),
    );
    const outcome = await core.pool.run(
      'analyse',
      { input: { settings, table }, availableBytes: Infinity },
      { threads: core.threads },
    );
    return tableTime + (await milliseconds(() => finishRun(core.store, id, outcome)));
  });
  const start = performance.now();
  const reopen = await using(new Core({ workspace }), (core) =>
    core.finishedRun(1).then(() => performance.now() - start),
  );
  return { save, reopen };
}

/** In milliseconds. */
export async function storageTimes(path) {
  const { table } = readTableFile(path);
  const times = [];
  for (let repeat = 0; repeat < REPEATS; repeat++)
    times.push(await inFreshWorkspace((folder) => saveAndReopen(folder, table)));
  const best = (step) => Math.min(...times.map((time) => time[step]));
  return { save: best('save'), reopen: best('reopen') };
}

/** The slowest of a page of the history, a search and a sort by a metric, each at its best of three. */
async function measureListing(workspace) {
  await using(createService({ workspace }), async (service) => {
    const { open, run } = stepsOf(service, workspace);
    await run(await open());
  });
  await using(new Core({ workspace }), async ({ store }) => {
    const row = store.database.prepare('SELECT * FROM runs').get();
    await store.commit((writer) => {
      for (let id = 2; id <= LISTED_RUNS; id++) writer.insert('runs', { ...row, id, name: `Trial ${id}` });
    });
  });
  return using(createService({ workspace }), async (service) => {
    let slowest = 0;
    for (const query of [{}, { search: 'trial blobs' }, { sort: 'metric:silhouette', offset: LISTED_RUNS / 2 }]) {
      const times = [];
      for (let repeat = 0; repeat < REPEATS; repeat++)
        times.push(await milliseconds(() => service.call('runs.list', { query })));
      slowest = Math.max(slowest, Math.min(...times));
    }
    return slowest;
  });
}

export const listingTime = () => inFreshWorkspace(measureListing);
