import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadModel, readTable, tableToRecords } from '../../../main/library/index.ts';
import { pukeko } from '../../support/cli.ts';
import { blobsCsv, startService, until, writeInto } from '../../support/service.ts';

const FOUR = blobsCsv({ rows: 80, clusters: 4 });
const WELL = { init: 'kmeans++', restarts: 10 };

function column(csv, name) {
  const [header, ...rows] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(header).toContain(name);
  return rows.map((row) => row[header.indexOf(name)]);
}

async function fitted(options = { clusters: 4, ...WELL }, rest = {}, text = FOUR) {
  const steps = startService();
  const dataset = await steps.open(text);
  const roles = { classColumn: 3, identifiers: [], ignored: [] };
  const run = await steps.run(dataset, options, { roles, ...rest });
  expect(run.reason).toBe(null);
  const arrange = (edit, id = run.id) => steps.call('runs.arrange', { id, edit });
  const result = (runId = run.id) => steps.call('results.get', { runId });
  const names = async (id = run.id) => (await result(id)).labels.map(({ name }) => name);
  const rename = (cluster, name, id = run.id) => arrange({ type: 'rename', cluster, name }, id);
  return { ...steps, dataset, id: run.id, arrange, result, names, rename };
}

test('a name reaches the result, the report and the rows, and changes no figure', async () => {
  const { id, call, exported, rename, result } = await fitted();
  const [before, rows] = [await result(), await exported(id)];
  expect(rows).not.toContain('cluster_name');
  await rename(1, 'First try');
  await rename(1, '  Big\n spenders $& ');
  const after = await result();
  expect(after.labels[1]).toEqual({ name: 'Big spenders $&', colour: 1 });
  expect([after.metrics, after.partition]).toEqual([before.metrics, '']);
  expect(await call('results.report', { runId: id })).toMatch(/0 {2}Cluster 0\n1 {2}Big spenders \$&\n2 /);
  expect(column(await exported(id), 'cluster_name')).toEqual(
    column(rows, 'cluster').map((cluster) => (cluster === '1' ? 'Big spenders $&' : `Cluster ${cluster}`)),
  );
});

test('a split finds the two groups that the fit had joined, and a merge joins them again', async () => {
  const { id, call, arrange, rename, result } = await fitted({ clusters: 3, ...WELL });
  const before = await result();
  const joined = before.sizes.indexOf(40);
  await rename(joined, 'Families');
  await arrange({ type: 'split', cluster: joined });
  const split = await result();
  expect(split).toMatchObject({ sizes: [20, 20, 20, 20], level: 3, metrics: { adjustedRand: 1 } });
  expect([split.labels[joined].name, split.labels[3].name]).toEqual(['Families 1', 'Families 2']);
  expect(split.metrics).not.toHaveProperty('squaredError');
  expect(await call('runs.get', { id })).toMatchObject({ count: 4, metrics: split.metrics });

  await arrange({ type: 'merge', clusters: [3, joined] });
  const merged = await result();
  expect(merged.sizes).toEqual(before.sizes);
  expect(merged.metrics.silhouette).toBeCloseTo(before.metrics.silhouette, 12);

  await arrange({ type: 'reset' });
  expect(await call('runs.get', { id })).toMatchObject({ count: 3, metrics: before.metrics });
});

test("an experiment's run keeps the figures of its fit", async () => {
  const { call, open } = startService();
  const arms = [{ algorithm: 'kmeans', options: {}, vary: { clusters: '3,4' } }];
  await call('sweeps.start', { plan: { datasets: [{ datasetId: (await open(FOUR)).id }], arms } });
  await until(async () => (await call('runs.get', { id: 1 })).status === 'done');
  const { metrics } = await call('runs.get', { id: 1 });
  const merged = await call('runs.arrange', { id: 1, edit: { type: 'merge', clusters: [0, 1] } });
  expect([merged.count, merged.metrics]).toEqual([3, metrics]);
  expect((await call('results.get', { runId: 1 })).sizes).toHaveLength(2);
});

test('undo goes back step by step to the fit, after a restart too', async () => {
  const first = await fitted();
  const { id } = first;
  const states = [];
  for (const edit of [
    { type: 'rename', cluster: 3, name: 'Last' },
    { type: 'merge', clusters: [0, 2] },
    { type: 'split', cluster: 1 },
    { type: 'recolour', cluster: 0, colour: 7 },
    { type: 'reset' },
  ]) {
    states.push(await first.result());
    await first.arrange(edit);
  }
  await first.service.close();
  const { call } = startService(first.workspace);
  expect(await call('results.get', { runId: id })).toEqual(states[0]);
  for (const state of states.reverse()) {
    await call('runs.undoArranging', { id });
    expect(await call('results.get', { runId: id })).toEqual(state);
  }
  expect(await call('runs.get', { id })).not.toHaveProperty('arrangement');
});

