/** Decoders that agree on every host. Node's own lacks cp949's extended syllables, and Hong Kong's part of Big5. */
import { loadDoubleByteDecoder } from '../libraries.cjs';

/** Takes the next bytes, or none at the end. Throws if they are not in its encoding. */
export type Decoder = (bytes?: Uint8Array) => string;

const loaded = new Map<string, ReturnType<typeof loadDoubleByteDecoder>>();

export function decoderFor(encoding: string): Decoder {
  if (encoding !== 'euc-kr' && encoding !== 'big5') {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  }
  const create = loaded.get(encoding) ?? loadDoubleByteDecoder(encoding);
  loaded.set(encoding, create);
  const decoder = create();
  return (bytes) => {
    const text = (bytes ? decoder.write(bytes) : decoder.end()) ?? '';
    if (text.includes('\ufffd')) throw new TypeError(`The bytes are not ${encoding}.`);
    return text;
  };
}
