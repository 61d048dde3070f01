/**
 * The bytes in which a table or an outcome is stored: the length of a JSON header (4 bytes), the header, and the
 * contents of the typed arrays, each starting at a multiple of 8. All numbers are little-endian. In the header,
 * `{"$": type, "at": offset, "length": count}` stands for an array, and `{"$": "NaN"}` for a number that JSON lacks.
 */
import { createHash } from 'node:crypto';

const ARRAY_TYPES = { f64: Float64Array, f32: Float32Array, i32: Int32Array, u32: Uint32Array, u8: Uint8Array };
type ArrayType = keyof typeof ARRAY_TYPES;
const LENGTH_BYTES = 4;

export interface Packed {
  /** Views of the value's own arrays, so that packing copies no cell. */
  readonly parts: readonly Uint8Array[];
  readonly size: number;
}

const aligned = (size: number) => Math.ceil(size / 8) * 8;
const padding = (size: number) => new Uint8Array(aligned(size) - size);

function typeOf(array: ArrayBufferView): string {
  const entry = Object.entries(ARRAY_TYPES).find(([, type]) => array instanceof type);
  if (!entry) throw new TypeError(`A ${array.constructor.name} cannot be stored.`);
  return entry[0];
}

/** An object's own keys that start with `$` get another `$` in the header, so that none is taken for a marker. */
function renameKeys(item: unknown, rename: (key: string) => string): unknown {
  const marked = (key: string) => key.startsWith('$');
  if (typeof item !== 'object' || item === null || Array.isArray(item) || !Object.keys(item).some(marked)) return item;
  return Object.fromEntries(Object.entries(item).map(([key, field]) => [marked(key) ? rename(key) : key, field]));
}

export function pack(value: unknown): Packed {
  const arrays: Uint8Array[] = [];
  let at = 0;
  const json = JSON.stringify(value, (_key, item: unknown) => {
    if (Object.is(item, -0)) return { $: '-0' };
    if (typeof item === 'number' && !Number.isFinite(item)) return { $: String(item) };
    if (!ArrayBuffer.isView(item)) return renameKeys(item, (key) => `$${key}`);
    const reference = { $: typeOf(item), at, length: (item as Uint8Array).length };
    arrays.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    if (item.byteLength % 8 !== 0) arrays.push(padding(item.byteLength));
    at += aligned(item.byteLength);
    return reference;
  });
  const header = Buffer.from(json);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(header.length);
  const headerEnd = LENGTH_BYTES + header.length;
  return { parts: [length, header, padding(headerEnd), ...arrays], size: aligned(headerEnd) + at };
}

/** The value's arrays are views of `buffer`, so that threads share them. */
export function unpack(buffer: SharedArrayBuffer): unknown {
  const headerEnd = LENGTH_BYTES + new DataView(buffer).getUint32(0, true);
  const revive = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    if (Array.isArray(item)) return item.map(revive);
    if ('$' in item) {
      const { $: type, at, length } = item as { $: ArrayType; at?: number; length: number };
      return at === undefined ? Number(type) : new ARRAY_TYPES[type](buffer as never, aligned(headerEnd) + at, length);
    }
    const fields = item as Record<string, unknown>;
    for (const key of Object.keys(fields)) fields[key] = revive(fields[key]);
    return renameKeys(fields, (key) => key.slice(1));
  };
  return revive(JSON.parse(Buffer.from(buffer).toString('utf8', LENGTH_BYTES, headerEnd)));
}

/** The bytes in pieces of `pieceSize`. Each piece is valid until the next is asked for. */
export function* pieces({ parts, size }: Packed, pieceSize: number): Generator<Uint8Array> {
  const piece = new Uint8Array(Math.min(pieceSize, size));
  let filled = 0;
  for (const part of parts) {
    for (let taken = 0; taken < part.length;) {
      const count = Math.min(part.length - taken, piece.length - filled);
      piece.set(part.subarray(taken, taken + count), filled);
      taken += count;
      filled = (filled + count) % piece.length;
      if (filled === 0) yield piece;
    }
  }
  if (filled > 0) yield piece.subarray(0, filled);
}

/** A value, with the hash by which it is stored and its size when packed. */
export interface Content<Value = unknown> {
  readonly value: Value;
  readonly hash: string;
  readonly size: number;
}

export const HASH = 'sha256';

export function contentOf<Value>(value: Value): Content<Value> {
  const packed = pack(value);
  const hash = createHash(HASH);
  for (const piece of pieces(packed, 1 << 16)) hash.update(piece);
  return { value, hash: hash.digest('hex'), size: packed.size };
}

/** A copy whose arrays lie in shared memory. */
export function shared<Value>(value: Value): Value {
  const { parts, size } = pack(value);
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  let position = 0;
  for (const part of parts) {
    bytes.set(part, position);
    position += part.length;
  }
  return unpack(bytes.buffer) as Value;
}
