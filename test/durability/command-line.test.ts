import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pukeko } from '../support/cli.ts';
import { blobsArff, blobsCsv, NO_ROLES, startService, temporaryFolder, writeInto } from '../support/service.ts';

function setUp() {
  const folder = temporaryFolder();
  writeInto(folder, 'blobs.arff', blobsArff());
  const run = (line) => pukeko(folder, line.split(' '));
  return { folder, run, json: (line) => JSON.parse(run(`${line} --json`).stdout) };
}

test('runs show prints what the run printed, and the window opens that run and its dataset', async () => {
  const { folder, run } = setUp();
  for (const [id, line, style] of [
    [1, 'kmeans -t blobs.arff -N 3 -c last', ''],
    [2, 'em -t blobs.arff -N 2 --split 70', ' --json'],
    [3, 'kmeans -t blobs.arff -p 1', ''],
  ]) {
    const { status, stdout } = run(`${line} --save${style}`);
    expect(status).toBe(0);
    expect(run(`runs show ${id}${style}`).stdout).toBe(stdout);
  }
  const window = startService(join(folder, 'workspace'));
  expect(await window.open()).toMatchObject({ id: 1, runCount: 3 });
  const saved = await window.call('runs.get', { id: 2 });
  const again = await window.ended(await window.call('runs.start', { request: saved.request }));
  expect(await window.exported(again.id)).toBe(await window.exported(2));
});

test("a run's command line repeats it: import settings, roles, transposing and samples", async () => {
  const { call, open, run, download, files } = startService();
  const numbered = blobsCsv()
    .trim()
    .split('\n')
    .map((line, row) => `${row || 'id'},${line}`);
  const ids = await open(numbered.join('\n'), 'ids.csv');
  expect(ids.roles.identifiers).toEqual([0]);
  const headless = await open(blobsCsv().replaceAll(',', ';').replace(/.*\n/, ''), 'bare.csv', { headerRow: 0 });
  const sample = await call('samples.open', { name: 'birds' });
  const exported = await download('datasets.export', { id: sample.id, format: 'arff' });
  copyFileSync(exported.path, join(files, exported.name));

  for (const { commandLine, metrics } of [
    await run(ids, { clusters: 3 }, { roles: { ...NO_ROLES, ignored: [2] } }),
    await run(headless, { seed: 4 }, { evaluation: { mode: 'split', percent: 50, seed: 2 } }),
    await run(await call('datasets.transpose', { id: ids.id }), { clusters: 2 }),
    await run(sample),
  ]) {
    const { stdout, stderr } = pukeko(files, [...commandLine.split(' ').slice(1), '--json']);
    expect(JSON.parse(stdout || '{}').metrics, `${commandLine}\n${stderr}`).toEqual(metrics);
  }
});

test('a sweep is listed, compared, deleted, backed up and restored', () => {
  const { folder, run, json } = setUp();
  const { runs } = json('sweep kmeans -t blobs.arff -c last --restarts 5 --vary N=2..3 --vary S=1,2');
  expect(runs.map(({ id, status, options }) => [id, status, options.clusters, options.seed].join())).toEqual([
    '1,done,2,1',
    '2,done,2,2',
    '3,done,3,1',
    '4,done,3,2',
  ]);
  expect(json('runs list').runs).toEqual(runs);
  const { differingOptions, adjustedRand } = json('runs compare 3 4 1');
  expect(differingOptions).toEqual(['clusters', 'seed']);
  expect(adjustedRand[0]).toEqual([1, 1, expect.closeTo(runs[0].metrics.adjustedRand, 10)]);

  expect(run('backup copy.sqlite').status).toBe(0);
  expect(run('runs delete 1 2').status).toBe(0);
  expect(run('runs list').stdout.match(/^ ?\d/gm)).toEqual([' 3', ' 4']);
  expect(run('runs restore 2 3')).toMatchObject({
    stdout: 'Restored 1 run.\n',
    stderr: 'Warning: Run 3 was not deleted.\n',
  });
  expect(run('restore copy.sqlite').status).toBe(0);
  expect(json('runs list').runs).toEqual(runs);

  for (const target of ['blobs.arff', 'workspace/pukeko.sqlite']) {
    const before = readFileSync(join(folder, target));
    expect(run(`backup ${target}`)).toMatchObject({ status: 1, stderr: expect.stringContaining('Name another file') });
    expect(readFileSync(join(folder, target)).equals(before)).toBe(true);
  }
});

test.each([
  ['sweep kmeans -t blobs.arff --vary N', 2, /as in N=2\.\.10/],
  ['sweep kmeans -t blobs.arff -N 3 --vary clusters=2,3', 2, /given twice/],
  ['sweep -t blobs.arff', 2, /Name the algorithm/],
  ['runs lsit', 2, /Did you mean "?list/],
  ['runs compare 1', 2, /id is missing/],
  ['runs show 7', 1, /no run 7/],
])('"%s" is refused', (line, status, message) => {
  expect(setUp().run(line)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});
