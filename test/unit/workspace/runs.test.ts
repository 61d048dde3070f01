import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { blobsArff, ENDLESS, NO_ROLES, startService, until, writeInto } from '../../support/service.ts';

test('a run reopens whole after a restart, with its file gone, and repeats exactly', async () => {
  const first = startService();
  const run = await first.run(await first.open());
  expect(run).toMatchObject({ status: 'done', count: 3, unsaved: null, options: { clusters: 3, seed: 10 } });
  expect(run.commandLine).toBe('pukeko kmeans -t blobs.arff -N 3 -c 4');
  const rows = await first.exported(run.id);
  await first.service.close();
  rmSync(first.files, { recursive: true });

  const second = startService(first.workspace);
  expect(await second.call('runs.get', { id: run.id })).toEqual(run);
  expect(await second.exported(run.id)).toBe(rows);
  const again = await second.ended(await second.call('runs.start', { request: run.request }));
  expect(again.metrics).toEqual(run.metrics);
  expect(await second.exported(again.id)).toBe(rows);
});

test('a table and an outcome of several chunks come back as they were', async () => {
  const first = startService();
  const run = await first.run(
    await first.open(blobsArff({ rows: 70_000, columns: 2 })),
    { clusters: 3 },
    { algorithm: 'mixture' },
  );
  const rows = await first.exported(run.id);
  await first.service.close();
  expect((await startService(first.workspace).exported(run.id)) === rows).toBe(true);
});

test('a dataset is stored once, under the name that it was last opened by, and keeps its roles', async () => {
  const { call, open } = startService();
  const { id } = await open();
  await call('datasets.setRoles', { id, roles: { ...NO_ROLES, ignored: [1] } });
  const [copy, twin] = await Promise.all([
    open(blobsArff().replaceAll('\n', '\r\n'), 'copy.arff'),
    open(blobsArff(), 'copy.txt'),
  ]);
  expect([copy.id, twin.id, copy.roles.ignored]).toEqual([id, id, [1]]);
  expect(copy.name).toMatch(/^copy/);
  expect((await open(blobsArff({ seed: 2 }))).id).not.toBe(id);
  expect(await call('datasets.list')).toHaveLength(2);
});

test('failed and cancelled runs are kept with their reasons, and the queue goes on', async () => {
  const { call, open, start, reach, ended, run, service } = startService();
  const dataset = await open(blobsArff({ rows: 3000 }));
  const failed = await run(dataset, {}, { roles: { ...NO_ROLES, ignored: [0, 1, 2, 3] } });
  expect(failed).toMatchObject({ status: 'failed', reason: expect.stringContaining('no column left') });
  await expect(call('runs.exportModel', { id: failed.id })).rejects.toThrow(/no result.*no column left/);

  const [running, queued, last] = [await start(dataset, ENDLESS), await start(dataset), await start(dataset)];
  await reach(running.id, 'running');
  const jobs = await call('jobs.list');
  expect(jobs.map(({ runId, state }) => [runId, state])).toEqual([
    [running.id, 'running'],
    [queued.id, 'queued'],
    [last.id, 'queued'],
  ]);
  expect(service.busy()).toBe(true);
  for (const job of [jobs[1], jobs[0]]) await call('jobs.cancel', { id: job.id });
  for (const { id } of [running, queued]) {
    expect(await call('runs.get', { id })).toMatchObject({ status: 'cancelled', reason: 'Cancelled.' });
  }
  expect((await ended(last)).status).toBe('done');
});

test('a worker that dies fails its own run only', async () => {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));
  const { call, open, start, ended } = startService();
  const dataset = await open(blobsArff({ rows: 3000 }));
  const [doomed, next] = [await start(dataset, ENDLESS), await start(dataset)];
  await until(async () => ![undefined, 'Starting'].includes((await call('jobs.list'))[0].progress?.message));
  // So far all the work has needed one thread.
  expect(workers).toHaveLength(1);
  await workers[0].terminate();
  expect(await ended(doomed)).toMatchObject({ status: 'failed', reason: expect.stringContaining('crashed') });
  expect((await ended(next)).status).toBe('done');
});

test('another service leaves a live run alone, and sees it interrupted once its owner has closed', async () => {
  const owner = startService();
  const { id } = await owner.start(await owner.open(blobsArff({ rows: 3000 })), ENDLESS);
  await owner.reach(id, 'running');
  const other = startService(owner.workspace);
  const events = [];
  other.service.subscribe(({ type }) => events.push(type));
  expect((await other.call('runs.get', { id })).status).toBe('running');
  await expect(other.call('datasets.delete', { id: 1 })).rejects.toThrow(/has not finished/);
  await owner.service.close();
  await until(() => events.includes('runs-changed'));
  expect((await other.call('runs.get', { id })).status).toBe('interrupted');
});

