import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { databasePath } from '../../main/store/location.ts';
import { withConnection } from '../../main/store/sqlite.ts';

export const PUKEKO = [process.execPath, 'dist/cli.cjs'];

/** Linux lets any user make namespaces, in which to mount a small disk or to have process ids of one's own. */
export const UNSHARE = ['unshare', '--map-root-user', '--mount', '--pid', '--fork', '--kill-child'];
export const canUnshare = spawnSync(UNSHARE[0], [...UNSHARE.slice(1), 'true']).status === 0;

/** Starts a process, which is killed at the end of the test if it is still there. */
export function launch([command, ...args]) {
  const child = spawn(command, args);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, output, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, ...output })) };
}

export function query(workspace, sql) {
  return withConnection(databasePath(workspace), {}, (database) => database.prepare(sql).pluck().all());
}

export function expectSound(workspace) {
  expect(query(workspace, 'PRAGMA integrity_check')).toEqual(['ok']);
  expect(query(workspace, 'PRAGMA foreign_key_check')).toEqual([]);
}
