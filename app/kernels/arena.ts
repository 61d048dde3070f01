import { PukekoError } from '../errors.ts';

const PAGE_BYTES = 65_536;
const RESERVED_PAGES = 2;
/** All that 32-bit WebAssembly can address. */
const MOST_PAGES = 65_536;
/** Keeps two threads' outputs off one cache line. */
const ALIGNMENT = 64;

/** The kernels' memory, handed out like a stack. Arrays start as zeros, and stay valid when the memory grows. */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: RESERVED_PAGES, maximum: MOST_PAGES, shared: true });
  private top = RESERVED_PAGES * PAGE_BYTES;
  /** Memory past this has never been handed out, so it needs no clearing. */
  private touched = this.top;

  /** The memory has a new buffer each time that it grows, and arrays keep the one that they were made on. */
  private readonly buffers = new WeakSet<ArrayBufferLike>();

  get freeBytes(): number {
    return MOST_PAGES * PAGE_BYTES - this.top;
  }

  holds({ buffer }: ArrayBufferView): boolean {
    return this.buffers.has(buffer);
  }

  floats(length: number): Float64Array {
    const start = this.take(length * 8);
    return new Float64Array(this.memory.buffer, start, length);
  }

  /** For an array that is written whole before it is read. */
  unclearedFloats(length: number): Float64Array {
    const start = this.take(length * 8, false);
    return new Float64Array(this.memory.buffer, start, length);
  }

  singles(length: number): Float32Array {
    const start = this.take(length * 4);
    return new Float32Array(this.memory.buffer, start, length);
  }

  unclearedSingles(length: number): Float32Array {
    const start = this.take(length * 4, false);
    return new Float32Array(this.memory.buffer, start, length);
  }

  integers(length: number): Int32Array {
    const start = this.take(length * 4);
    return new Int32Array(this.memory.buffer, start, length);
  }

  unclearedIntegers(length: number): Int32Array {
    const start = this.take(length * 4, false);
    return new Int32Array(this.memory.buffer, start, length);
  }

  bytes(length: number): Uint8Array {
    const start = this.take(length);
    return new Uint8Array(this.memory.buffer, start, length);
  }

  copyFloats(values: ArrayLike<number>): Float64Array {
    const copy = this.unclearedFloats(values.length);
    copy.set(values);
    return copy;
  }

  copySingles(values: ArrayLike<number>): Float32Array {
    const copy = this.unclearedSingles(values.length);
    copy.set(values);
    return copy;
  }

  copyIntegers(values: ArrayLike<number>): Int32Array {
    const copy = this.integers(values.length);
    copy.set(values);
    return copy;
  }

  /** Frees all that `work` allocates. Copy a result out with `slice` before returning it. */
  scope<Result>(work: () => Result): Result {
    const top = this.top;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  private take(byteCount: number, clear = true): number {
    const start = this.top;
    const end = start + Math.ceil(byteCount / ALIGNMENT) * ALIGNMENT;
    const lacking = Math.ceil((end - this.memory.buffer.byteLength) / PAGE_BYTES);
    try {
      if (lacking > 0) this.memory.grow(lacking);
    } catch {
      throw new PukekoError(
        `This job needs at least ${(end / 1e9).toFixed(1)} GB of working memory, which is more than it can have. ` +
          'Use fewer rows, columns or clusters.',
      );
    }
    if (clear && start < this.touched)
      new Float64Array(this.memory.buffer, start, (Math.min(end, this.touched) - start) / 8).fill(0);
    this.buffers.add(this.memory.buffer);
    this.top = end;
    this.touched = Math.max(this.touched, end);
    return start;
  }
}
