/** The packaged app itself, as it is shipped: no inspector, and every fuse as it was set. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium } from '@playwright/test';
import { twoGroups } from '../../support/two-groups.ts';
import { PACKAGED_APP, ROOT_FLAGS } from '../support/desktop-host.ts';
import { expect, test } from '../support/fixtures.ts';

test('the fuses are set', async () => {
  const wire = await getCurrentFuseWire(PACKAGED_APP);
  const state = (name) => String.fromCharCode(wire[FuseV1Options[name]]);
  const off = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'];
  expect(off.map(state)).toEqual(['0', '0', '0']);
  expect(['OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation'].map(state)).toEqual(['1', '1']);
});

test('the package holds only what it runs', async ({ workbench }) => {
  const files = await workbench.host.inMain(({ app }) => {
    const { readdirSync } = process.mainModule.require('node:fs');
    const { join } = process.mainModule.require('node:path');
    const list = (folder) =>
      readdirSync(join(app.getAppPath(), folder), { withFileTypes: true }).flatMap((entry) =>
        entry.isDirectory() ? list(`${folder}${entry.name}/`) : [folder + entry.name],
      );
    return list('');
  });
  const plentiful = /^dist\/renderer\/assets\/.*\.(js|css|svg|png|woff2)$|^node_modules\/better-sqlite3\/lib\/.*\.js$/;
  expect(files.filter((file) => !plentiful.test(file)).sort()).toEqual([
    'LICENSE',
    'dist/electron.cjs',
    'dist/helper.cjs',
    'dist/icon.png',
    'dist/licenses/main.txt',
    'dist/licenses/renderer.txt',
    'dist/preload.cjs',
    'dist/renderer/index.html',
    'dist/worker.cjs',
    'node_modules/better-sqlite3/LICENSE',
    'node_modules/better-sqlite3/package.json',
    `node_modules/better-sqlite3/prebuilds/${process.platform}-${process.arch}.node`,
    'package.json',
  ]);
});

test("only SQLite's binary is outside the archive", async ({ workbench }) => {
  const archive = await workbench.host.inMain(({ app }) => app.getAppPath());
  const entries = readdirSync(`${archive}.unpacked`, { recursive: true, withFileTypes: true });
  expect(entries.filter((entry) => entry.isFile()).map(({ name }) => name)).toEqual([
    `${process.platform}-${process.arch}.node`,
  ]);
});

test('a whole session asks nothing of the network, and quits cleanly', async ({ workbench }) => {
  const log = workbench.writeFile('network.json', '');
  const flags = [`--workspace=${workbench.folder}/shipped`, `--log-net-log=${log}`, '--remote-debugging-port=0'];
  const app = spawn(PACKAGED_APP, [...ROOT_FLAGS, ...flags, workbench.writeFile('two-groups.arff', twoGroups())]);
  const exited = once(app, 'exit');
  let output = '';
  app.stderr.on('data', (text) => (output += text));
  try {
    await expect.poll(() => output).toContain('ws://');
    const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(output)[0], { noDefaults: true })).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await page.getByRole('button', { name: 'Find clusters' }).click();
    await expect(page.getByRole('heading', { name: /clusters in 60 rows/ })).toBeVisible({ timeout: 60_000 });
    await page.keyboard.press('F1');
    await page.getByLabel('Search the help').pressSequentially('mispelt wrods ');
    await page.evaluate(() => void setTimeout(() => window.close()));
    expect(await exited).toEqual([0, null]);
  } finally {
    app.kill('SIGKILL');
  }

  // Chromium logs every request, look-up and socket of every process here, whether or not it succeeds.
  const { constants, events } = JSON.parse(readFileSync(log, 'utf8'));
  const names = Object.fromEntries(Object.entries(constants.logEventTypes).map(([name, type]) => [type, name]));
  const outgoing = /^(URL_REQUEST|HOST_RESOLVER|DNS_TRANSACTION|TCP_CONNECT|UDP_CONNECT)/;
  expect(
    events.filter(({ type }) => outgoing.test(names[type])).map(({ type, params }) => [names[type], params]),
  ).toEqual([]);
});
