import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { algorithms } from '../../app/algorithms/registry.ts';
import { pukeko as onLinux } from '../support/cli.ts';
import { callServer } from '../support/serve.ts';
import { blobsArff, blobsCsv, until, writeInto } from '../support/service.ts';
import { installed, startNode, useWine, userFolder, windowsPath } from './wine.ts';

const TABLE = 'mēasures 1.csv';
const WORKSPACE = ['--workspace', 'wörk space'];
const ENDLESS = ['kmeans', '-t', TABLE, '-N', '20', '--restarts', '100000', '--save'];

useWine();

function setUp(shape = {}) {
  const folder = userFolder();
  writeInto(folder, TABLE, blobsCsv(shape).replaceAll('\n', '\r\n'));
  const start = (...args) => startNode(folder, [installed('bin/pukeko.js'), ...args]);
  async function json(...args) {
    const { status, stdout, stderr } = await start(...args, '--json').ended;
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  const runs = async () => (await json('runs', 'list', ...WORKSPACE)).runs;
  return { folder, start, json, runs };
}

/** Waits for `look`, but not for a process that has already ended. */
function whileAlive({ child, output }, look) {
  return until(() => {
    expect(child.exitCode, output().stderr).toBeNull();
    return look();
  });
}

/** Another program, which keeps a file open and shares it with no other. */
async function holdOpen(folder, name) {
  const exclusive = 0x10000000;
  const script = `fs.openSync(process.argv[1], ${exclusive}); console.log('open'); setInterval(() => {}, 1000)`;
  const holder = startNode(folder, ['-e', script, name]);
  await whileAlive(holder, () => holder.output().stdout);
  return () => (holder.child.kill('SIGKILL'), holder.ended);
}

const withoutTimes = (value) => JSON.parse(JSON.stringify(value, (key, each) => (/seconds$/i.test(key) ? 0 : each)));

test.each(algorithms.map(({ name }) => name))('%s gives the same result as on Linux, to the last bit', async (name) => {
  const { folder, json } = setUp({ rows: 300, columns: 5 });
  const args = [name, '-t', TABLE, '-c', 'last', '--threads', '2'];
  const here = onLinux(folder, [...args, '--json']);
  expect(withoutTimes(await json(...args))).toEqual(withoutTimes(JSON.parse(here.stdout)));
});

test('a prepared table that is large enough for helper threads does too', async () => {
  const { folder, json } = setUp({ rows: 100_000, columns: 8 });
  const args = ['em', '-t', TABLE, '-c', 'last', '-N', '6', '--threads', '2'];
  args.push('--prepare', 'scale=robust', '--prepare', 'components=5');
  expect(withoutTimes(await json(...args))).toEqual(
    withoutTimes(JSON.parse(onLinux(folder, [...args, '--json']).stdout)),
  );
});

test('the usual workspace is under AppData, and Linux reads what Windows saved there', async () => {
  const { folder, json } = setUp();
  const saved = await json('kmeans', '-t', windowsPath(join(folder, TABLE)), '-N', '3', '--save');
  const users = join(folder, '..');
  const workspaces = readdirSync(users).map((user) => join(users, user, 'AppData/Roaming/Pukeko/workspace'));
  const workspace = workspaces.find((path) => existsSync(path));
  expect(JSON.parse(onLinux(folder, ['runs', 'show', '1', '--json', '--workspace', workspace]).stdout)).toEqual(saved);
});

test('a file that another program has open is left whole, and is replaced once that lets go', async () => {
  const { folder, start, json } = setUp();
  await json('backup', 'côpy.sqlite', ...WORKSPACE);
  writeInto(folder, 'résult.csv', 'earlier');
  for (const [name, args] of [
    ['résult.csv', ['kmeans', '-t', TABLE, '--save', '--out', 'résult.csv', ...WORKSPACE]],
    ['côpy.sqlite', ['backup', 'côpy.sqlite', ...WORKSPACE]],
  ]) {
    const before = readFileSync(join(folder, name));
    const release = await holdOpen(folder, name);
    const { status, stderr } = await start(...args).ended;
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(`${name}.*has it open`) });
    expect(readFileSync(join(folder, name)).equals(before)).toBe(true);
    await release();
    await json(...args);
    expect(readFileSync(join(folder, name)).equals(before)).toBe(false);
  }
  expect(readdirSync(folder).filter((name) => /\.part/.test(name))).toEqual([]);
});