test('a model applies to another dataset, from its run or from its file, and that can be repeated', async () => {
  const { call, open, run, ended, download, exported, service } = startService();
  const fitted = await run(await open());
  const other = await open(blobsArff({ rows: 30 }), 'other.arff');
  const applied = await ended(await call('runs.apply', { id: fitted.id, datasetId: other.id }));
  expect(applied).toMatchObject({ status: 'done', datasetId: other.id, roles: { classColumn: 3 } });
  const { path, name } = await download('runs.exportModel', { id: fitted.id });
  expect(applied.commandLine).toBe(`pukeko kmeans -t other.arff -c 4 -l ${name}`);

  const loaded = await ended(
    await call('runs.applyFile', { file: service.grantFile(path, name), datasetId: other.id }),
  );
  await call('datasets.delete', { id: fitted.datasetId });
  for (const { request } of [applied, loaded]) {
    const again = await ended(await call('runs.start', { request }));
    expect(await exported(again.id)).toBe(await exported(applied.id));
  }
});

test('deleting a dataset names the runs that go with it, those that only test on it too', async () => {
  const { call, open, run, list } = startService();
  const [training, testing] = [await open(), await open(blobsArff({ rows: 30 }), 'test.arff')];
  const kept = await run(training);
  const judged = await run(training, { clusters: 3 }, { evaluation: { mode: 'test' }, testDatasetId: testing.id });
  await call('runs.annotate', { id: judged.id, name: 'Held out' });
  expect(await call('datasets.dependants', { id: testing.id })).toEqual({ count: 1, titles: ['Held out'] });
  await call('datasets.delete', { id: testing.id });
  expect((await list()).map(({ id }) => id)).toEqual([kept.id]);
  expect(await call('datasets.list')).toMatchObject([{ id: training.id, runCount: 1 }]);
});

test('wrong requests are refused before anything is recorded', async () => {
  const { call, open, start, list } = startService();
  const dataset = await open();
  await expect(call('constructor')).rejects.toThrow(/not a method/);
  await expect(call('runs.get', { id: '1' })).rejects.toThrow(/not valid/);
  await expect(call('runs.list', { query: { sort: 'metric:a b' } })).rejects.toThrow(/not valid/);
  await expect(start(dataset, { clusters: 0 })).rejects.toThrow(/-N \(--clusters\) must be/);
  await expect(start({ ...dataset, id: 99 })).rejects.toThrow(/no dataset 99/);
  await expect(start(dataset, {}, { roles: { ...NO_ROLES, classColumn: 4 } })).rejects.toThrow(/no column 5/);
  await expect(start(dataset, {}, { evaluation: { mode: 'test' } })).rejects.toThrow(/test file/);
  expect(await list()).toEqual([]);
});

test('a request cannot name a path to read or to write', async () => {
  const { call, open, start, run, download, files, service } = startService();
  const dataset = await open();
  const [existing, target] = [join(files, 'blobs.arff'), join(files, 'centres.arff')];
  await expect(call('datasets.open', { file: { token: existing, name: existing }, settings: {} })).rejects.toThrow(
    /Choose it again/,
  );
  await expect(start(dataset, { 'start-centres': existing }, { algorithm: 'xmeans' })).rejects.toThrow(
    /Choose the file/,
  );

  const { id, status } = await run(dataset, { 'write-centres': target }, { algorithm: 'xmeans' });
  const centres = await download('runs.exportOutput', { id, option: 'write-centres' });
  expect([status, centres.name, existsSync(target)]).toEqual(['done', 'centres.arff', false]);
  expect(readFileSync(centres.path, 'utf8')).toMatch(/@data/i);

  const offered = await download('files.offer', { name: '../up.svg', bytes: Uint8Array.of(1) });
  expect(offered.name).toBe('_up.svg');
  expect(service.offered(existing)).toBeUndefined();
});

test('a load that is cancelled leaves nothing behind, and the file opens afterwards', async () => {
  const { call, open, service, workspace } = startService();
  const text = blobsArff({ rows: 3000 });
  const opening = call('datasets.open', {
    file: service.grantFile(writeInto(workspace, 'a.arff', text)),
    settings: {},
  });
  // Nothing here yields to the reader's thread, so it cannot have answered before the cancel.
  const [job] = await call('jobs.list');
  expect(job).toMatchObject({ kind: 'load' });
  await call('jobs.cancel', { id: job.id });
  expect(await opening).toEqual({ status: 'cancelled' });
  expect(await call('datasets.list')).toEqual([]);
  expect((await open(text)).rowCount).toBe(3000);
});
