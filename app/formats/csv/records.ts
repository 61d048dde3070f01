/**
 * Cuts delimited text into cells. The maintained parsers make a string of every cell and an array of every row, and
 * stream only asynchronously. This one gives byte ranges, so that millions of rows load without either.
 */
import { LineWindow, type Stream } from '../bytes/stream.ts';
import { afterLineEnd, BACKSLASH, decodeText, encodeText, isLineEnd, SPACE, TAB } from '../bytes/text.ts';
import { checkColumnCount } from '../limits.ts';

export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  readonly separator: string;
  readonly quote: number;
  /** Whether \" is a quote within quotes, as R's write.table has it. */
  readonly backslash: boolean;
  /** Set for a workbook's sheet: its rows are padded to this, its line breaks start no line, and its text is quoted. */
  readonly sheetWidth?: number;
}

/** A quote that stays open for this long is taken for an ordinary character. */
const LONGEST_QUOTE = 2 ** 24;
const NOTES_BYTES = 512;
const NEEDS_MORE = -1;
const NOT_QUOTED = -2;

export class Records {
  bytes: Uint8Array = new Uint8Array(0);
  /** The line on which the record starts. */
  line = 0;
  count = 0;
  /** Each cell's bytes, without quotes or the blanks around it. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly quoted: boolean[] = [];
  /** Whether a cell starts with a quote that does not enclose it. */
  strayQuote = false;
  readonly dialect: Dialect;
  private readonly window: LineWindow;
  private readonly separator: Uint8Array;
  /** 1 for the bytes that may end a bare cell, and for those that may pad any cell. */
  private readonly stops = new Uint8Array(256);
  private readonly padding = new Uint8Array(256);
  private readonly escapedCells: number[] = [];
  private at = 0;
  private nextLine = 1;
  private innerLines = 0;

  constructor(open: Stream, dialect: Dialect) {
    this.dialect = dialect;
    this.window = new LineWindow(open);
    this.separator = encodeText(dialect.separator);
    const spaced = dialect.separator === ' ';
    for (let byte = 0; byte < 256; byte++) {
      const separates = byte === this.separator[0] || (spaced && byte === TAB);
      this.stops[byte] = Number(separates || isLineEnd(byte));
      this.padding[byte] = Number(isPadding(byte) && !isLineEnd(byte) && (spaced || !separates));
    }
  }

  next(): boolean {
    while (this.at >= this.bytes.length || !this.split()) {
      if (!this.window.advance(this.at)) return false;
      this.bytes = this.window.lines;
      this.at = 0;
    }
    const { sheetWidth = 0 } = this.dialect;
    this.line = this.nextLine;
    this.nextLine += 1 + (sheetWidth > 0 ? 0 : this.innerLines);
    if (this.escapedCells.length > 0) for (const cell of this.escapedCells) this.unescape(cell);
    if (sheetWidth > 0 && this.extent() > 0) while (this.count < sheetWidth) this.addCell(0, 0, false);
    return true;
  }

  /** Whether so little follows that this may be the last row, with only notes below it. */
  isNearEnd(): boolean {
    return this.window.finished && this.bytes.length - this.at < NOTES_BYTES;
  }

  isEmpty(cell: number): boolean {
    return cell >= this.count || this.starts[cell] === this.ends[cell];
  }

  /** The count of cells, without the empty ones at the end. */
  extent(): number {
    let extent = this.count;
    while (extent > 0 && this.isEmpty(extent - 1)) extent--;
    return extent;
  }

