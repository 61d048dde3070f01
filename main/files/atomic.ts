import { closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { explained, writeAll } from './system.ts';

function writeAndClose(descriptor: number, chunks: Iterable<Uint8Array>, flush: boolean): void {
  try {
    writeAll(descriptor, chunks);
    if (flush) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The file ends up either whole or as it was. A device or a pipe, which cannot be replaced, is written directly. */
export function writeFileAtomically(path: string, chunks: Iterable<Uint8Array>): void {
  explained('write', path, () => {
    if (path === '/dev/stdout') return writeAll(1, chunks);
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return writeAndClose(openSync(path, 'w'), chunks, false);
    // Renaming would replace a file that its owner has made read-only.
    if (existing) closeSync(openSync(path, 'r+'));
    const target = existing ? realpathSync(path) : path;
    const draft = join(dirname(target), `.pukeko-${process.pid}-${Math.random().toString(36).slice(2)}.part`);
    const descriptor = openSync(draft, 'wx', existing?.mode);
    try {
      writeAndClose(descriptor, chunks, true);
      renameSync(draft, target);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  });
}
