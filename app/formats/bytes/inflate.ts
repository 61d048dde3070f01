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
  const observe = inflater.ondata;
  inflater.ondata = (chunk, final) => {
    observe?.(chunk, final);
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
  for (const chunk of chunksOf(packed, STEP_BYTES)) yield* push(chunk, false);
  // Only a zip entry ends with its data. In gzip a trailer follows, which shows whether all was there.
  if (!observe) yield* push(new Uint8Array(0), true);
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

/** The position after the last byte that is not 0. Tapes and some transfers pad a file with zeros. */
function endBeforePadding(source: ByteSource): number {
  for (let end = source.size; end > 0; end -= STEP_BYTES) {
    const start = Math.max(0, end - STEP_BYTES);
    const last = take(streamOf(source, start)(), end - start).findLastIndex(Boolean);
    if (last >= 0) return start + last + 1;
  }
  return 0;
}

/** A gzip file is one member or, as bgzip writes it, many. Each ends with its own checksum and size (RFC 1952). */
export function gunzipped(source: ByteSource): Stream {
  const end = endBeforePadding(source);
  // A trailer may end in zeros itself, or be nothing else, so the last one starts at one of these.
  const lastTrailers = Array.from({ length: GZIP_TRAILER + 2 }, (_, back) => end + 1 - back)
    .filter((start) => start >= 0 && start + GZIP_TRAILER <= source.size)
    .map((start) => viewOf(source, start, GZIP_TRAILER));
  const declaredSize = lastTrailers.at(0)?.getUint32(4, true);
  return streamOfChunks(function* () {
    let [sum, size] = [0, 0];
    const isBorneOut = (trailer: DataView) =>
      trailer.getUint32(0, true) === sum && trailer.getUint32(4, true) === size % 2 ** 32;
    const gunzip = new (loadFflate().Gunzip)((chunk) => {
      [sum, size] = [checksum(chunk, sum), size + chunk.length];
    });
    gunzip.onmember = (start) => {
      if (!isBorneOut(viewOf(source, start - GZIP_TRAILER, GZIP_TRAILER))) throw damaged();
      [sum, size] = [0, 0];
    };
    yield* inflate(streamOf(source, 0, Math.min(source.size, end + 2)), source.size, gunzip, declaredSize);
    if (!lastTrailers.some(isBorneOut)) throw damaged();
  });
}