test('each level keeps its names, and a cluster that two levels share keeps its name in both', async () => {
  const { id, call, arrange, rename, names, result } = await fitted({ clusters: 3 }, { algorithm: 'hierarchical' });
  const { sizes } = await result();
  await rename(sizes.indexOf(40), 'Joined');
  await rename(sizes.indexOf(20), 'Alone');
  const given = await names();
  for (const clusterCount of [1, 9, 4]) await arrange({ type: 'level', clusterCount });
  expect(await result()).toMatchObject({ level: 4, partition: 'level=4', metrics: { adjustedRand: 1 } });
  expect((await names()).filter(Boolean)).toEqual(['Alone']);
  expect(new Set((await result()).labels.map(({ colour }) => colour)).size).toBe(4);
  await rename((await names()).indexOf(null), 'Fine');
  await arrange({ type: 'level', clusterCount: 3 });
  expect((await names())[sizes.indexOf(40)]).toBe('Joined');
  // The three changes of level were one drag.
  for (let undone = 0; undone < 3; undone++) await call('runs.undoArranging', { id });
  expect(await names()).toEqual(given);
});

describe.each([
  ['kmeans', { clusters: 3, ...WELL }],
  ['em', { clusters: 3 }],
  ['hierarchical', { clusters: 2 }],
  ['auto', { clusters: '2..4' }],
])('an arranged %s model with a recipe', (algorithm, options) => {
  test('gives the same rows the same names by every route', async () => {
    const rest = { algorithm, prepare: ['scale=standard'], rows: { excludeRows: '1-3' } };
    const steps = await fitted(options, rest);
    const { id, call, arrange, rename, exported, files } = steps;
    if (['hierarchical', 'auto'].includes(algorithm)) await arrange({ type: 'level', clusterCount: 3 });
    const { sizes } = await steps.result();
    await arrange({ type: 'split', cluster: sizes.indexOf(Math.max(...sizes)) });
    await arrange({ type: 'merge', clusters: [0, 1] });
    for (const [cluster, name] of ['A', 'B', 'C'].entries()) await rename(cluster, name);
    const own = column(await exported(id), 'cluster_name');
    expect(own.slice(0, 3)).toEqual(['', '', '']);
    const expected = own.slice(3).reverse();
    expect(new Set(expected)).toEqual(new Set('ABC'));

    const [header, ...lines] = FOUR.trim().split('\n');
    const text = [header, ...lines.slice(3).reverse()].join('\n');
    const next = await steps.open(text, 'next.csv');
    const applied = await steps.ended(await call('runs.apply', { id, datasetId: next.id }));
    expect(applied.source).toEqual({ text: `the model of run ${id} on blobs.csv`, runId: id });
    expect(column(await exported(applied.id), 'cluster_name')).toEqual(expected);

    const { path } = await steps.download('runs.exportModel', { id });
    const file = writeInto(files, 'rows.csv', text);
    const printed = pukeko(files, [algorithm, '-l', path, '-t', file, '--json', '--out', 'out.csv']);
    expect(JSON.parse(printed.stdout)).toMatchObject({ clusterCount: 3, clusterNames: ['A', 'B', 'C'] });
    expect(column(readFileSync(`${files}/out.csv`, 'utf8'), 'cluster_name')).toEqual(expected);
    const model = loadModel(path);
    const records = tableToRecords(model.transform(readTable(file)));
    expect(records.map((record) => record.cluster_name)).toEqual(expected);
    expect([model.clusterNames, model.centres.length]).toEqual([['A', 'B', 'C'], 3]);
    for (const record of algorithm === 'em' ? records : []) {
      expect(record.probability_0 + record.probability_1 + record.probability_2).toBeCloseTo(1, 12);
      expect(record[`probability_${record.cluster}`]).toBeGreaterThan(0.5);
    }

    // The applied run can be arranged further, which leaves its source alone.
    await arrange({ type: 'merge', clusters: [1, 2] }, applied.id);
    expect(column(await exported(applied.id), 'cluster_name')).toEqual(expected.map((name) => name.replace('C', 'B')));
    expect(await steps.names()).toEqual(['A', 'B', 'C']);
  });
});

test('an edit that cannot be made says why, and changes nothing', async () => {
  const text = 'a,b,c,class\n1,1,1,x\n1,1,1,x\n1,1,1,x\n9,9,9,y\n';
  const { id, call, arrange, rename, result } = await fitted({ clusters: 2, ...WELL }, {}, text);
  const { sizes } = await result();
  const before = await rename(0, 'Taken');
  for (const [edit, message] of [
    [{ type: 'rename', cluster: 1, name: 'Taken' }, /Another cluster is called "Taken"/],
    [{ type: 'rename', cluster: 1, name: 'Cluster 7' }, /stands for a cluster's number/],
    [{ type: 'rename', cluster: 1, name: 'x'.repeat(61) }, /may have 60 characters/],
    [{ type: 'recolour', cluster: 2, colour: 1 }, /no cluster 2 among 2 clusters/],
    [{ type: 'merge', clusters: [1, 1] }, /at least two/],
    [{ type: 'split', cluster: sizes.indexOf(1) }, /fewer than two rows/],
    [{ type: 'split', cluster: sizes.indexOf(3) }, /alike in every column/],
    [{ type: 'level', clusterCount: 3 }, /has one level/],
  ]) {
    await expect(arrange(edit)).rejects.toThrow(message);
  }
  expect(await call('runs.get', { id })).toEqual(before);
});

test('edits that are asked for together are all made, in order', async () => {
  const { arrange, rename, names } = await fitted();
  await Promise.all([arrange({ type: 'split', cluster: 0 }), rename(4, 'New'), rename(1, 'Old')]);
  expect(await names()).toEqual([null, 'Old', null, null, 'New']);
});
