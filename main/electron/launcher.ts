/** Starts the desktop app from the command line. This file runs in plain Node. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { messageOf, PukekoError } from '../../app/errors.ts';
import { bundlePath } from '../bundle.ts';
import type { Launch } from '../launch.ts';

/** An Electron that fails sooner than this never got as far as a window. */
const START_MILLISECONDS = 10_000;

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return process.platform === 'win32' || process.platform === 'darwin' || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

const projectRoot = () => resolve(bundlePath('..'));

/** Requiring the `electron` package would give this too, but would start a download where it is missing. */
export function electronBinary(): string | undefined {
  try {
    const folder = join(createRequire(join(projectRoot(), 'package.json')).resolve('electron'), '..');
    const path = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Resolves when the app has quit, or else to the reason why it could not start. */
export async function runDesktop({ workspace, threads, files }: Launch): Promise<string | undefined> {
  if (!hasDisplay()) return 'there is no display';
  const binary = electronBinary();
  if (!binary) return "Electron's binary is not installed";

  const started = Date.now();
  const flags = [`--workspace=${workspace}`, ...(threads ? [`--threads=${threads}`] : [])];
  // Some editors' terminals set this variable, which would make Electron behave as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, [projectRoot(), ...flags, ...files], { stdio: ['ignore', 'ignore', 'inherit'], env });
  const forward = (signal: NodeJS.Signals) => child.kill(signal);
  process.on('SIGINT', forward).on('SIGTERM', forward);
  const failure = await once(child, 'exit').then(
    ([code, signal]) => (code === 0 || child.killed ? undefined : String(signal ?? `status ${code}`)),
    messageOf,
  );
  process.off('SIGINT', forward).off('SIGTERM', forward);

  if (!failure) return undefined;
  if (Date.now() - started < START_MILLISECONDS) return `Electron failed to start (${failure})`;
  throw new PukekoError(`The desktop app ended unexpectedly (${failure}). Finished runs are in the workspace.`);
}
