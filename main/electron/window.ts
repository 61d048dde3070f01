import { app, BrowserWindow, dialog, screen } from 'electron';
import type { ResponseOf } from '../../app/api.ts';
import { bundlePath } from '../bundle.ts';
import type { Service } from '../service/service.ts';
import { fitPlacement, parsePlacement, SMALLEST, type Placement } from './placement.ts';

const PREFERENCE = 'window';

async function loadPlacement(service: Service): Promise<Placement> {
  const preferences = await service.call('preferences.get', {}).catch(() => ({}));
  const saved = parsePlacement((preferences as ResponseOf<'preferences.get'>)[PREFERENCE]);
  return fitPlacement(saved, (saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay()).workArea);
}

/** A full disk must not keep the window from closing, so a failure is let go. */
async function savePlacement(window: BrowserWindow, service: Service): Promise<void> {
  const value = JSON.stringify({ ...window.getNormalBounds(), maximized: window.isMaximized() });
  await service.call('preferences.set', { key: PREFERENCE, value }).catch(() => undefined);
}

async function confirmQuit(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'Pukeko is still working. Quit anyway?',
    detail: 'Finished runs are saved. Unfinished ones stop, and stay in the history to be run again.',
    buttons: ['Keep Working', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

function guardClosing(window: BrowserWindow, service: Service): void {
  let asking = false;
  window.on('close', async (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    const agreed = !service.busy() || (await confirmQuit(window));
    if (!agreed) return void (asking = false);
    await savePlacement(window, service);
    window.destroy();
  });
}

/** The work is in the main process, so a page that has crashed only needs loading again. */
function recoverFromCrashes(window: BrowserWindow): void {
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: `The window stopped working (${reason}).`,
      detail: 'Your datasets and runs are safe, and jobs are still running.',
      buttons: ['Reload', 'Quit'],
    });
    if (response === 0) window.reload();
    else window.close();
  });
}

export async function createWindow(service: Service): Promise<BrowserWindow> {
  const { maximized, ...bounds } = await loadPlacement(service);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: SMALLEST.width,
    minHeight: SMALLEST.height,
    title: 'Pukeko',
    icon: process.platform === 'linux' ? bundlePath('icon.png') : undefined,
    show: false,
    webPreferences: {
      preload: bundlePath('preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  window.webContents.once('did-stop-loading', () => {
    if (maximized) window.maximize();
    window.show();
  });
  guardClosing(window, service);
  recoverFromCrashes(window);
  return window;
}
