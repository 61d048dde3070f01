/** Runs the command under the Node of the `node` package, and stands in for that process. */
const { spawn } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
const NODE = join('node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');

function giveUp() {
  console.error(
    `The workspace needs Node 22.14 or later. This is ${process.versions.node}, and the copy that comes with Pukeko ` +
      'is missing or cannot run. Run `npm rebuild node` with install scripts allowed, or install a newer Node.',
  );
  process.exit(1);
}

/** @param {string[]} args */
exports.relaunch = (args) => {
  const node = module.paths.map((folder) => join(folder, NODE)).find((path) => existsSync(path));
  if (!node) return giveUp();
  // Nothing is sent down the extra pipe. It closes when this process ends, however that happens.
  const child = spawn(node, [...process.execArgv, join(__dirname, 'relaunched.js'), ...args], {
    stdio: ['inherit', 'inherit', 'inherit', 'pipe'],
  });
  // On Windows the console tells both processes, and `kill` would end the child before it could save anything.
  for (const signal of SIGNALS) process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  child.on('error', giveUp);
  child.on('exit', (code, signal) => {
    if (signal === null) process.exit(code);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
};
