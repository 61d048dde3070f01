/** Installs and builds whatever is missing or stale. It runs before anything is installed, so it is plain Node 20. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['app', 'main', 'renderer', 'docs', 'build'];

/**
 * @param {string} path
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

function isInstalled() {
  const installed = packagesOf('node_modules/.package-lock.json');
  const complete = Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
  return complete && existsSync('node_modules/node/bin/node');
}

function isBuilt() {
  const built = statSync('dist/.built', { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const paths = SOURCES.filter((folder) => existsSync(folder)).flatMap((folder) => [
    folder,
    ...readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  ]);
  return [...paths, 'package.json', 'package-lock.json'].every((path) => statSync(path).mtimeMs <= built);
}

/** @param {string} command */
function run(command) {
  // Its output goes to stderr, because stdout is for the command that follows.
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`Set-up stopped, because \`${command}\` failed. The reason is above.`);
  process.exit(1);
}

if (!isInstalled()) {
  console.error('Installing and building Pukeko. This is needed once.');
  // npm warns that some tools want a newer Node. They get it, from the `node` package.
  run('npm ci --include=dev --loglevel=error --no-audit --no-fund');
}
if (!isBuilt()) {
  console.error('Building Pukeko.');
  run('npm run build --silent');
}
