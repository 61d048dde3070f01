import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { bundlePath } from '../../../main/bundle.ts';
import { readDesktopArguments } from '../../../main/electron/arguments.ts';
import { rememberedFolder } from '../../../main/electron/last-folder.ts';
import { sandboxObstacle } from '../../../main/electron/launcher.ts';
import { fitPlacement, parsePlacement } from '../../../main/electron/placement.ts';
import { temporaryFolder } from '../../support/service.ts';

describe('the window', () => {
  const screen = { x: 0, y: 20, width: 1920, height: 1060 };

  test('first opens in the middle, and no larger than the screen', () => {
    expect(fitPlacement(undefined, screen)).toEqual({ x: 280, y: 120, width: 1360, height: 860, maximized: false });
    expect(fitPlacement(undefined, { x: 0, y: 0, width: 1280, height: 720 })).toMatchObject({ x: 0, height: 720 });
  });

  test('opens where it was', () => {
    const saved = { x: 40, y: 60, width: 1000, height: 700, maximized: true };
    expect(fitPlacement(parsePlacement(JSON.stringify(saved)), screen)).toEqual(saved);
  });

  test('comes back from a screen that is gone', () => {
    const saved = { x: 3000, y: -900, width: 1000, height: 2000, maximized: false };
    expect(fitPlacement(saved, screen)).toMatchObject({ x: 920, y: 20, width: 1000, height: 1060 });
  });

  test.each([undefined, '', '{', '{"x":"left"}'])('ignores the saved placement %j', (text) => {
    expect(parsePlacement(text)).toBeUndefined();
  });
});

test("the desktop app's arguments are told from Chromium's", () => {
  const url = pathToFileURL('my table.arff').href;
  const args = ['--no-sandbox', 'checkout', '--workspace', 'work', '--threads=3', '--ozone-platform=x11', 'a.csv', url];
  expect(readDesktopArguments(args, 1)).toEqual({
    workspace: resolve('work'),
    threads: 3,
    files: [resolve('a.csv'), resolve('my table.arff')],
  });
});

test('the portable app finds relative paths beside its own file, not in its temporary folder', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('PORTABLE_EXECUTABLE_DIR', resolve('stick'));
  vi.stubEnv('PUKEKO_WORKSPACE', 'usual');
  expect(readDesktopArguments(['--workspace=work', 'a.csv', resolve('b.csv')])).toMatchObject({
    workspace: resolve('stick/work'),
    files: [resolve('stick/a.csv'), resolve('b.csv')],
  });
  expect(readDesktopArguments([]).workspace).toBe(resolve('stick/usual'));
});

test("a dialog's folder is kept for the next start, while it exists", () => {
  const [file, folder] = [join(temporaryFolder(), 'last-folder'), temporaryFolder()];
  expect(rememberedFolder(file).get()).toBeUndefined();
  rememberedFolder(file).set(folder);
  expect(rememberedFolder(file).get()).toBe(folder);
  rmSync(folder, { recursive: true });
  expect(rememberedFolder(file).get()).toBeUndefined();
});

test.runIf(process.platform === 'linux')('a sandbox that cannot start gets its remedy, quoted for the shell', () => {
  const refusal = 'FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured';
  const helper = String.raw`'/kea'\''s files/chrome-sandbox'`;
  expect(sandboxObstacle(refusal, "/kea's files/electron")).toContain(
    `sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
  );
  expect(sandboxObstacle('Missing X server or $DISPLAY', '/electron')).toBeUndefined();
});

// Chromium's network log, which the desktop tests read, does not see Node's own sockets.
test.each(['electron', 'worker', 'helper', 'library'])('the %s bundle has no means to use the network', (name) => {
  const code = readFileSync(bundlePath(`${name}.cjs`), 'utf8');
  const modules = [...code.matchAll(/require\("(?:node:)?([\w-]+)/g)].map(([, module]) => module);
  expect(modules).toContain('worker_threads');
  expect(modules.filter((module) => /^(https?|http2|net|tls|dgram|dns|child_process)$/.test(module))).toEqual([]);
  expect(code.match(/\bfetch\(|\bWebSocket\b|\bautoUpdater\b/g)).toBeNull();
});
