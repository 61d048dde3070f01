/** `pukeko [FILE]` and `pukeko serve`. */
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { openInBrowser, serveWorkbench } from '../browser/host.ts';
import { hasDisplay, runDesktop } from '../electron/launcher.ts';
import type { Launch } from '../launch.ts';
import { workspaceDirectory } from '../store/location.ts';

function readLaunch(args: readonly string[]): Launch {
  const { values, positionals } = parseArgs({
    args: [...args],
    options: { workspace: { type: 'string' }, threads: { type: 'string' }, port: { type: 'string' } },
    allowPositionals: true,
  });
  return {
    workspace: resolve(workspaceDirectory(values.workspace)),
    threads: values.threads ? Number(values.threads) : undefined,
    port: Number(values.port ?? 0),
    files: positionals.map((file) => resolve(file)),
  };
}

export async function serveCommand(args: readonly string[]): Promise<void> {
  await serveWorkbench(readLaunch(args));
}

export async function openCommand(args: readonly string[]): Promise<void> {
  const launch = readLaunch(args);
  const obstacle = await runDesktop(launch);
  if (!obstacle) return;
  console.error(`The desktop window cannot open, because ${obstacle}. Serving the workbench to a browser instead.`);
  await serveWorkbench(launch, hasDisplay() ? openInBrowser : undefined);
}
