import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blobsCsv, startService } from '../../support/service.ts';

const THREE = { clusters: 3, init: 'kmeans++', restarts: 5 };

test('stored runs are compared across a dataset, its scores and a part of it', async () => {
  const { call, open, run, download } = startService();
  const dataset = await open();
  const [header, ...lines] = blobsCsv().trim().split('\n');
  const part = await open([header, ...lines.slice(0, 30).reverse()].join('\n'), 'part.csv');
  const pca = await run(dataset, {}, { algorithm: 'pca' });
  const scores = await call('datasets.fromScores', { runId: pca.id });
  const runs = [
    await run(dataset, THREE),
    await run(scores, THREE),
    await run(part, THREE),
    await run(dataset, { clusters: 2 }),
  ];
  const runIds = runs.map(({ id }) => id);

  const { adjustedRand, notes } = await call('comparisons.get', { runIds });
  expect(adjustedRand[0].slice(0, 3)).toEqual([1, 1, 1]);
  // The part shares no column but the class with the scores, so those two are matched through the dataset.
  expect(adjustedRand[1][2]).toBe(1);
  expect(notes[0]).toBe('Runs 2 and 3 are on the same rows, through their PCA scores.');
  expect(notes[1]).toMatch(/^Runs 2 and 4 are on different datasets, with 30 rows in common, matched by equal values/);

  const pair = { from: runIds[0], to: runIds[3] };
  const { rows } = await call('comparisons.movedRows', pair);
  const exported = readFileSync((await download('comparisons.exportMovedRows', pair)).path, 'utf8')
    .trim()
    .split(/\r?\n/);
  expect(rows).toHaveLength(20);
  expect(exported[0]).toMatch(/row,run_2,run_5,x0,x1,x2,class$/);
  expect(exported.slice(1).map((line) => parseInt(line) - 1)).toEqual([...rows]);

  await call('runs.delete', { ids: [pca.id] });
  expect((await call('comparisons.get', { runIds: runIds.slice(0, 2) })).adjustedRand[0][1]).toBe(1);
});

test('a request that makes no sense says what to choose', async () => {
  const { call, open, run } = startService();
  const dataset = await open();
  const [{ id: from }, { id: to }] = [await run(dataset), await run(dataset, {}, { algorithm: 'pca' })];
  await expect(call('comparisons.get', { runIds: [from] })).rejects.toThrow('at least two runs');
  await expect(call('comparisons.get', { runIds: Array(101).fill(from) })).rejects.toThrow('Choose 100 or fewer');
  await expect(call('comparisons.get', { runIds: [from, 99] })).rejects.toThrow('no run 99');
  await expect(call('comparisons.changes', { from, to })).rejects.toThrow('Run 2 has no clusters');
  await expect(call('comparisons.components', { from, to })).rejects.toThrow('Run 1 has no components');
});
