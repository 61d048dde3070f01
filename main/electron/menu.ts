import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../../app/api.ts';
import { COMMANDS } from '../../app/bridge/commands.ts';
import { bundlePath, VERSION } from '../bundle.ts';

const SEPARATOR: Item = { type: 'separator' };
const onMac = process.platform === 'darwin';
const only = (condition: boolean, ...items: Item[]) => (condition ? items : []);

export function installMenus(window: BrowserWindow): void {
  const items = (...commands: Command[]): Item[] =>
    commands.map((id) => ({
      id,
      label: COMMANDS[id].label,
      accelerator: COMMANDS[id].shortcut,
      click: () => window.webContents.send('command', id),
    }));

  const file = [...items('open-file', 'export-report'), SEPARATOR, ...items('backup', 'restore')];
  const view: Item[] = [
    ...items('show-data', 'show-explore', 'show-history', 'show-experiments'),
    SEPARATOR,
    ...items('toggle-theme'),
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
    ...only(!app.isPackaged, SEPARATOR, { role: 'reload' }, { role: 'toggleDevTools' }),
  ];
  const template: Item[] = [
    ...only(onMac, { role: 'appMenu' }),
    { label: '&File', submenu: [...file, SEPARATOR, { role: onMac ? 'close' : 'quit' }] },
    { role: 'editMenu', label: '&Edit' },
    { label: '&View', submenu: view },
    { label: '&Run', submenu: items('run', 'cancel') },
    ...only(onMac, { role: 'windowMenu' }),
    { role: 'help', label: '&Help', submenu: [...items('show-help'), ...only(!onMac, { role: 'about' })] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  app.setAboutPanelOptions({
    applicationName: 'Pukeko',
    applicationVersion: VERSION,
    iconPath: bundlePath('icon.png'),
  });

  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    const editing: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? editing : [{ role: 'copy' }]).popup({ window });
  });
}
