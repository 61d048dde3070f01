/** Runs in the sandbox, apart from the page, and gives the page these few functions and nothing of Electron's. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Command, ServiceEvent } from '../../app/api.ts';
import type { DesktopPort } from '../../app/bridge/desktop.ts';
import type { ArgumentsOf, Channel } from './channels.ts';

function send<Name extends Channel>(channel: Name, ...args: ArgumentsOf<Name>): Promise<Uint8Array> {
  return ipcRenderer.invoke(channel, ...args);
}

const port: DesktopPort = {
  call: (method, request) => send('call', method, request),
  chooseFile: (kind) => send('choose-file', kind),
  async adoptDroppedFile(file) {
    // A file dragged out of an archive or a mail has no path, and Electron before 29 has no webUtils.
    const path = webUtils?.getPathForFile(file);
    return path ? send('adopt-path', path) : send('adopt-bytes', file.name, new Uint8Array(await file.arrayBuffer()));
  },
  save: ({ token }) => send('save', token),
  copyText: (text) => send('copy-text', text),
  listen(onEvent, onCommand) {
    ipcRenderer.on('event', (_event, event: ServiceEvent) => onEvent(event));
    ipcRenderer.on('command', (_event, command: Command) => onCommand(command));
  },
};

contextBridge.exposeInMainWorld('pukeko', port);
