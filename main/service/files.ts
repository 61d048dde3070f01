/** Stands between the renderer and the file system: a token for each file that the user chose, or is offered. */
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { Download, FileHandle } from '../../app/api.ts';
import { PukekoError } from '../../app/errors.ts';
import { faultKind } from '../store/faults.ts';

export interface NamedFile {
  readonly path: string;
  readonly name: string;
}

/** A name that every system accepts, and that cannot lead to another folder. */
function safeName(name: string): string {
  return name.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_').replace(/^\.+/, '') || 'export';
}

export function withoutExtension(name: string): string {
  return name.replace(/(\.(arff|csv|tsv|txt|xlsx|gz))+$/i, '');
}

export class Files {
  readonly pending: FileHandle[] = [];
  readonly downloads = new Map<string, NamedFile>();
  private readonly granted = new Map<string, NamedFile>();
  private scratch: string | undefined;

  grant(path: string, name = basename(path)): FileHandle {
    const token = randomUUID();
    this.granted.set(token, { path: resolve(path), name });
    return { token, name };
  }

  resolve({ token }: FileHandle): NamedFile {
    const file = this.granted.get(token);
    if (!file) throw new PukekoError('That file is no longer available. Choose it again.');
    return file;
  }

  scratchPath(): string {
    this.scratch ??= mkdtempSync(join(tmpdir(), 'pukeko-'));
    return join(this.scratch, randomUUID());
  }

  async offer(name: string, write: (path: string) => unknown): Promise<Download> {
    try {
      const file = { path: this.scratchPath(), name: safeName(name) };
      await write(file.path);
      const token = randomUUID();
      this.downloads.set(token, file);
      return { token, name: file.name };
    } catch (error) {
      if (faultKind(error) !== 'full') throw error;
      throw new PukekoError(`There is no room in ${tmpdir()} to prepare ${name}. Free some space there.`);
    }
  }

  close(): void {
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true });
  }
}
