import { writeFileAtomically } from '../../files/atomic.ts';

/** Writes a file for the user. Without a path, where no disk has room, it returns the bytes instead. */
export function deliver(path: string | null, chunks: Iterable<Uint8Array>): Uint8Array | undefined {
  // A writer may reuse its buffer for the next chunk.
  if (path === null) return Buffer.concat(Array.from(chunks, (chunk) => chunk.slice()));
  writeFileAtomically(path, chunks);
}