  text(cell: number): string {
    return cell < this.count ? decodeText(this.bytes, this.starts[cell], this.ends[cell]).trim() : '';
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** False if the record goes on past the window. */
  private split(): boolean {
    const { bytes, padding, stops, separator } = this;
    const { quote } = this.dialect;
    const spaced = separator[0] === SPACE && separator.length === 1;
    const long = separator.length > 1;
    let { at } = this;
    this.count = this.innerLines = 0;
    if (this.escapedCells.length > 0) this.escapedCells.length = 0;
    this.strayQuote = false;
    if (!long && !spaced && (at = this.addBareCells(at)) < 0) return true;
    for (;;) {
      while (padding[bytes[at]] === 1) at++;
      const end = bytes[at] === quote ? this.addQuoted(at, spaced) : NOT_QUOTED;
      if (end === NEEDS_MORE) return false;
      if (end === NOT_QUOTED) {
        const start = at;
        while (stops[bytes[at]] === 0) at++;
        if (long) while (!this.endsCell(at)) at++;
        this.addCell(start, at, false);
      } else at = end;
      if (spaced) while (padding[bytes[at]]) at++;
      if (isLineEnd(bytes[at])) break;
      if (!spaced) at += separator.length;
    }
    this.at = afterLineEnd(bytes, at);
    return true;
  }

  /**
   * The quick way for cells without quotes or blanks at their ends, as far as the record has such. Returns where the
   * next cell starts, or −1 if the record is whole.
   */
  private addBareCells(from: number): number {
    const { bytes, stops, starts, ends, quoted } = this;
    const { quote } = this.dialect;
    for (let at = from, count = 0; ; at++) {
      const start = at;
      let byte = bytes[at];
      if (byte <= SPACE || byte === quote || count === starts.length) return start;
      while (stops[byte] === 0) byte = bytes[++at];
      if (at > start && bytes[at - 1] <= SPACE) return start;
      starts[count] = start;
      ends[count] = at;
      quoted[count] = false;
      this.count = ++count;
      if (!isLineEnd(byte)) continue;
      this.at = afterLineEnd(bytes, at);
      return -1;
    }
  }

  private endsCell(at: number): boolean {
    const { bytes, separator } = this;
    if (separator.length === 1 || isLineEnd(bytes[at])) return this.stops[bytes[at]] === 1;
    return separator.every((byte, offset) => bytes[at + offset] === byte);
  }

  /** Returns the position of the separator or line end after the cell. */
  private addQuoted(opening: number, spaced: boolean): number {
    const { bytes } = this;
    const { quote, backslash } = this.dialect;
    let escaped = false;
    let lines = 0;
    let at = opening + 1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === quote || (backslash && byte === BACKSLASH)) {
        if (bytes[at + 1] === quote) [escaped, at] = [true, at + 1];
        else if (byte === quote) break;
      } else if (isLineEnd(byte) && afterLineEnd(bytes, at) === at + 1) lines++;
    }
    if (at >= bytes.length && !this.window.finished && at - opening < LONGEST_QUOTE) return NEEDS_MORE;
    let end = at + 1;
    if (!spaced) while (end < bytes.length && this.padding[bytes[end]]) end++;
    if (end >= bytes.length || !this.endsCell(end)) {
      this.strayQuote = true;
      return NOT_QUOTED;
    }
    if (escaped) this.escapedCells.push(this.count);
    this.innerLines += lines;
    this.addCell(opening + 1, at, true);
    return end;
  }

  private addCell(start: number, end: number, quoted: boolean): void {
    const { bytes, count } = this;
    if (quoted) while (start < end && isPadding(bytes[start])) start++;
    while (end > start && isPadding(bytes[end - 1])) end--;
    if (count === this.starts.length) checkColumnCount(count + 1);
    this.starts[count] = start;
    this.ends[count] = end;
    this.quoted[count] = quoted;
    this.count++;
  }

  /** In place, which is safe once the record is known to be whole. */
  private unescape(cell: number): void {
    const { bytes } = this;
    const { quote, backslash } = this.dialect;
    let to = this.starts[cell];
    for (let from = to; from < this.ends[cell]; from++) {
      if (bytes[from + 1] === quote && (bytes[from] === quote || (backslash && bytes[from] === BACKSLASH))) from++;
      bytes[to++] = bytes[from];
    }
    this.ends[cell] = to;
  }
}

/** Blanks, the NUL of fixed-width exports, and the Ctrl-Z that ends old DOS files. */
function isPadding(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || byte === TAB || byte === 0 || byte === 26 || isLineEnd(byte));
}