test('two sweeps make and fill one workspace at once', async () => {
  const { json, runs } = setUp({ rows: 3000 });
  const sweep = (seeds) => json('sweep', 'kmeans', '-t', TABLE, '--vary', 'N=2..4', '--vary', seeds, ...WORKSPACE);
  const told = (await Promise.all([sweep('S=1..4'), sweep('S=5..8')])).flatMap((each) => each.runs);
  expect(told.map(({ status }) => status)).toEqual(Array(24).fill('done'));
  expect(await runs()).toEqual(told.sort((a, b) => a.id - b.id));
});

test('a run is interrupted once its process is killed, and earlier runs are whole', async () => {
  const { start, json, runs } = setUp({ rows: 3000 });
  const first = await json('kmeans', '-t', TABLE, '--save', ...WORKSPACE);
  const fit = start(...ENDLESS, ...WORKSPACE);
  await whileAlive(fit, async () => (await runs())[1]?.status === 'running');
  fit.child.kill('SIGKILL');
  await fit.ended;
  await expect.poll(async () => (await runs())[1].status, { timeout: 60_000 }).toBe('interrupted');
  expect(await json('runs', 'show', '1', ...WORKSPACE)).toEqual(first);
});

test('Ctrl+C keeps a run as cancelled, even under the launcher that an older Node uses', async () => {
  const { folder, runs } = setUp({ rows: 3000 });
  const relaunch = `require(${JSON.stringify(installed('bin/relaunch.js'))}).relaunch(process.argv.slice(2))`;
  const fit = startNode(folder, [windowsPath(writeInto(folder, 'launcher.cjs', relaunch)), ...ENDLESS, ...WORKSPACE]);
  await whileAlive(fit, async () => (await runs())[0]?.status === 'running');
  fit.pressCtrlC();
  expect(await fit.ended).toMatchObject({ status: 1, stderr: expect.stringContaining('keeps it as run 1') });
  expect(await runs()).toMatchObject([{ status: 'cancelled' }]);
});

test('the browser host serves its page, runs a fit, and follows a restore by another process', async () => {
  const { folder, start, json } = setUp();
  await json('backup', 'empty.sqlite', ...WORKSPACE);
  const server = start('serve', windowsPath(writeInto(folder, 'tāble.arff', blobsArff())), ...WORKSPACE);
  const url = await whileAlive(server, () => /^(http\S+)\r?\n/.exec(server.output().stdout)?.[1]);
  const call = (method, request) => callServer(url, method, request);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).status).toBe(200);

  const [file] = await call('files.takePending');
  const { dataset } = await call('datasets.open', { file, settings: {} });
  const settings = { algorithm: 'kmeans', options: {}, roles: dataset.roles, evaluation: { mode: 'training' } };
  const { id } = await call('runs.start', { request: { ...settings, datasetId: dataset.id } });
  await until(async () => (await call('runs.get', { id })).finishedAt);
  expect(await call('runs.get', { id })).toMatchObject({ status: 'done' });

  const { previous } = await json('restore', 'empty.sqlite', ...WORKSPACE);
  expect(await call('datasets.list')).toEqual([]);
  await json('restore', previous, ...WORKSPACE);
  expect(await call('datasets.list')).toMatchObject([{ name: 'tāble.arff', runCount: 1 }]);
  server.pressCtrlC();
  expect((await server.ended).status).toBe(0);
});

test('a damaged database is replaced by a backup, unless another program has it open', async () => {
  const { folder, start, json, runs } = setUp();
  await json('kmeans', '-t', TABLE, '--save', ...WORKSPACE);
  await json('backup', 'copy.sqlite', ...WORKSPACE);
  const database = writeInto(join(folder, WORKSPACE[1]), 'pukeko.sqlite', 'spoilt'.repeat(1000));
  const release = await holdOpen(folder, windowsPath(database));
  expect(await start('restore', 'copy.sqlite', ...WORKSPACE).ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Nothing was restored.*(locked|has it open)/),
  });
  await release();
  await json('restore', 'copy.sqlite', ...WORKSPACE);
  expect(await runs()).toMatchObject([{ id: 1, status: 'done' }]);
});
