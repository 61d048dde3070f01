#!/usr/bin/env node
/** The `pukeko` command. It runs on the Node that started it, unless it needs SQLite and that Node is too old for it. */
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
// An import of node:fs would load its streams and promises, and this file's time is added to every command.
const { existsSync } = require('node:fs');

const SQLITE_NODE_API = 10;
const WORKSPACE_COMMANDS = ['serve', 'runs', 'sweep', 'backup', 'restore'];

/** @param {string[]} args */
function needsWorkspace(args) {
  const [first] = args;
  const opensWorkbench = first === undefined || first.startsWith('-') || existsSync(first);
  return opensWorkbench || WORKSPACE_COMMANDS.includes(first) || args.includes('--save');
}

const args = process.argv.slice(2);
if (!existsSync(new URL('../dist/cli.cjs', import.meta.url))) {
  console.error('Pukeko has not been built. Run `npm ci` in its folder.');
  process.exitCode = 1;
} else if (Number(process.versions.napi) < SQLITE_NODE_API && needsWorkspace(args)) {
  const { relaunch } = await import('./relaunch.js');
  relaunch(args);
} else {
  require('../dist/cli.cjs');
}
