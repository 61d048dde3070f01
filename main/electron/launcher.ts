/** Starts the desktop app from the command line. This file runs in plain Node. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { messageOf, PukekoError } from '../../app/errors.ts';
import { bundlePath } from '../bundle.ts';
import type { Launch } from '../launch.ts';

/** An Electron that fails sooner than this never got as far as a window. */
const START_MILLISECONDS = 10_000;
const LAST_WORDS_MILLISECONDS = 500;
const KEPT_CHARACTERS = 20_000;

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

/** Passes Electron's errors on, and keeps the first of them. */
function relay(stream: Readable): { close(): Promise<string> } {
  let kept = '';
  stream.on('data', (bytes: Buffer) => {
    process.stderr.write(bytes);
    if (kept.length < KEPT_CHARACTERS) kept += bytes.toString();
  });
  return {
    async close() {
      // A process that Electron started can outlive it, and hold the pipe open.
      await finished(stream, { signal: AbortSignal.timeout(LAST_WORDS_MILLISECONDS) }).catch(() => stream.destroy());
      return kept;
    },
  };
}

/** Ubuntu 24.04 denies user namespaces to a program that it does not know, so Chromium needs its setuid helper. */
export function sandboxObstacle(errors: string, binary: string): string | undefined {
  if (errors.includes('Running as root without --no-sandbox')) return 'Chromium does not run as root';
  if (!/SUID sandbox helper|No usable sandbox/.test(errors)) return undefined;
  const helper = `'${join(dirname(binary), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return `Chromium's sandbox is not set up. To set it up, run \`sudo chown root ${helper} && sudo chmod 4755 ${helper}\``;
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
  const child = spawn(binary, [projectRoot(), ...flags, ...files], { stdio: ['ignore', 'ignore', 'pipe'], env });
  const errors = relay(child.stderr);
  let stopping = false;
  function stop(signal: NodeJS.Signals): void {
    // On Windows the console tells the app itself, and `kill` ends it outright. That is kept for a second Ctrl+C.
    if (process.platform !== 'win32' || stopping) child.kill(signal);
    stopping = true;
  }
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const failure = await once(child, 'exit').then(
    ([code, signal]) => (code === 0 || stopping ? undefined : String(signal ?? `status ${code}`)),
    messageOf,
  );
  process.off('SIGINT', stop).off('SIGTERM', stop);
  const early = Date.now() - started < START_MILLISECONDS;
  const said = await errors.close();

  if (!failure) return undefined;
  if (early) return sandboxObstacle(said, binary) ?? `Electron failed to start (${failure})`;
  throw new PukekoError(`The desktop app ended unexpectedly (${failure}). Finished runs are in the workspace.`);
}
