/** Answers the window's messages, after checking who sent each and what it holds. */
import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { clipboard, ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { decode, encodeReply } from '../../app/bridge/wire.ts';
import { PukekoError } from '../../app/errors.ts';
import type { Service } from '../service/service.ts';
import { REQUESTS, type ArgumentsOf, type Channel } from './channels.ts';
import { fileDialogs } from './dialogs.ts';
import { PAGE_URL } from './lockdown.ts';

function checkSender({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): void {
  const isOurs = sender === window.webContents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_URL);
  if (!isOurs) throw new PukekoError('Pukeko answers only its own window.');
}

export function answerWindow(window: BrowserWindow, service: Service): void {
  function handle<Name extends Channel>(channel: Name, answer: (args: ArgumentsOf<Name>) => unknown): void {
    ipcMain.handle(channel, (event, ...args) =>
      encodeReply(() => {
        checkSender(event, window);
        const { success, data } = REQUESTS[channel].safeParse(args);
        if (!success) throw new PukekoError(`The window sent a malformed "${channel}" message.`);
        return answer(data as ArgumentsOf<Name>);
      }),
    );
  }

  const dialogs = fileDialogs(window, service);
  handle('call', ([method, request]) => service.call(method, decode(request)));
  handle('choose-file', ([kind]) => dialogs.choose(kind));
  handle('save', ([token]) => dialogs.save(token));
  handle('copy-text', ([text]) => clipboard.writeText(text));
  handle('adopt-path', ([path]) => service.grantFile(path));
  handle('adopt-bytes', async ([name, bytes]) => {
    const path = service.scratchPath();
    await writeFile(path, bytes);
    return service.grantFile(path, basename(name));
  });

  const { webContents } = window;
  const stop = service.subscribe((event) => {
    if (!webContents.isDestroyed()) webContents.send('event', event);
  });
  window.on('closed', stop);
}
