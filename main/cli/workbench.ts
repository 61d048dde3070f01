/** `pukeko [FILE]` and `pukeko serve`. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { PukekoError } from '../../app/errors.ts';
import { openInBrowser, serveWorkbench } from '../browser/host.ts';
import { hasDisplay, runDesktop } from '../electron/launcher.ts';
import type { Launch } from '../launch.ts';
import { workspaceDirectory } from '../store/location.ts';
import { parseArguments, type Flag } from './arguments.ts';
import { sharedFlags, threadsFromFlags } from './flags.ts';
import { tell } from './output.ts';

const PORT: Flag = { name: 'port', valueName: 'N', help: 'The port on 127.0.0.1 for a browser. Default: a free one.' };

function existingFile(name: string): string {
  const entry = statSync(name, { throwIfNoEntry: false });
  if (entry?.isFile()) return resolve(name);
  throw new PukekoError(
    entry ? `${name} is not a file. Name a table to open.` : `${name} does not exist. Check its name.`,
  );
}

function readLaunch(name: string, usage: string, summary: string, args: readonly string[]): Launch {
  const groups = [{ title: 'Options', flags: [PORT, ...sharedFlags('workspace', 'threads')] }];
  const given = parseArguments({ name, usage, summary, groups, positionals: Infinity }, args);
  return {
    workspace: workspaceDirectory(given.text('workspace')),
    threads: threadsFromFlags(given),
    port: given.integer('port', 0, 65_535),
    files: given.positionals.map(existingFile),
  };
}

export async function serveCommand(args: readonly string[]): Promise<void> {
  await serveWorkbench(
    readLaunch('serve', '[FILE...] [options]', 'Serves the workbench to a browser, and prints its address.', args),
  );
}

export async function openCommand(args: readonly string[]): Promise<void> {
  const launch = readLaunch('[FILE...]', '[options]', 'Opens the workbench in a window, or else in a browser.', args);
  const obstacle = await runDesktop(launch);
  if (!obstacle) return;
  tell(`The desktop window cannot open, because ${obstacle}. Serving the workbench to a browser instead.`);
  await serveWorkbench(launch, hasDisplay() ? openInBrowser : undefined);
}
