/** Checks the files that a command will write before it starts, so that a long fit is not lost at its end. */
import { accessSync, constants, statSync, type BigIntStats } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { PukekoError, UsageError } from '../../app/errors.ts';
import type { OutputFormat } from '../../app/formats/types.ts';
import type { Arguments } from './arguments.ts';

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for every path that leads to one file, through links too. */
function identityOf(path: string): string {
  const stats = statOf(path);
  return stats?.ino ? `${stats.dev}:${stats.ino}` : resolve(path);
}

function obstacleTo(path: string): string | undefined {
  const target = statOf(path);
  const folder = dirname(resolve(path));
  if (target?.isDirectory() || /[/\\]$/.test(path)) return 'it is a folder. Add a file name';

  if (!statOf(folder)?.isDirectory()) return `the folder ${dirname(path)} does not exist. Make it first`;
  try {
    for (const entry of target ? [folder, path] : [folder]) accessSync(entry, constants.W_OK);
    return undefined;
  } catch {
    return 'it, or its folder, is read-only. Choose another place';
  }
}

/** `outputs` and `inputs` are the long names of flags that take a path. */
export function checkDestinations(given: Arguments, outputs: readonly string[], inputs: readonly string[] = []): void {
  const claims = new Map(inputs.flatMap((name) => given.all(name).map((path) => [identityOf(path), name] as const)));
  for (const name of outputs.filter((output) => given.has(output))) {
    const [path] = given.all(name);
    const flag = given.spellings[name];
    if (path === '') throw new UsageError(`${flag} needs the name of a file.`);
    // A device or a pipe is written as it is, and nothing in it is lost.
    const existing = statOf(path);
    if (existing && !existing.isFile() && !existing.isDirectory()) continue;
    const rival = claims.get(identityOf(path));
    if (rival)
      throw new UsageError(
        `${flag} would overwrite ${path}, the file of ${given.spellings[rival]}. Choose another name.`,
      );
    claims.set(identityOf(path), name);
    const obstacle = obstacleTo(path);
    if (obstacle) throw new PukekoError(`${path} cannot be written: ${obstacle}.`);
  }
}

/** Weka writes ARFF under any name. */
export function wekaOutputFormat(path: string): OutputFormat {
  return extname(path).toLowerCase() === '.csv' ? 'csv' : 'arff';
}
