/** Stands between the renderer and the file system: a token for each file that the user chose, or is offered. */
import { randomUUID } from 'node:crypto';
import { createReadStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import type { Download, FileHandle } from '../../app/api.ts';
import { PukekoError } from '../../app/errors.ts';
import { explained } from '../files/system.ts';

export interface NamedFile {
  readonly path: string;
  readonly name: string;
}

/** A file that is ready for the user to save. */
export interface Offer {
  readonly name: string;
  readonly size: number;
  readonly read: () => Readable;
}

/** An offer is taken up as soon as it is made, so only the newest need be kept. */
const MOST_OFFERS = 8;

/** A name that every system accepts, and that cannot lead to another folder. */
function safeName(name: string): string {
  return name.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_').replace(/^\.+/, '') || 'export';
}

export function withoutExtension(name: string): string {
  return name.replace(/(\.(arff|csv|tsv|txt|xlsx|gz))+$/i, '');
}

export class Files {
  readonly pending: FileHandle[] = [];
  /** The contents are a path, or the bytes themselves. */
  private readonly offers = new Map<string, { name: string; contents: string | Uint8Array }>();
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
    const path = explained('write', tmpdir(), () => this.scratchPath());
    await write(path);
    return this.add(name, path);
  }

  /** Needs no disk, so that a result can be taken elsewhere when this computer's is full. */
  offerBytes(name: string, bytes: Uint8Array): Download {
    return this.add(name, bytes);
  }

  offered(token: string): Offer | undefined {
    const found = this.offers.get(token);
    if (!found) return undefined;
    const { name, contents } = found;
    return typeof contents === 'string'
      ? { name, size: statSync(contents).size, read: () => createReadStream(contents) }
      : { name, size: contents.length, read: () => Readable.from([contents], { objectMode: false }) };
  }

  close(): void {
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true });
  }

  private add(name: string, contents: string | Uint8Array): Download {
    const download = { token: randomUUID(), name: safeName(name) };
    this.offers.set(download.token, { name: download.name, contents });
    for (const [token, old] of [...this.offers].slice(0, -MOST_OFFERS)) {
      this.offers.delete(token);
      if (typeof old.contents === 'string') rm(old.contents, { force: true }).catch(() => undefined);
    }
    return download;
  }
}
