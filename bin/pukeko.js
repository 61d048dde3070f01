#!/usr/bin/env node
/**
 * The `pukeko` command. It runs on the Node that started it, unless it needs SQLite and that Node is too old for it.
 * This folder is CommonJS, because starting Node's module loader would add its time to every command.
 */
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const BUNDLE = join(__dirname, '../dist/cli.cjs');
const SQLITE_NODE_API = 10;
const WORKSPACE_COMMANDS = ['serve', 'runs', 'sweep', 'backup', 'restore'];

const args = process.argv.slice(2);
const [command = ''] = args;
const opensWorkbench = command === '' || command.startsWith('-') || existsSync(command);
const needsWorkspace = opensWorkbench || WORKSPACE_COMMANDS.includes(command) || args.includes('--save');

if (!existsSync(BUNDLE)) {
  console.error('Pukeko has not been built. Run `npm ci` in its folder.');
  process.exitCode = 1;
} else if (!needsWorkspace) {
  require('./cached.js').runCached(BUNDLE, command);
} else if (Number(process.versions.napi) < SQLITE_NODE_API) {
  require('./relaunch.js').relaunch(args);
} else {
  require(BUNDLE);
}
