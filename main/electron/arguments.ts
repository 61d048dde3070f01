import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { Launch } from '../launch.ts';
import { workspaceDirectory } from '../store/location.ts';

/** Flags that are not ours are Chromium's. A Linux file manager may give a file as a URL. */
export function readDesktopArguments(args: string[], skippedNames = 0): Launch {
  const { values, positionals } = parseArgs({
    args,
    options: { workspace: { type: 'string' }, threads: { type: 'string' } },
    strict: false,
  });
  // The portable app for Windows starts in a temporary folder, which is deleted when it quits.
  const locate = (name: string) => resolve(process.env.PORTABLE_EXECUTABLE_DIR ?? '', name);
  const workspace = (typeof values.workspace === 'string' && values.workspace) || process.env.PUKEKO_WORKSPACE;
  const threads = Number(values.threads);
  return {
    workspace: workspaceDirectory(workspace && locate(workspace)),
    threads: Number.isInteger(threads) && threads > 0 ? threads : undefined,
    files: positionals
      .slice(skippedNames)
      .map((name) => (name.startsWith('file:/') ? fileURLToPath(name) : locate(name))),
  };
}
