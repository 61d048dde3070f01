import { once } from 'node:events';
import { cpSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';
import { _electron, expect } from '@playwright/test';
import { decodeReply, encode } from '../../../app/bridge/wire.ts';

export const PACKAGED_APP = resolve(process.env.PUKEKO_APP ?? '');
/** Chromium refuses to sandbox itself as root. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** Playwright drives the main process through Node's inspector. The app has that fused off, so a copy turns it on. */
export async function inspectableCopy(folder) {
  const onMac = process.platform === 'darwin';
  const source = onMac ? resolve(PACKAGED_APP, '../../..') : dirname(PACKAGED_APP);
  const copy = join(folder, basename(source));
  cpSync(source, copy, { recursive: true, verbatimSymlinks: true });
  const executable = join(copy, relative(source, PACKAGED_APP));
  await flipFuses(executable, {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: onMac,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  return executable;
}

/** Drives the packaged app. Native dialogs are the one thing that is stood in for. */
export function desktopHost(executablePath, workspace, watch) {
  let app, page, exited;
  // Playwright finds the `electron` module by a function that an older Electron lacks.
  const inMain = (work, argument) =>
    app.evaluate(`(${work})(process.mainModule.require('electron'), ${JSON.stringify(argument)})`);
  return {
    /** Runs `work(electron, argument)` in the main process. */
    inMain,
    page: () => page,
    async start(args) {
      app = await _electron.launch({ executablePath, args: [...ROOT_FLAGS, `--workspace=${workspace}`, ...args] });
      exited = once(app.process(), 'exit');
      // An older Electron never exits while its inspector is attached. By this event, the app has closed its workspace.
      await inMain(({ app }) => void app.once('quit', () => process.kill(process.pid, 'SIGKILL')));
      page = await app.firstWindow();
      watch(page, () => 'pukeko://app');
    },
    async stop(signal) {
      if (!app) return;
      if (signal) app.process().kill(signal);
      else {
        const quit = ({ app, dialog }) => {
          dialog.showMessageBox = async () => ({ response: 1 });
          app.quit();
        };
        // The app may be gone before it can answer.
        await inMain(quit).catch(() => undefined);
      }
      const stuck = setTimeout(() => app.process().kill('SIGKILL'), 30_000);
      await exited;
      clearTimeout(stuck);
    },
    async call(method, request) {
      const send = async ([method, bytes]) => [...(await window.pukeko.call(method, new Uint8Array(bytes)))];
      return decodeReply(new Uint8Array(await page.evaluate(send, [method, [...encode(request)]])));
    },
    async chooseFile(path, action) {
      await inMain(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
      }, resolve(path));
      await action();
    },
    async download(action, folder) {
      await inMain(({ dialog }, folder) => {
        dialog.showSaveDialog = async (_window, { defaultPath }) => ({
          filePath: `${folder}/${defaultPath.split(/[\\/]/).pop()}`,
        });
      }, folder);
      await action();
      const saved = () => readdirSync(folder).filter((name) => !name.includes('partial') && !name.startsWith('.'));
      await expect.poll(saved).toHaveLength(1);
      return join(folder, saved()[0]);
    },
  };
}
