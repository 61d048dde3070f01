/** Has Electron's own installer fetch its binary, where a window could open. A failure leaves the browser host. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { electronBinary, hasDisplay } from '../main/electron/launcher.ts';

const PATIENCE_MILLISECONDS = 6000;

function sizeOf(folder: string): number {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => statSync(join(folder, name), { throwIfNoEntry: false }))
    .reduce((size, entry) => size + (entry?.isFile() ? entry.size : 0), 0);
}

async function fetchElectron(): Promise<boolean> {
  // A firewall that drops packets would hold the installer for minutes. It downloads to its temporary folder, so it
  // is given one of its own, and stopped when nothing arrives there.
  const folder = mkdtempSync(join(tmpdir(), 'pukeko-electron-'));
  const env = { ...process.env, TMPDIR: folder, TEMP: folder, TMP: folder };
  const installer = spawn(process.execPath, ['node_modules/electron/install.js'], { env, stdio: 'ignore' });
  let downloaded = 0;
  const watch = setInterval(() => {
    const size = sizeOf(folder);
    const unpacking = existsSync('node_modules/electron/dist');
    if (size === downloaded && !unpacking) installer.kill();
    downloaded = size;
  }, PATIENCE_MILLISECONDS);
  const [status] = await once(installer, 'exit');
  clearInterval(watch);
  rmSync(folder, { recursive: true, force: true });
  return status === 0;
}

if (hasDisplay() && !electronBinary()) {
  console.error('Downloading Electron for the desktop window. This is needed once.');
  if (!(await fetchElectron())) console.error('Electron could not be downloaded. `npx install-electron` shows why.');
}
