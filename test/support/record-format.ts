/**
 * Records a workspace and a model file of each algorithm, with what they must still give in every later version.
 * Run it once for each new format, after a build: node test/support/record-format.ts
 */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { algorithms } from '../../app/algorithms/registry.ts';
import { createService } from '../../main/service/service.ts';
import { databasePath } from '../../main/store/location.ts';
import { MIGRATIONS } from '../../main/store/migrations.ts';
import { blobsCsv, resultsOf, stepsOf, until } from './steps.ts';

process.env.PUKEKO_BUNDLES = resolve('dist');

/** With every type of column that can be exported, missing values and row weights. */
function mixedTable(rows) {
  const lines = blobsCsv({ rows, columns: 2 }).trim().split('\n').slice(1);
  const header = [
    'name string',
    'day date yyyy-MM-dd',
    'size {small,large}',
    'x numeric',
    'y numeric',
    'class {g0,g1,g2}',
  ];
  const line = (cells, row) =>
    `'kēkē ${row}',2020-0${1 + (row % 3)}-1${row % 7},${row === 5 ? '?' : row % 3 ? 'small' : 'large'},${cells}${row === 2 ? ',{2}' : ''}`;
  return ['@relation mixed', ...header.map((each) => `@attribute ${each}`), '@data', ...lines.map(line)].join('\n');
}

const target = join('test', 'fixtures', `format-${MIGRATIONS.length}`);
const workspace = mkdtempSync(join(tmpdir(), 'pukeko-record-'));
const service = createService({ workspace });
const steps = stepsOf(service, workspace);
const { call, open, run, ended, download, list } = steps;
mkdirSync(target, { recursive: true });

const [training, testing] = [await open(mixedTable(45), 'mixed.arff'), await open(mixedTable(12), 'few.arff')];
const models = {};
for (const { name, options } of algorithms) {
  const { id } = await run(training, 'clusters' in options ? { clusters: 3 } : {}, { algorithm: name });
  writeFileSync(join(target, `${name}.model.json`), readFileSync((await download('runs.exportModel', { id })).path));
  models[`${name}.model.json`] = (await ended(await call('runs.apply', { id, datasetId: testing.id }))).id;
}
await run(training, {}, { evaluation: { mode: 'test' }, testDatasetId: testing.id });
await run(training, {}, { evaluation: { mode: 'split', percent: 66, seed: 1 } });
await run(training, {}, { roles: { classColumn: 5, identifiers: [0], ignored: [1, 2, 3, 4] } });
await call('runs.annotate', { id: 1, name: 'First', note: 'A note', starred: true });
await call('preferences.set', { key: 'theme', value: 'dark' });
const arms = [{ algorithm: 'kmeans', options: {}, vary: { seed: '1,2' } }];
await call('sweeps.start', { plan: { datasets: [{ datasetId: training.id }], arms } });
await until(() => !service.busy());

const runs = [];
for (const { id, status } of await list()) {
  runs.push({ record: await call('runs.get', { id }), results: status === 'done' ? await resultsOf(steps, id) : null });
}
const lists = {};
for (const method of ['datasets.list', 'sweeps.list', 'preferences.get']) lists[method] = await call(method);
await service.close();
writeFileSync(join(target, 'expected.json'), `${JSON.stringify({ lists, runs, models })}\n`);
writeFileSync(join(target, 'pukeko.sqlite.gz'), gzipSync(readFileSync(databasePath(workspace))));
rmSync(workspace, { recursive: true });
