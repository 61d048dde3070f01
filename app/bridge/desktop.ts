/** What the desktop's preload script puts on `window.pukeko`. Bytes are in the format of `wire.ts`. */
import type { Command, Download, ServiceEvent } from '../api.ts';
import type { FileKind } from './file-kinds.ts';

export interface DesktopPort {
  call(method: string, request: Uint8Array): Promise<Uint8Array>;
  chooseFile(kind: FileKind): Promise<Uint8Array>;
  adoptDroppedFile(file: File): Promise<Uint8Array>;
  save(download: Download): Promise<Uint8Array>;
  copyText(text: string): Promise<Uint8Array>;
  listen(onEvent: (event: ServiceEvent) => void, onCommand: (command: Command) => void): void;
}
