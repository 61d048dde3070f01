/** The last commit, set up as a user would: outside the checkout, with no Python, make or compiler to be found. */
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { callServer, serve } from '../support/serve.ts';
import { twoGroups } from '../support/two-groups.ts';

const root = mkdtempSync(join(tmpdir(), 'pukeko-install-'));
const clone = join(root, 'a clone');
const table = join(root, 'two-groups.arff');
const programs = join(root, 'programs');
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|PUKEKO_|NODE_ENV$)/.test(name))),
  PATH: programs,
  PUKEKO_WORKSPACE: join(root, 'workspace'),
  DISPLAY: '',
  WAYLAND_DISPLAY: '',
  npm_config_prefer_offline: 'true',
};

const CONSUMER = `
const model = pukeko.kmeans(pukeko.readTable(${JSON.stringify(table)}), { clusters: 2 });
const count: number = model.clusterCount;
// @ts-expect-error The options are typed.
void (() => pukeko.kmeans([[1]], { clusters: 'two' }));
console.log(count);
`;

async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Runs the workbench until it has served its page, script and history. */
async function visit(cwd, command, args, variables = {}) {
  const server = await serve(command, args, { cwd, env: { ...env, ...variables }, detached: true });
  try {
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(server.url)).text());
    expect((await fetch(new URL(script, server.url))).status).toBe(200);
    return { ...(await callServer(server.url, 'runs.list', { query: {} })), url: server.url, errors: server.errors() };
  } finally {
    await server.interrupt();
  }
}

/** Leaves out the checkout's own Node, which npm has put first on the path. */
function systemProgram(name) {
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

beforeAll(async () => {
  mkdirSync(programs);
  // The last three are for git's own scripts.
  for (const name of ['node', 'npm', 'git', 'sh', 'basename', 'sed', 'uname'])
    symlinkSync(systemProgram(name), join(programs, name));
  writeFileSync(table, twoGroups());
  await run(root, 'git', 'clone', '--quiet', resolve('.'), clone);
});
afterAll(() => rmSync(root, { recursive: true }));

describe('npm start in a fresh clone', () => {
  test('installs, builds and serves, and changes no tracked file', async () => {
    expect((await visit(clone, 'npm', ['start', '--silent'])).errors).toContain('there is no display');
    expect(await run(clone, 'git', 'status', '--porcelain')).toBe('');
    expect(existsSync(join(clone, 'node_modules/better-sqlite3/build'))).toBe(false);
  });

  test('leaves a clone whose tests run', async () => {
    await run(clone, 'npm', 'test', '--', 'test/unit/workspace/formats.test.ts');
  });

  test('gives up on a download of Electron that stalls, and opens a browser', async () => {
    let asked = false;
    const mirror = createServer((socket) => (asked = Boolean(socket.resume().on('error', () => undefined))));
    await once(mirror.listen(0, '127.0.0.1'), 'listening');
    writeFileSync(join(programs, 'xdg-open'), `#!/bin/sh\nprintf %s "$1" > "${root}/opened"\n`, { mode: 0o755 });
    const { errors, url } = await visit(clone, 'npm', ['start', '--silent'], {
      DISPLAY: ':test',
      ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
      electron_config_cache: join(root, 'electron-cache'),
    });
    mirror.close();
    expect(asked).toBe(true);
    expect(errors).toMatch(/^Downloading Electron.*could not be downloaded.*binary is not installed/s);
    await expect.poll(() => readFileSync(join(root, 'opened'), 'utf8')).toBe(url);
  });
});

describe.each([
  ['tarball', async () => join(clone, (await run(clone, 'npm', 'pack', '--silent')).trim())],
  ['git URL', () => `git+${pathToFileURL(resolve('.'))}`],
])('the package from a %s', (name, source) => {
  const project = join(root, name);
  const pukeko = join(project, 'node_modules/.bin/pukeko');

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    await run(project, 'npm', 'install', await source());
  });

  test.each(['kmeans', 'em', 'xmeans'])('runs %s', async (algorithm) => {
    const { assignments } = JSON.parse(await run(project, pukeko, algorithm, '-t', table, '--json'));
    expect(assignments).toHaveLength(60);
    expect(assignments[0]).not.toBe(assignments[1]);
  });

  test('saves a run, and serves it to a browser', async () => {
    const { runId } = JSON.parse(await run(project, pukeko, 'pca', '-t', table, '--json', '--save'));
    const { runs } = await visit(project, pukeko, []);
    expect(runs[0]).toMatchObject({ id: runId, algorithm: 'pca', status: 'done' });
  });

  test.each([
    ['mts', "import * as pukeko from 'pukeko';"],
    ['cts', "import pukeko = require('pukeko');"],
  ])('has a typed library for a .%s file', async (extension, head) => {
    writeFileSync(join(project, `use.${extension}`), `${head}\n${CONSUMER}`);
    const compiler = resolve('node_modules/typescript/bin/tsc');
    await run(project, 'node', compiler, '--strict', '--module', 'node16', `use.${extension}`);
    expect(await run(project, 'node', `use.${extension.replace('ts', 'js')}`)).toBe('2\n');
  });
});
