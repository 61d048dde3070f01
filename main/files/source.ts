/** Files and pipes as the `ByteSource` that the readers take. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { PukekoError } from '../../app/errors.ts';
import { checkFileSize } from '../../app/formats/limits.ts';
import type { ByteSource } from '../../app/formats/types.ts';
import { readSome } from './system.ts';

const PAGE_BYTES = 2 ** 20;
const STANDARD_INPUT = ['-', '/dev/stdin'];

/** A pipe can be read only once, and the readers make several passes, so its bytes are kept. */
function pipeSource(descriptor: number, name: string): ByteSource {
  const pages: Uint8Array[] = [];
  let size = 0;
  for (let count = 1; count > 0; size += count) {
    checkFileSize(size);
    const page = (pages[Math.floor(size / PAGE_BYTES)] ??= new Uint8Array(PAGE_BYTES));
    count = readSome(descriptor, page.subarray(size % PAGE_BYTES));
  }
  return {
    name,
    size,
    read(target, position) {
      const start = position % PAGE_BYTES;
      const count = Math.min(target.length, PAGE_BYTES - start, size - position);
      target.set(pages[Math.floor(position / PAGE_BYTES)].subarray(start, start + count));
      return count;
    },
  };
}

function useDescriptor<Result>(descriptor: number, name: string, use: (source: ByteSource) => Result): Result {
  const before = fstatSync(descriptor);
  if (!before.isFile()) return use(pipeSource(descriptor, name));
  const read = (target: Uint8Array, position: number) => readSync(descriptor, target, 0, target.length, position);
  const result = use({ name, size: before.size, read });
  const after = fstatSync(descriptor);
  if (after.size === before.size && after.mtimeMs === before.mtimeMs) return result;
  throw new PukekoError(`${name} changed while it was being read. Open it again once it is complete.`);
}

export function withSource<Result>(path: string, name: string, use: (source: ByteSource) => Result): Result {
  if (STANDARD_INPUT.includes(path)) return useDescriptor(0, name, use);
  const descriptor = openSync(path, 'r');
  try {
    return useDescriptor(descriptor, name, use);
  } finally {
    closeSync(descriptor);
  }
}
