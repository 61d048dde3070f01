/** The desktop host: one window over one service. */
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, BrowserWindow, dialog } from 'electron';
import { z } from 'zod';
import { messageOf } from '../../app/errors.ts';
import type { Launch } from '../launch.ts';
import { loadPage } from '../page.ts';
import { createService } from '../service/service.ts';
import { readDesktopArguments } from './arguments.ts';
import { lockDown, PAGE_URL, servePage } from './lockdown.ts';
import { installMenus } from './menu.ts';
import { answerWindow } from './messages.ts';
import { createWindow } from './window.ts';

const handover = z.object({ files: z.array(z.string()) });

/** Electron allows one instance for each profile, so each workspace gets a window of its own. */
function keepProfileIn(workspace: string): void {
  const folder = join(workspace, 'desktop');
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    app.setPath('userData', folder);
  } catch {
    // The default profile will do. The window says that the workspace cannot be written.
  }
}

async function start(launch: Launch): Promise<void> {
  lockDown();
  const service = createService(launch);
  function open(files: readonly string[]): void {
    for (const file of files) service.queueFile(file);
    for (const window of BrowserWindow.getAllWindows()) {
      if (window.isMinimized()) window.restore();
      window.focus();
    }
  }
  open(launch.files);
  app.on('second-instance', (_event, _args, _folder, data) => open(handover.safeParse(data).data?.files ?? []));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
  // Elsewhere, Electron does this by itself.
  if (process.platform === 'win32') process.on('SIGINT', () => app.quit());
  app.on('window-all-closed', () => void service.close().finally(() => app.exit()));

  await app.whenReady();
  servePage(loadPage());
  const window = await createWindow(service);
  answerWindow(window, service);
  installMenus(window);
  void window.loadURL(PAGE_URL);
}

// Run from a checkout, the first name on the command line is the checkout's folder.
const launch = readDesktopArguments(process.argv.slice(1), process.defaultApp ? 1 : 0);
keepProfileIn(launch.workspace);
if (app.requestSingleInstanceLock({ files: launch.files })) {
  start(launch).catch((error: unknown) => {
    dialog.showErrorBox('Pukeko could not start', messageOf(error));
    app.exit(1);
  });
} else {
  app.exit();
}
