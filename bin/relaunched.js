/** The process that `relaunch.js` starts. It ends with its launcher, even one that is killed outright. */
import { createRequire } from 'node:module';
import { Socket } from 'node:net';
import { isMainThread, Worker } from 'node:worker_threads';

const LAUNCHER_PIPE = 3;

if (isMainThread) {
  // A thread keeps the watch, because a fit can hold this one. Windows ends a process's children by itself.
  if (process.platform !== 'win32') new Worker(new URL(import.meta.url), { execArgv: [] }).unref();
  createRequire(import.meta.url)('../dist/cli.cjs');
} else {
  const stop = () => process.kill(process.pid, 'SIGKILL');
  new Socket({ fd: LAUNCHER_PIPE }).on('end', stop).on('error', stop).resume();
}
