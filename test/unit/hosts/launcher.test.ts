/** bin/pukeko.js, on the Node that runs npm: that may be one which is too old for SQLite. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { callServer, serve } from '../../support/serve.ts';

const node = process.env.npm_node_execpath ?? process.execPath;
const folder = mkdtempSync(join(tmpdir(), 'pukeko-launcher-'));
const workspace = ['--workspace', join(folder, 'workspace')];
const run = (...args) => spawnSync(node, ['bin/pukeko.js', ...args], { encoding: 'utf8' });

afterAll(() => rmSync(folder, { recursive: true }));

test('a wrong port and a missing file are refused, each with its own status', () => {
  expect(run('serve', '--port', 'any', ...workspace)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--port must be'),
  });
  expect(run('serve', 'absent.arff', ...workspace)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('absent.arff does not exist'),
  });
});

test('cached bytecode is used for the same bundle, and never for a changed one', () => {
  const bundle = join(folder, 'bundle.cjs');
  const script = `require('./bin/cached.js').runCached(${JSON.stringify(bundle)}, 'greet')`;
  const greet = () => spawnSync(node, ['-e', script], { encoding: 'utf8' }).stdout;
  writeFileSync(bundle, "process.stdout.write('one')");
  expect([greet(), greet()]).toEqual(['one', 'one']);
  expect(readdirSync(join(folder, '.cache'))).toHaveLength(1);
  writeFileSync(bundle, "process.stdout.write('two')");
  expect(greet()).toBe('two');
});

describe.runIf(process.platform === 'linux')('with no display', () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' };

  test('the workbench says so, serves the file to a browser, and stops cleanly', async () => {
    writeFileSync(join(folder, 'table.csv'), 'x\n1\n');
    const server = await serve(node, ['bin/pukeko.js', join(folder, 'table.csv'), ...workspace], { env });
    const page = await (await fetch(server.url)).text();
    const pending = await callServer(server.url, 'files.takePending');
    const status = await callServer(server.url, 'workspace.status');
    expect(await server.stop('SIGINT')).toEqual([0, null]);
    expect(server.errors()).toContain('there is no display');
    expect(page).toContain('<title>Pukeko');
    expect(pending).toMatchObject([{ name: 'table.csv' }]);
    expect(status.problem).toBeNull();
  });

  test('a relaunched command ends when its launcher is killed', async () => {
    const relaunch = `require(${JSON.stringify(resolve('bin/relaunch.js'))}).relaunch(${JSON.stringify(workspace)})`;
    writeFileSync(join(folder, 'launcher.cjs'), relaunch);
    const server = await serve(node, [join(folder, 'launcher.cjs')], { env });
    // This waits for every process that holds the launcher's output.
    expect(await server.stop('SIGKILL')).toEqual([null, 'SIGKILL']);
  });
});
