/** Plain words for what the operating system refuses, and reads and writes that outlast a busy pipe. */
import { readSync, writeSync } from 'node:fs';
import { PukekoError } from '../../app/errors.ts';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'a part of the path is not a folder. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission is denied. Check its permissions, or use another place.',
  EPERM: 'permission is denied. Close any program that has it open, or use another place.',
  EBUSY: 'another program has it open. Close it there.',
  EROFS: 'the disk is read-only. Use another place.',
  ENOSPC: 'the disk is full. Free some space, or use another disk.',
  EDQUOT: 'the disk quota is used up. Free some space, or use another disk.',
};

function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error && 'code' in error ? String(error.code) : undefined;
}

/** Runs `work`, and turns a system error into one that names the file and the remedy. */
export function explained<Result>(verb: 'read' | 'write', name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    throw new PukekoError(`Cannot ${verb} ${name}: ${REASONS[code] ?? `the system reported ${code}.`}`);
  }
}

function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function readSome(descriptor: number, target: Uint8Array): number {
  return patiently(() => readSync(descriptor, target, 0, target.length, null));
}

export function writeAll(descriptor: number, chunks: Iterable<Uint8Array>): void {
  for (const chunk of chunks) {
    for (let done = 0; done < chunk.length;) done += patiently(() => writeSync(descriptor, chunk, done));
  }
}
