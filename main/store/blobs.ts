/**
 * Packed values, in chunks, found by the hash of their content. A large one is staged in many short transactions,
 * which keep nobody waiting. It stays invisible until the transaction that needs it publishes it.
 */
import { createHash } from 'node:crypto';
import { faultError } from './faults.ts';
import { HASH, pack, pieces, unpack } from './packing.ts';
import { column, insertRow, turnTaker, type Connection } from './sqlite.ts';

export const CHUNK_BYTES = 1 << 20;

export interface BlobRow {
  readonly id: number;
  readonly hash: string;
  readonly size: number;
}

export function findBlob(database: Connection, hash: string): BlobRow | undefined {
  return database.prepare<[string], BlobRow>('SELECT id, hash, size FROM blobs WHERE hash = ?').get(hash);
}

export function stageBlob(database: Connection, value: unknown, owner: string): number {
  const packed = pack(value);
  const id = insertRow(database, 'blobs', { size: packed.size, owner });
  const insert = database.prepare('INSERT INTO chunks VALUES (?, ?, ?)');
  const giveWay = turnTaker();
  let position = 0;
  for (const piece of pieces(packed, CHUNK_BYTES)) {
    giveWay();
    insert.run(id, position, piece);
    position += piece.length;
  }
  return id;
}

/** False if it has been given up. Where another process published the same content first, it becomes garbage. */
export function publishBlob(database: Connection, id: number, hash: string): boolean {
  const name = findBlob(database, hash) ? null : hash;
  const publish = database.prepare('UPDATE blobs SET hash = ?, owner = NULL WHERE id = ? AND owner IS NOT NULL');
  return publish.run(name, id).changes > 0;
}

export function readBlob(database: Connection, { id, hash, size }: BlobRow): unknown {
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  const digest = createHash(HASH);
  const chunks = database.prepare<[number], Buffer>('SELECT bytes FROM chunks WHERE blobId = ? ORDER BY position');
  let position = 0;
  for (const chunk of chunks.pluck().iterate(id)) {
    digest.update(chunk);
    if (position + chunk.length <= size) bytes.set(chunk, position);
    position += chunk.length;
  }
  if (position !== size || digest.digest('hex') !== hash) {
    throw faultError('damaged', 'stored data does not match its checksum');
  }
  return unpack(bytes.buffer);
}

/** Turns the blobs that nothing refers to into garbage. */
export function releaseUnusedBlobs(database: Connection): void {
  database.exec(`
    UPDATE blobs SET hash = NULL WHERE hash IS NOT NULL
      AND NOT EXISTS (SELECT 1 FROM datasets WHERE content = hash)
      AND NOT EXISTS (SELECT 1 FROM runs WHERE outcome = hash)
      AND NOT EXISTS (SELECT 1 FROM runs WHERE map = hash)
      AND NOT EXISTS (SELECT 1 FROM runs WHERE stability = hash)`);
}

export function garbage(database: Connection): number[] {
  return column(database, 'SELECT id FROM blobs WHERE hash IS NULL AND owner IS NULL');
}

/** Gives the space back to the disk, a chunk at a time. */
export function removeGarbage(database: Connection): void {
  const removeChunk = database.prepare(
    'DELETE FROM chunks WHERE rowid = (SELECT rowid FROM chunks WHERE blobId = ? ORDER BY position DESC LIMIT 1)',
  );
  const giveWay = turnTaker();
  for (const id of garbage(database)) {
    while (removeChunk.run(id).changes > 0) {
      database.pragma('incremental_vacuum');
      giveWay();
    }
    database.prepare('DELETE FROM blobs WHERE id = ?').run(id);
  }
}
