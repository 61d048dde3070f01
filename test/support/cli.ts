import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const CLI = join(process.env.PUKEKO_BUNDLES, 'cli.cjs');

/** Runs the built command in `folder`, which also holds its workspace. */
export function pukeko(folder, args, input = '') {
  const env = { ...process.env, PUKEKO_WORKSPACE: join(folder, 'workspace') };
  const options = { cwd: folder, env, input, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr };
}
