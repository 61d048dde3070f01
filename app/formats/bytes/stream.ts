/** A file as a run of bytes that can be read more than once, and is never in memory as a whole. */
import { PukekoError } from '../../errors.ts';
import { LIMITS } from '../limits.ts';
import type { ByteSource } from '../types.ts';
import { isLineEnd, LINE_FEED, RETURN } from './text.ts';

/** Fills some of `target`, and returns the count, which is 0 only at the end. */
export type Pull = (target: Uint8Array) => number;
/** Each call starts again from the first byte. */
export type Stream = () => Pull;

const FIRST_WINDOW = 2 ** 10;
const USUAL_WINDOW = 2 ** 22;

export function streamOf(source: ByteSource, start = 0, end = source.size): Stream {
  return () => {
    let position = start;
    return (target) => {
      const count = position < end ? source.read(target.subarray(0, end - position), position) : 0;
      position += count;
      return count;
    };
  };
}

export function streamOfChunks(chunks: () => Iterable<Uint8Array>): Stream {
  return () => {
    const iterator = chunks()[Symbol.iterator]();
    let rest: Uint8Array = new Uint8Array(0);
    return (target) => {
      while (rest.length === 0) {
        const next = iterator.next();
        if (next.done) return 0;
        rest = next.value;
      }
      const count = Math.min(rest.length, target.length);
      target.set(rest.subarray(0, count));
      rest = rest.subarray(count);
      return count;
    };
  };
}

function fill(pull: Pull, target: Uint8Array): number {
  let length = 0;
  for (let count; length < target.length && (count = pull(target.subarray(length))) > 0;) length += count;
  return length;
}

/** The next `count` bytes, or as many as are left. */
export function take(pull: Pull, count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  return bytes.subarray(0, fill(pull, bytes));
}

export function* chunksOf(open: Stream, size = 2 ** 16): Generator<Uint8Array> {
  const pull = open();
  for (let chunk; (chunk = take(pull, size)).length > 0;) yield chunk;
}

/** Slides over a stream, showing whole lines in shared memory. It starts small, since most files are. */
export class LineWindow {
  /** Ends with a line end, which is added if the file lacks its last one. */
  lines: Uint8Array = new Uint8Array(0);
  /** Whether `lines` reaches the end of the stream. */
  finished = false;
  private buffer: Uint8Array;
  private readonly lent: boolean;
  private length = 0;
  private readonly pull: Pull;

  /** `buffer` is shared memory to use instead, for as long as the lines fit in it. */
  constructor(open: Stream, buffer?: Uint8Array) {
    this.pull = open();
    this.buffer = buffer ?? new Uint8Array(0);
    this.lent = buffer !== undefined;
  }

  /** Drops the first `used` bytes and shows more lines. Returns false if there are no more. */
  advance(used = this.lines.length): boolean {
    if (this.finished) return false;
    const kept = this.lines.length - used;
    let end = this.refill(used);
    while (end <= kept && !this.finished) end = this.refill(0);
    this.lines = this.buffer.subarray(0, end);
    return end > 0;
  }

  private refill(used: number): number {
    const rest = this.buffer.subarray(used, this.length);
    if (rest.length >= LIMITS.lineBytes) {
      throw new PukekoError(`A line is longer than ${LIMITS.lineBytes / 2 ** 20} MB, the limit. Is this a table?`);
    }
    if ((!this.lent && this.buffer.length < USUAL_WINDOW) || rest.length === this.buffer.length) {
      this.buffer = new Uint8Array(new SharedArrayBuffer(Math.max(FIRST_WINDOW, this.buffer.length * 4)));
    }
    const { buffer } = this;
    buffer.set(rest);
    this.length = rest.length + fill(this.pull, buffer.subarray(rest.length));
    this.finished = this.length < buffer.length;
    if (this.finished) {
      if (this.length > 0 && !isLineEnd(buffer[this.length - 1])) buffer[this.length++] = LINE_FEED;
      return this.length;
    }
    // A final return may be the first half of a line end.
    let end = buffer[this.length - 1] === RETURN ? this.length - 1 : this.length;
    while (end > 0 && !isLineEnd(buffer[end - 1])) end--;
    return end;
  }
}

/** Blocks of whole lines, from the byte `start` on. Each is overwritten by the next, and every pass cuts alike. */
export function* lineBlocks(open: Stream, start = 0, buffer?: Uint8Array): Generator<Uint8Array> {
  const window = new LineWindow(open, buffer);
  for (let position = 0; window.advance(); position += window.lines.length) {
    if (position + window.lines.length > start) yield window.lines.subarray(Math.max(0, start - position));
  }
}
