/** Runs the command under the Node of the `node` package, and stands in for that process. */
const { spawn } = require('node:child_process');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');

const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);

function packagedNode() {
  return join(
    dirname(createRequire(__filename).resolve('node/package.json')),
    'bin',
    process.platform === 'win32' ? 'node.exe' : 'node',
  );
}

/** @param {string[]} args */
exports.relaunch = (args) => {
  const entry = join(__dirname, 'relaunched.js');
  // Nothing is sent down the extra pipe. It closes when this process ends, however that happens.
  const child = spawn(packagedNode(), [...process.execArgv, entry, ...args], {
    stdio: ['inherit', 'inherit', 'inherit', 'pipe'],
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));

  child.on('error', () => {
    console.error(
      `The workspace needs Node 22.14 or later. This is ${process.versions.node}, and the copy that comes with Pukeko ` +
        'is missing. Run `npm rebuild node` with install scripts allowed, or install a newer Node.',
    );
    process.exit(1);
  });
  child.on('exit', (code, signal) => {
    if (signal === null) process.exit(code);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
};
