/** Turns text in any encoding into the UTF-8 that the readers work on. */
import { PukekoError, UsageError } from '../../errors.ts';
import { quote } from '../findings.ts';
import { guessCodePages } from './code-pages.ts';
import { decoderFor } from './decoder.ts';
import { chunksOf, lineBlocks, streamOfChunks, take, type Stream } from './stream.ts';
import { byteString, bytesOfString, encodeText } from './text.ts';

export interface Decoded {
  readonly open: Stream;
  readonly encoding: string;
  readonly warning?: string;
}

/** The encoding that was given, or that the file declares, does not fit its bytes. */
export class WrongEncoding extends PukekoError {}

const EVIDENCE_BYTES = 2 ** 16;
const SEARCHED_BYTES = 2 ** 20;
const ALIASES: Record<string, string> = {
  'utf-8-sig': 'utf-8',
  utf16: 'utf-16le',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  uhc: 'euc-kr',
  cp950: 'big5',
  big5hkscs: 'big5',
  'latin-1': 'windows-1252',
  macroman: 'macintosh',
};
/** In a string of bytes: a well-formed UTF-8 character beyond ASCII, or else (captured) one byte beyond ASCII. */
const UTF8_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|([\x80-\xff])/g;

function standardName(encoding: string): string {
  try {
    return new TextDecoder(ALIASES[encoding.toLowerCase()] ?? encoding).encoding;
  } catch {
    throw new UsageError(
      `${quote(encoding)} is not a known encoding. Try utf-8, utf-16le, windows-1252, shift_jis, gbk, big5 or euc-kr.`,
    );
  }
}

/** What a byte-order mark says, or the zero bytes that fill UTF-16 without one. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const start = byteString(head.subarray(0, 4));
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff') return undefined;
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < head.length / 8 || Math.min(...zeros) > Math.max(...zeros) / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function transcoded(raw: Stream, encoding: string): Stream {
  return streamOfChunks(function* () {
    const decoder = decoderFor(encoding);
    const decode = (chunk?: Uint8Array) => {
      try {
        return encodeText(decoder(chunk));
      } catch {
        throw new WrongEncoding(`The file is not ${encoding} text throughout. Choose another encoding (--encoding).`);
      }
    };
    for (const chunk of chunksOf(raw)) yield decode(chunk);
    yield decode();
  });
}

/** The text as its first bytes or the user say it is encoded, and otherwise as UTF-8. */
export function decodeStream(raw: Stream, given: string | undefined): Decoded {
  const head = take(raw(), 512);
  const marked = markedEncoding(head);
  const named = given === undefined ? undefined : standardName(given);
  // "utf-16" names no byte order.
  const encoding = (given?.match(/^utf-?16$/i) && marked) || (named ?? marked ?? 'utf-8');
  if (encoding !== 'utf-8') return { open: transcoded(raw, encoding), encoding };
  const open = () => {
    const pull = raw();
    if (marked === 'utf-8') take(pull, 3);
    return pull;
  };
  return { open, encoding };
}

/** The file's first words that hold a byte beyond ASCII, as strings of bytes. */
function foreignWords(open: Stream): string[] {
  const words = new Set<string>();
  let size = 0;
  let searched = 0;
  for (const block of lineBlocks(open)) {
    if (searched > SEARCHED_BYTES) break;
    if (block.every((byte) => byte < 128)) continue;
    searched += block.length;
    // No code page uses these separators as the second byte of a character.
    for (const word of byteString(block).split(/[\t\n\r ,;"']+/)) {
      if (!/[\x80-\xff]/.test(word) || words.has(word)) continue;
      words.add(word);
      if ((size += word.length) > EVIDENCE_BYTES) return [...words];
    }
  }
  return [...words];
}

function withStrayBytesMended(open: Stream): Stream {
  const western = new TextDecoder('windows-1252');
  const mend = (match: string, stray: string | undefined) =>
    stray ? byteString(encodeText(western.decode(bytesOfString(stray), { stream: true }))) : match;
  return streamOfChunks(function* () {
    for (const block of lineBlocks(open)) yield bytesOfString(byteString(block).replace(UTF8_OR_STRAY, mend));
  });
}

/** For text that was taken for UTF-8 and is not. `insist` keeps to UTF-8 wherever the bytes allow it. */
export function decodeLegacyStream(open: Stream, insist: boolean): Decoded {
  const words = foreignWords(open);
  const evidence = words.join(' ');
  const characters = [...evidence.matchAll(UTF8_OR_STRAY)];
  const strays = characters.filter((match) => match[1]).length;
  const advice = 'If that is wrong, choose the encoding (--encoding).';
  if (insist || strays * 3 <= characters.length) {
    const warning = `The file is UTF-8 but for some bytes, which were read as windows-1252. ${advice}`;
    return { open: withStrayBytesMended(open), encoding: 'utf-8', warning };
  }
  const [encoding, ...others] = guessCodePages(bytesOfString(evidence));
  const example = (name: string) => quote(decoderFor(name)(bytesOfString(words[0])));
  const rival = others.find((name) => example(name) !== example(encoding));
  const alternative = rival ? `, where ${rival} would give ${example(rival)}` : '';
  const warning = `The file is not UTF-8. It was read as ${encoding}, which gives ${example(encoding)}${alternative}. ${advice}`;
  return { open: transcoded(open, encoding), encoding, warning };
}
