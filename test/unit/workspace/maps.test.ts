import { expect, onTestFinished, test, vi } from 'vitest';
import { unlessStopped } from '../../../main/jobs/jobs.ts';
import { Pool } from '../../../main/jobs/pool.ts';
import { blobsCsv, startService, until } from '../../support/service.ts';

const axes = [0, 1].map((index) => ({ kind: 'map', index }));
const THREE = { clusters: 3, init: 'kmeans++', restarts: 5 };

function watchTasks() {
  const spy = vi.spyOn(Pool.prototype, 'run');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test("a map is made once, of the run's own rows, selects them, and outlasts a merge and a restart", async () => {
  const { service, workspace, call, open, run } = startService();
  const tasks = watchTasks();
  const dataset = await open(blobsCsv({ rows: 150, columns: 60 }));
  const { id: runId } = await run(dataset, THREE, { prepare: ['scale=standard'], rows: { excludeRows: '1-30' } });
  const [map, again] = await Promise.all([0, 1].map(() => call('results.scatter', { runId, axes })));
  expect(again).toEqual(map);
  expect([map.rows.length, map.rows[0], map.ellipses]).toEqual([120, 30, []]);

  const ofFirst = (_, point) => map.clusters[point] === 0;
  const ranges = map.axes.map(({ values }) => [
    Math.min(...values.filter(ofFirst)),
    Math.max(...values.filter(ofFirst)),
  ]);
  expect((await call('results.rowsWithin', { runId, axes, ranges })).rows).toEqual(map.rows.filter(ofFirst));
  expect(map.axes[0].values.filter(ofFirst)).toContain(map.centres[0].x);

  await call('runs.arrange', { id: runId, edit: { type: 'merge', clusters: [0, 1] } });
  const merged = await call('results.scatter', { runId, axes });
  expect([merged.axes, merged.centres.length]).toEqual([map.axes, 2]);

  await service.close();
  const later = startService(workspace);
  expect((await later.call('results.scatter', { runId, axes })).axes).toEqual(map.axes);
  expect(tasks.mock.calls.filter(([task]) => task === 'drawMap')).toHaveLength(1);
});

test('a map that is cancelled can be asked for again', async () => {
  const { call, open, run } = startService();
  const { id: runId } = await run(await open(blobsCsv()), THREE);
  // The first map never ends by itself.
  const tasks = watchTasks().mockImplementationOnce((_, __, { signal }) =>
    unlessStopped(new Promise(() => undefined), signal),
  );
  const asked = call('results.scatter', { runId, axes }).catch(({ message }) => message);
  const job = await until(async () => (await call('jobs.list')).find(({ kind }) => kind === 'map'));
  await until(() => tasks.mock.calls.length > 0);
  await call('jobs.cancel', { id: job.id });
  expect(await asked).toBe('Cancelled.');
  expect((await call('results.scatter', { runId, axes })).placedCount).toBe(60);
});

test.each([
  ['pca', {}, 'a,b\n1,2\n3,5\n'],
  ['kmeans', { clusters: 1 }, 'a,b\n1,2\n'],
  ['kmeans', { clusters: 1 }, 'a,b\n1,2\n1,2\n1,2\n1,2\n'],
  ['em', { clusters: 2 }, 'a,b,c\n1,x,\n2,y,4\n,x,5\n9,,6\n8,y,7\n'],
  ['umap', {}, blobsCsv()],
])('a run of %s places every row on a map, however odd its table', async (algorithm, options, text) => {
  const { call, open, run } = startService();
  const dataset = await open(text);
  const { id: runId } = await run(dataset, options, { algorithm });
  expect((await call('results.scatter', { runId, axes })).placedCount).toBe(dataset.rowCount);
});

test('cells for points are refused by number where the dataset has none', async () => {
  const { call, open, run } = startService();
  const { id: runId } = await run(await open('id,x\nfirst,1.50\nsecond,2.25\n'), { clusters: 1 });
  const labels = (column, ...rows) => call('results.pointLabels', { runId, column, rows: Int32Array.from(rows) });
  expect(await labels(1, 1, 0)).toEqual(['2.25', '1.50']);
  await expect(labels(2, 0)).rejects.toThrow('There is no column 3');
  await expect(labels(0, 2)).rejects.toThrow('There is no row 3');
});
