/** Steps through a service. They need no test runner, so a child process or a benchmark can take them too. */
import { createWriteStream, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { blobs } from './tables.ts';

/** Options for a k-means fit that does not end by itself within a test. */
export const ENDLESS = { clusters: 20, restarts: 10_000 };

/** Clusters in numeric columns, and a last column that says which each row is in. */
export function blobsCsv({ rows = 60, columns = 3, clusters = 3, seed = 1 } = {}) {
  const table = blobs({ rows, columns, clusters, seed });
  const line = (row) => [...table.columns.map(({ values }) => values[row].toFixed(4)), `g${row % clusters}`].join();
  const header = [...table.columns.map(({ name }) => name), 'class'].join();
  return [header, ...Array.from({ length: rows }, (_, row) => line(row)), ''].join('\n');
}

/** The same table. */
export function blobsArff(shape = {}) {
  const [header, ...rows] = blobsCsv(shape).split('\n');
  const labels = Array.from({ length: shape.clusters ?? 3 }, (_, index) => `g${index}`);
  const attributes = header
    .split(',')
    .map((name) => `@attribute ${name} ${name === 'class' ? `{${labels}}` : 'numeric'}`);
  return ['@relation blobs', ...attributes, '@data', ...rows].join('\n');
}

export function writeInto(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** The first truthy answer of `look`. */
export async function until(look) {
  for (;;) {
    const answer = await look();
    if (answer) return answer;
    await sleep(5);
  }
}

/** `files` is a folder for the files that it opens. */
export function stepsOf(service, files) {
  const call = (method, request = {}): Promise<never> => service.call(method, request) as Promise<never>;

  const open = async (text = blobsArff(), name = text.startsWith('@') ? 'blobs.arff' : 'blobs.csv', settings = {}) => {
    const opened = await call('datasets.open', { file: service.grantFile(writeInto(files, name, text)), settings });
    if (opened.failure) throw new Error(opened.failure.message);
    return opened.dataset;
  };
  const start = (dataset, options = { clusters: 3 }, rest = {}) => {
    const settings = { algorithm: 'kmeans', options, roles: dataset.roles, evaluation: { mode: 'training' } };
    return call('runs.start', { request: { ...settings, datasetId: dataset.id, ...rest } });
  };
  const reach = (id, ...statuses) =>
    until(async () => {
      const run = await call('runs.get', { id });
      return statuses.includes(run.status) && run;
    });
  const ended = ({ id }) => reach(id, 'done', 'failed', 'cancelled', 'interrupted');
  const run = async (...request) => ended(await start(...request));
  const download = async (method, request) => {
    const { token, name } = await call(method, request);
    await pipeline(service.offered(token).read(), createWriteStream(join(files, token)));
    return { name, path: join(files, token) };
  };
  const exported = async (id) => readFileSync((await download('runs.exportRows', { id, format: 'csv' })).path, 'utf8');
  const list = async (query = {}) => (await call('runs.list', { query })).runs;
  return { call, open, start, reach, ended, run, download, exported, list };
}

/** A run's report, and the cells of its exported rows, with numbers to 8 digits. */
export async function resultsOf({ call, exported }, runId) {
  const rounded = (cell) =>
    cell === '' || Number.isNaN(Number(cell)) ? cell : String(Number(Number(cell).toPrecision(8)));
  const rows = (await exported(runId))
    .trim()
    .split('\n')
    .map((line) => line.split(',').map(rounded).join());
  return { report: await call('results.report', { runId }), rows };
}
