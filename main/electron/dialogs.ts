/** The native file dialogs: the only places where a path is chosen for the window. */
import { createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { app, dialog, type BrowserWindow } from 'electron';
import type { FileHandle } from '../../app/api.ts';
import { FILE_KINDS, type FileKind } from '../../app/bridge/file-kinds.ts';
import { messageOf, PukekoError } from '../../app/errors.ts';
import type { Service } from '../service/service.ts';
import { rememberedFolder } from './last-folder.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

/** A file that is already there stays whole if the copy fails. */
async function copyOver(source: Readable, target: string): Promise<void> {
  const partial = `${target}.${process.pid}.partial`;
  try {
    await pipeline(source, createWriteStream(partial));
    const copy = await open(partial, 'r+');
    await copy.sync().finally(() => copy.close());
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true });
    throw new PukekoError(`${basename(target)} could not be saved (${messageOf(error)}). Try another folder.`);
  }
}

export function fileDialogs(window: BrowserWindow, service: Service) {
  const lastFolder = rememberedFolder(join(app.getPath('userData'), 'last-folder'));
  return {
    async choose(kind: FileKind): Promise<FileHandle | null> {
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: lastFolder.get(),
        filters: [FILE_KINDS[kind], ALL_FILES],
        properties: ['openFile'],
      });
      if (filePaths.length === 0) return null;
      lastFolder.set(dirname(filePaths[0]));
      return service.grantFile(filePaths[0]);
    },

    async save(token: string): Promise<boolean> {
      const offered = service.offered(token);
      if (!offered) throw new PukekoError('That file is no longer on offer. Export it again.');
      const extension = extname(offered.name).slice(1);
      const { filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(lastFolder.get() ?? '', offered.name),
        filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }, ALL_FILES] : [],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (!filePath) return false;
      lastFolder.set(dirname(filePath));
      await copyOver(offered.read(), filePath);
      return true;
    },
  };
}
