/** Runs the command under the Node of the `node` package, and stands in for that process. */
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);

function packagedNode() {
  const require = createRequire(import.meta.url);
  return join(dirname(require.resolve('node/package.json')), require('node/package.json').bin.node);
}

/** @param {string[]} args */
export function relaunch(args) {
  const entry = fileURLToPath(new URL('relaunched.js', import.meta.url));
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
}
