import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { blobsArff, startService, temporaryFolder, until, writeInto } from '../support/service.ts';
import { canUnshare, expectSound, launch, PUKEKO, query, UNSHARE } from './processes.ts';

const ENDLESS = ['-N', '20', '--restarts', '10000'];

function setUp(rows = 3000) {
  const folder = temporaryFolder();
  const workspace = join(folder, 'workspace');
  const file = writeInto(folder, 'blobs.arff', blobsArff({ rows }));
  return { workspace, file, pukeko: (...args) => [...PUKEKO, ...args, '--workspace', workspace] };
}

const running = ({ list }) => until(async () => (await list({ status: 'running' }))[0]);

test('processes that make and fill one workspace at once lose nothing, and store a table once', async () => {
  const { workspace, file, pukeko } = setUp(40_000);
  const sweep = (seeds) => pukeko('sweep', 'kmeans', '-t', file, '--vary', 'N=2..4', '--vary', `S=${seeds}`, '--json');
  const commands = [sweep('1..5'), sweep('6..10'), pukeko('kmeans', '-t', file, '--save', '--json')];
  const ends = await Promise.all(commands.map((command) => launch(command).ended));
  expect(ends.map(({ status, stderr }) => status && stderr)).toEqual([0, 0, 0]);
  const [first, second, single] = ends.map(({ stdout }) => JSON.parse(stdout));

  const { list, call, service } = startService(workspace);
  const summary = ({ id, status, metrics }) => [id, { status, metrics }];
  const told = [...first.runs, ...second.runs, { ...single, id: single.runId, status: 'done' }];
  expect(told).toHaveLength(31);
  expect(Object.fromEntries((await list()).map(summary))).toEqual(Object.fromEntries(told.map(summary)));
  expect(await call('datasets.list')).toMatchObject([{ runCount: 31 }]);
  await service.close();
  expectSound(workspace);
  expect(query(workspace, 'SELECT count(*) FROM blobs')).toEqual([32]);
});

test('a run is left alone while its process lives, even suspended, and is interrupted once that is killed', async () => {
  const { workspace, file, pukeko } = setUp();
  const window = startService(workspace);
  const { child } = launch(pukeko('kmeans', '-t', file, ...ENDLESS, '--save'));
  const { id } = await running(window);
  await sleep(100);
  child.kill('SIGSTOP');
  const listed = await launch(pukeko('runs', 'list', '--json')).ended;
  expect(JSON.parse(listed.stdout).runs).toMatchObject([{ id, status: 'running' }]);
  child.kill('SIGKILL');
  expect(await window.ended({ id })).toMatchObject({ status: 'interrupted', reason: expect.stringMatching(/stopped/) });
});

test.skipIf(!canUnshare)(
  'an owner is judged rightly across process namespaces, where every one is process 1',
  async () => {
    const { workspace, file, pukeko } = setUp();
    const window = startService(workspace);
    const { child, ended } = launch([...UNSHARE, ...pukeko('kmeans', '-t', file, ...ENDLESS, '--save')]);
    await running(window);
    await window.service.close();
    const status = async () =>
      JSON.parse((await launch([...UNSHARE, ...pukeko('runs', 'list', '--json')]).ended).stdout).runs[0].status;
    expect(await status()).toBe('running');
    child.kill('SIGKILL');
    await ended;
    expect(await status()).toBe('interrupted');
  },
);

test('Ctrl-C keeps the run as cancelled, even when it arrives twice', async () => {
  const { workspace, file, pukeko } = setUp();
  const window = startService(workspace);
  const { child, ended } = launch(pukeko('kmeans', '-t', file, ...ENDLESS, '--save', '--json'));
  const { id } = await running(window);
  child.kill('SIGINT');
  await sleep(1);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ stdout: '', stderr: expect.stringContaining(`keeps it as run ${id}`) });
  expect(await window.call('runs.get', { id })).toMatchObject({ status: 'cancelled', reason: 'Cancelled.' });
});

test.each(['SIGINT', 'SIGKILL'])(
  'a sweep that %s stopped resumes to the runs of one that was never stopped',
  async (signal) => {
    const { workspace, file, pukeko } = setUp();
    const window = startService(workspace);
    const sweep = pukeko(
      'sweep',
      'kmeans',
      '-t',
      file,
      '--vary',
      'N=6..9',
      '--vary',
      'S=1..8',
      '--restarts',
      '100',
      '--json',
    );
    const { child, ended } = launch(sweep);
    await until(async () => (await window.list({ status: 'done' })).length > 0);
    child.kill(signal);
    const { stderr } = await ended;
    if (signal === 'SIGINT') expect(stderr).toContain('pukeko sweep resume 1');
    await until(async () => (await window.call('sweeps.get', { id: 1 })).state === 'stopped');

    const results = async (command) =>
      JSON.parse((await launch(command).ended).stdout).runs.map(({ status, options, metrics }) => ({
        status,
        options,
        metrics,
      }));
    expect(await results(pukeko('sweep', 'resume', '1', '--json'))).toEqual(await results(sweep));
  },
);
