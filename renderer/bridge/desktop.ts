/** The bridge to Electron's main process, through the preload script. */
import type { Bridge } from '../../app/api.ts';
import type { DesktopPort } from '../../app/bridge/desktop.ts';
import { decodeReply, encode } from '../../app/bridge/wire.ts';

export function connectToDesktop(port: DesktopPort): Omit<Bridge, 'onEvent' | 'onCommand'> {
  return {
    host: 'electron',
    call: async (method, request) => decodeReply(await port.call(method, encode(request))),
    chooseFile: async (kind) => decodeReply(await port.chooseFile(kind)),
    adoptDroppedFile: async (file) => decodeReply(await port.adoptDroppedFile(file)),
    save: async ({ token, name }) => decodeReply(await port.save({ token, name })),
    copyText: async (text) => decodeReply(await port.copyText(text)),
  };
}
