import { expect, test } from 'vitest';
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { expandArms, parseValues } from '../../../app/experiments/grid.ts';
import { agreementOf } from '../../../app/experiments/settings.ts';
import { blobsArff, ENDLESS, startService, until } from '../../support/service.ts';

const number = { type: 'number', label: 'Size', help: '', default: 1 };
const arm = (vary, options = {}, algorithm = 'kmeans') => ({ algorithm, options, vary });
const planOf = (datasets, ...arms) => ({ datasets: datasets.map(({ id }) => ({ datasetId: id })), arms });
const atRest = ({ call }, id) =>
  until(async () => {
    const sweep = await call('sweeps.get', { id });
    return sweep.state !== 'running' && sweep;
  });

test.each([
  ['2..5', [2, 3, 4, 5]],
  ['2..9:3', [2, 5, 8]],
  [' 7, 1 .. 2, 7,', [7, 1, 2]],
  ['0.1..0.3:0.1', [0.1, 0.2, 0.3]],
  ['-0.3..0.1:0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
  ['-1,1e-6', [-1, 1e-6]],
])('"%s" lists its values', (text, values) => {
  expect(parseValues(number, text)).toEqual(values);
});

test.each([
  [{ N: '5..2' }, /must rise/],
  [{ N: '2..5:0' }, /must rise/],
  [{ N: '2-5' }, /range such as 2\.\.10/],
  [{ N: '' }, /give the values/],
  [{ N: '0..3' }, /-N \(--clusters\) must be/],
  [{ N: '1..1e12' }, /at most 2000/],
  [{ N: '1..100', S: '1..100' }, /10000 runs/],
  [{ init: 'random,best' }, /must be one of/],
  [{ cluster: '2' }, /Did you mean "?clusters/],
])('%j is refused', (vary, message) => {
  expect(() => expandArms([arm(vary)], 1)).toThrow(message);
});

test('flags and long names make the same grid, of every combination', () => {
  const [grid] = expandArms([arm({ N: '2,3', init: 'random,kmeans++' }, { seed: 4 })], 1);
  expect(grid.map(({ clusters, init, seed }) => `${clusters} ${init} ${seed}`)).toEqual([
    '2 random 4',
    '2 kmeans++ 4',
    '3 random 4',
    '3 kmeans++ 4',
  ]);
  expect(expandArms([arm({ clusters: '2,3', init: 'random,kmeans++' }, { seed: 4 })], 1)).toEqual([grid]);
  expect(Object.keys(grid[0])).toEqual(Object.keys(algorithmNamed('kmeans').options));
});

test('stability is the agreement over all pairs of seeds', () => {
  const [halves, renamed, crossed] = [Int32Array.of(0, 0, 1, 1), Int32Array.of(1, 1, 0, 0), Int32Array.of(0, 1, 0, 1)];
  const { mean, minimum, maximum } = agreementOf([halves, renamed, crossed]);
  expect([mean, minimum, maximum].map((value) => +value.toFixed(9))).toEqual([0, -0.5, 1]);
  expect(agreementOf([halves])).toBeNull();
});

test('a sweep covers datasets, algorithms, options and seeds, and gives what single runs give', async () => {
  const bench = startService();
  const datasets = [await bench.open(), await bench.open(blobsArff({ seed: 2 }), 'second.arff')];
  const plan = planOf(datasets, arm({ clusters: '3,8', seed: '1..3' }, { restarts: 5 }), arm({}, {}, 'pca'));
  expect(await bench.call('sweeps.check', { plan })).toEqual({ runCount: 14, problem: null });
  const sweep = await atRest(bench, (await bench.call('sweeps.start', { plan })).id);
  expect(sweep).toMatchObject({ state: 'finished', counts: { done: 14 }, varied: ['clusters', 'seed'] });
  expect(sweep.settings.map(({ values, runIds }) => [values.clusters, runIds.length])).toEqual([
    [3, 3],
    [8, 3],
    [undefined, 1],
    [3, 3],
    [8, 3],
    [undefined, 1],
  ]);

  const singles = [];
  for (const seed of [1, 2, 3]) singles.push(await bench.run(datasets[0], { clusters: 8, restarts: 5, seed }));
  expect(sweep.runs.slice(3, 6).map(({ metrics }) => metrics)).toEqual(singles.map(({ metrics }) => metrics));
  const errors = singles.map(({ metrics }) => metrics.squaredError);
  expect(sweep.settings[1].metrics.squaredError).toEqual({
    mean: expect.closeTo((errors[0] + errors[1] + errors[2]) / 3, 10),
    minimum: Math.min(...errors),
    maximum: Math.max(...errors),
  });
  const stability = await bench.call('sweeps.stability', { id: sweep.id });
  const [three, eight, projection] = sweep.settings.map(({ id }) => stability[id]?.mean);
  expect([three, eight < 0.95, projection]).toEqual([1, true, undefined]);
});

test('a cancelled sweep resumes in another service without redoing finished runs', async () => {
  const first = startService(undefined, 1);
  const dataset = await first.open(blobsArff({ rows: 3000 }));
  const plan = planOf([dataset], arm({ clusters: '2' }), arm({}, ENDLESS), arm({ clusters: '3,4' }));
  const { id } = await first.call('sweeps.start', { plan });
  await first.reach(2, 'running');
  expect(await first.call('jobs.list')).toMatchObject([{ sweepId: id, progress: { message: '1 of 4 runs' } }]);

  const second = startService(first.workspace);
  await expect(second.call('sweeps.cancel', { id })).rejects.toThrow(/Another window or command/);
  expect(await first.call('sweeps.cancel', { id })).toMatchObject({
    state: 'stopped',
    counts: { done: 1, cancelled: 3 },
  });
  const finished = await first.call('runs.get', { id: 1 });
  await first.call('runs.delete', { ids: [2] });
  await second.call('sweeps.resume', { id });
  expect(await atRest(second, id)).toMatchObject({ state: 'finished', runCount: 3, counts: { done: 3 } });
  expect(await second.call('runs.get', { id: 1 })).toEqual(finished);
});

test('runs that fail do not stop a sweep, and a sweep goes with its last run', async () => {
  const bench = startService();
  const datasets = [await bench.open('@relation words\n@attribute note string\n@data\na\nb\n'), await bench.open()];
  const { id } = await bench.call('sweeps.start', { plan: planOf(datasets, arm({ seed: '1,2' })) });
  expect(await atRest(bench, id)).toMatchObject({ state: 'finished', counts: { failed: 2, done: 2 } });
  await bench.call('runs.delete', { ids: [1, 2, 3, 4] });
  expect(await bench.call('sweeps.list')).toEqual([]);
});
