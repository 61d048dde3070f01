/**
 * Requests and replies as bytes, the same in every host: the length of a JSON text, that text, and then the contents
 * of the typed arrays in order. What JSON cannot say is written as a string that starts with MARK.
 */
import { messageOf } from '../errors.ts';

const MARK = '\u0000';
const LENGTH_BYTES = 4;
const DAMAGED = 'The message is damaged.';
const ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
};

/** Copies all that it reads, so reactive proxies and views of shared memory travel like any other value. */
export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  const blocks: Uint8Array[] = [];
  // `this[key]` is the value before its toJSON, which would turn a Node buffer into a list of numbers.
  function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
    if (typeof value === 'number') return Number.isFinite(value) ? value : `${MARK}number ${value}`;
    if (typeof value === 'string') return value.startsWith(MARK) ? MARK + value : value;
    const array = this[key];
    if (!ArrayBuffer.isView(array)) return value;
    blocks.push(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return `${MARK}${Reflect.get(array, Symbol.toStringTag)} ${array.byteLength}`;
  }
  const text = new TextEncoder().encode(JSON.stringify(message ?? null, replace));

  const bytes = new Uint8Array(blocks.reduce((size, block) => size + block.length, LENGTH_BYTES + text.length));
  new DataView(bytes.buffer).setUint32(0, text.length);
  let position = LENGTH_BYTES;
  for (const block of [text, ...blocks]) {
    bytes.set(block, position);
    position += block.length;
  }
  return bytes;
}

export function decode(bytes: Uint8Array): unknown {
  const textEnd = LENGTH_BYTES + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0);
  if (textEnd > bytes.length) throw new RangeError(DAMAGED);
  const text = new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, textEnd));
  const contents = bytes.subarray(textEnd);
  let position = 0;
  return JSON.parse(text, (_key, value: unknown) => {
    if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
    if (value.startsWith(MARK, 1)) return value.slice(1);
    const [kind, figure] = value.slice(1).split(' ');
    if (kind === 'number') return Number(figure);
    const block = contents.subarray(position, (position += Number(figure)));
    if (!isArrayName(kind) || block.length !== Number(figure)) throw new RangeError(DAMAGED);
    return new ARRAYS[kind](new Uint8Array(block).buffer);
  });
}

function isArrayName(name: string): name is keyof typeof ARRAYS {
  return Object.hasOwn(ARRAYS, name);
}

type Reply = { readonly value: unknown } | { readonly error: string };

/** The outcome of `work`, as bytes. A failure travels as its message alone. */
export async function encodeReply(work: () => unknown): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return encode({ value: await work() });
  } catch (error) {
    return encode({ error: messageOf(error) });
  }
}

export function decodeReply<Value>(bytes: Uint8Array): Value {
  const reply = decode(bytes) as Reply;
  if ('error' in reply) throw new Error(reply.error);
  return reply.value as Value;
}
