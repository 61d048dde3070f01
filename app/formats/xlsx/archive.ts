/** The XML parts of a zip archive, each read as a stream. fflate's own unzip needs the whole archive in memory. */
import { PukekoError } from '../../errors.ts';
import { markedEncoding } from '../bytes/encoding.ts';
import { damaged, unzipped, viewOf } from '../bytes/inflate.ts';
import { streamOf } from '../bytes/stream.ts';
import { byteString } from '../bytes/text.ts';
import { loadSaxes } from '../libraries.cjs';
import { checkUnpackedSize } from '../limits.ts';
import type { ByteSource } from '../types.ts';

interface Entry {
  readonly method: number;
  readonly checksum: number;
  readonly packedSize: number;
  readonly size: number;
  readonly header: number;
}

export type Attributes = Partial<Record<string, string>>;

/** Element names come without their prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  /** Asked after each chunk. */
  finished?(): boolean;
}

const END_RECORD = 0x06054b50;
const END_RECORD_BYTES = 22;
const ZIP64_LOCATOR_BYTES = 20;
const ENTRY_RECORD = 0x02014b50;
/** In a 32-bit field, this says that the value is in a 64-bit one. */
const OVERFLOW = 0xffffffff;
const LARGEST_DIRECTORY = 2 ** 26;
const [STORED, DEFLATED] = [0, 8];

const wide = (view: DataView, at: number) => Number(view.getBigUint64(at, true));
const localName = (name: string) => name.slice(name.indexOf(':') + 1);

function directoryOf(source: ByteSource): DataView {
  const length = Math.min(source.size, 2 ** 16 + END_RECORD_BYTES);
  const tail = viewOf(source, source.size - length, length);
  let at = length - END_RECORD_BYTES;
  while (tail.getUint32(at, true) !== END_RECORD) at--;
  let [size, start] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
  if (size === OVERFLOW || start === OVERFLOW) {
    const record = viewOf(source, wide(tail, at - ZIP64_LOCATOR_BYTES + 8), 56);
    [size, start] = [wide(record, 40), wide(record, 48)];
  }
  return viewOf(source, start, Math.min(size, LARGEST_DIRECTORY));
}

function entriesOf(directory: DataView): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const short = (at: number) => directory.getUint16(at, true);
  const long = (at: number) => directory.getUint32(at, true);
  for (let at = 0; at < directory.byteLength && long(at) === ENTRY_RECORD;) {
    const extras = at + 46 + short(at + 28);
    const end = extras + short(at + 30);
    let zip64 = extras;
    while (zip64 < end && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
    let next = zip64 + 4;
    const field = (offset: number) =>
      long(at + offset) === OVERFLOW ? wide(directory, (next += 8) - 8) : long(at + offset);
    const name = byteString(new Uint8Array(directory.buffer, at + 46, short(at + 28)));
    const entry = {
      method: short(at + 10),
      checksum: long(at + 16),
      size: field(24),
      packedSize: field(20),
      header: field(42),
    };
    entries.set(name.replaceAll('\\', '/').toLowerCase(), entry);
    at = end + short(at + 32);
  }
  return entries;
}

export class Archive {
  private readonly source: ByteSource;
  private readonly entries: Map<string, Entry>;

  constructor(source: ByteSource) {
    this.source = source;
    try {
      this.entries = entriesOf(directoryOf(source));
    } catch (error) {
      // A record that points outside the file.
      throw error instanceof RangeError ? damaged() : error;
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Does nothing if there is no such part. */
  visit(path: string, visitor: XmlVisitor): void {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) return;
    const parser = new (loadSaxes().SaxesParser)({ position: false, xmlns: false } as const);
    parser.on('opentag', ({ name, attributes }) => visitor.open?.(localName(name), attributes));
    parser.on('closetag', ({ name }) => visitor.close?.(localName(name)));
    parser.on('text', (text) => visitor.text?.(text));
    parser.on('cdata', (text) => visitor.text?.(text));
    parser.on('error', () => {
      throw new PukekoError(
        `The workbook is damaged, in its part ${path}. Open it in a spreadsheet, and save it again.`,
      );
    });
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for (const chunk of this.chunks(entry)) {
      if (chunk.length === 0) continue;
      decoder ??= new TextDecoder(markedEncoding(chunk.subarray(0, 512)));
      parser.write(decoder.decode(chunk, { stream: true }));
      if (visitor.finished?.()) return;
    }
    parser.close();
  }

  private chunks({ method, checksum, packedSize, size, header }: Entry): Iterable<Uint8Array> {
    if (method !== STORED && method !== DEFLATED) throw damaged();
    checkUnpackedSize(size, packedSize);
    const local = viewOf(this.source, header, 30);
    const start = header + 30 + local.getUint16(26, true) + local.getUint16(28, true);
    const end = Math.min(this.source.size, start + packedSize);
    return unzipped(streamOf(this.source, start, end), end - start, method === STORED, checksum);
  }
}
