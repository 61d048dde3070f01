/** Unpacks gzip files and zip entries as streams. fflate does the inflating, but checks neither size nor checksum. */
import type { Inflate } from 'fflate';
import { PukekoError } from '../../errors.ts';
import { loadFflate } from '../libraries.cjs';
import { checkUnpackedSize, LIMITS } from '../limits.ts';
import type { ByteSource } from '../types.ts';
import { chunksOf, streamOf, streamOfChunks, take, type Stream } from './stream.ts';

/** Deflate packs at most about 1000 to 1, so this bounds what one step can unpack. */
const STEP_BYTES = 2 ** 14;
const ENOUGH_TO_PROJECT = 2 ** 23;
const GZIP_TRAILER = 8;

let checksumTable: Int32Array | undefined;

/** CRC-32, continued from `previous`. */
function checksum(bytes: Uint8Array, previous: number): number {
  const table = (checksumTable ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  }));
  let sum = ~previous;
  for (let at = 0; at < bytes.length; at++) sum = (sum >>> 8) ^ table[(sum ^ bytes[at]) & 255];
  return ~sum >>> 0;
}

export function damaged(): PukekoError {
  return new PukekoError('The compressed data is damaged or cut short. Download or save the file again.');
}

export function viewOf(source: ByteSource, start: number, length: number): DataView {
  const bytes = take(streamOf(source, Math.max(0, start))(), Math.min(length, source.size));
  if (start < 0 || bytes.length < length) throw damaged();
  return new DataView(bytes.buffer, 0, length);
}

function* inflate(
  packed: Stream,
  packedSize: number,
  inflater: Pick<Inflate, 'ondata' | 'push'>,
  declaredSize = 0,
): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let size = 0;
  inflater.ondata = (chunk) => {
    size += chunk.length;
    ready.push(chunk);
  };
  let used = 0;
  const push = (chunk: Uint8Array, final: boolean) => {
    used += chunk.length;
    try {
      inflater.push(chunk, final);
    } catch {
      throw damaged();
    }
    // A declared size may be noise from a cut file, and wraps at 4 GB, so it counts only where the data bear it out.
    const projected = size > ENOUGH_TO_PROJECT ? (size * packedSize) / used : 0;
    checkUnpackedSize(
      Math.max(size, projected > LIMITS.fileBytes ? projected : Math.min(projected, declaredSize)),
      packedSize,
    );
    return ready.splice(0);
  };
  let held: Uint8Array = new Uint8Array(0);
  for (const chunk of chunksOf(packed, STEP_BYTES)) {
    if (held.length > 0) yield* push(held, false);
    held = chunk;
  }
  yield* push(held, true);
}

/** A zip entry's bytes. `stored` means that they are not compressed. */
export function* unzipped(packed: Stream, packedSize: number, stored: boolean, sum: number): Generator<Uint8Array> {
  let actual = 0;
  for (const chunk of stored ? chunksOf(packed) : inflate(packed, packedSize, new (loadFflate().Inflate)())) {
    actual = checksum(chunk, actual);
    yield chunk;
  }
  if (actual !== sum) throw damaged();
}

export function gunzipped(source: ByteSource): Stream {
  const trailer = viewOf(source, source.size - GZIP_TRAILER, GZIP_TRAILER);
  return streamOfChunks(function* () {
    const gunzip = new (loadFflate().Gunzip)();
    // The trailer covers the last member alone, and bgzip writes many.
    let members = 1;
    gunzip.onmember = () => members++;
    let actual = 0;
    for (const chunk of inflate(streamOf(source), source.size, gunzip, trailer.getUint32(4, true))) {
      actual = checksum(chunk, actual);
      yield chunk;
    }
    if (members === 1 && actual !== trailer.getUint32(0, true)) throw damaged();
  });
}
