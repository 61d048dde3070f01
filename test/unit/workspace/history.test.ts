import { expect, onTestFinished, test, vi } from 'vitest';
import { databasePath, workspaceDirectory } from '../../../main/store/location.ts';
import { withConnection } from '../../../main/store/sqlite.ts';
import { blobsArff, startService } from '../../support/service.ts';

test('the history is searched, filtered, sorted and paged', async () => {
  const { call, open, run, list } = startService();
  const [wine, soil] = [await open(blobsArff(), 'wine.arff'), await open(blobsArff({ seed: 2 }), 'soil.arff')];
  await run(wine, { clusters: 4 });
  await run(wine, { clusters: 2 });
  await run(soil, {}, { algorithm: 'pca' });
  await run(soil, { clusters: 3 });
  await call('runs.annotate', { id: 1, name: 'Été [50%]', starred: true });
  await call('runs.annotate', { id: 4, name: 'autumn', note: 'Looks plausible' });
  const ids = async (query) => (await list(query)).map(({ id }) => id);

  expect(await ids({})).toEqual([4, 3, 2, 1]);
  for (const [search, found] of [
    ['éTÉ', [1]],
    ['[50%]', [1]],
    ['*', []],
    ['PLAUS soil', [4]],
    ['wine kmeans', [2, 1]],
    ['k-means', [4, 2, 1]],
    ['#3', [3]],
    ['  ', [4, 3, 2, 1]],
  ]) {
    expect(await ids({ search }), search).toEqual(found);
  }
  expect(await ids({ starred: true })).toEqual([1]);
  expect(await ids({ datasetId: soil.id, algorithm: 'kmeans', status: 'done' })).toEqual([4]);
  expect(await ids({ sort: 'metric:squaredError', datasetId: wine.id })).toEqual([2, 1]);
  // Runs without the value come last either way.
  expect((await ids({ sort: 'metric:squaredError', ascending: true })).at(-1)).toBe(3);
  expect(await ids({ sort: 'name', ascending: true })).toEqual([4, 2, 3, 1]);
  expect(await ids({ sort: 'datasetName', ascending: true })).toEqual([3, 4, 1, 2]);
  expect(await call('runs.list', { query: { offset: 1, limit: 2 } })).toMatchObject({
    total: 4,
    runs: [{ id: 3 }, { id: 2 }],
  });
});

test('a deleted run can be restored after a restart, and is gone for good after a week', async () => {
  const first = startService();
  const dataset = await first.open();
  await first.run(dataset);
  await first.run(dataset, { clusters: 2 });
  const rows = await first.exported(1);
  await first.call('runs.delete', { ids: [1, 2] });
  expect(await first.list()).toEqual([]);
  await expect(first.call('runs.get', { id: 1 })).rejects.toThrow(/deleted/);
  await first.service.close();

  const second = startService(first.workspace);
  await second.call('runs.restore', { ids: [1] });
  await second.service.close();

  vi.setSystemTime(Date.now() + 8 * 24 * 3600 * 1000);
  onTestFinished(() => void vi.useRealTimers());
  const third = startService(first.workspace);
  expect(await third.exported(1)).toBe(rows);
  await expect(third.call('runs.restore', { ids: [2] })).rejects.toThrow(/no run 2/);
  expect((await third.run(dataset)).id).toBe(3);
  await third.service.close();
  const count = (database) => database.prepare('SELECT count(*) FROM blobs').pluck().get();
  expect(withConnection(databasePath(first.workspace), {}, count)).toBe(3);
});

test('preferences are kept', async () => {
  const { call, service, workspace } = startService();
  await Promise.all(['light', 'dark'].map((value) => call('preferences.set', { key: 'theme', value })));
  await service.close();
  expect(await startService(workspace).call('preferences.get')).toEqual({ theme: 'dark' });
});

test.skipIf(process.platform !== 'linux')('the workspace is the one given, else the variable, else the default', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('XDG_CONFIG_HOME', '/config').stubEnv('PUKEKO_WORKSPACE', '');
  expect(workspaceDirectory()).toBe('/config/Pukeko/workspace');
  vi.stubEnv('PUKEKO_WORKSPACE', '/variable');
  expect([workspaceDirectory(), workspaceDirectory('/given')]).toEqual(['/variable', '/given']);
});
