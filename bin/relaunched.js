/** The process that `relaunch.js` starts. It ends with its launcher, even one that is killed outright. */
const { Socket } = require('node:net');
const { join } = require('node:path');
const { isMainThread, Worker } = require('node:worker_threads');

const LAUNCHER_PIPE = 3;

if (isMainThread) {
  // A thread keeps the watch, because a fit can hold this one. Windows ends a process's children by itself.
  if (process.platform !== 'win32') new Worker(__filename, { execArgv: [] }).unref();
  require(join(__dirname, '../dist/cli.cjs'));
} else {
  const stop = () => process.kill(process.pid, 'SIGKILL');
  new Socket({ fd: LAUNCHER_PIPE }).on('end', stop).on('error', stop).resume();
}
