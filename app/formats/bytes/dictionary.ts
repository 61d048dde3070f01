import type { TextPool } from '../../data/table.ts';
import { decodeText, encodeText } from './text.ts';

function hash(bytes: Uint8Array, start: number, end: number): number {
  let value = 0x811c9dc5;
  for (let at = start; at < end; at++) value = Math.imul(value ^ bytes[at], 0x01000193);
  return value ^ (value >>> 15);
}

/** Numbers the distinct texts of a column in order of appearance, from their bytes and with no string for each. */
export class Dictionary {
  count = 0;
  private bytes = new Uint8Array(64);
  private offsets = new Uint32Array(8);
  /** An open hash table of code + 1, at most half full. */
  private slots = new Int32Array(16);

  /** The text's code, or −1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    return this.slots[this.slotOf(bytes, start, end)] - 1;
  }

  findText(text: string): number {
    const bytes = encodeText(text);
    return this.find(bytes, 0, bytes.length);
  }

  /** The text's code, which is new if the text is. */
  add(bytes: Uint8Array, start: number, end: number): number {
    const slot = this.slotOf(bytes, start, end);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    let used = this.offsets[this.count];
    if (used + end - start > this.bytes.length) {
      const larger = new Uint8Array(2 * (used + end - start));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    for (let at = start; at < end; at++) this.bytes[used++] = bytes[at];
    this.offsets[++this.count] = used;
    this.slots[slot] = this.count;
    if (this.count + 1 === this.offsets.length) this.grow();
    return this.count - 1;
  }

  addText(text: string): number {
    const bytes = encodeText(text);
    return this.add(bytes, 0, bytes.length);
  }

  text(code: number): string {
    return decodeText(this.bytes, this.offsets[code], this.offsets[code + 1]);
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, code) => this.text(code));
  }

  /** Throws NotUtf8 like `text`, so that a pool never holds what cannot be shown. */
  pool(): TextPool {
    const offsets = new Uint32Array(new SharedArrayBuffer((this.count + 1) * 4));
    offsets.set(this.offsets.subarray(0, offsets.length));
    const bytes = new Uint8Array(new SharedArrayBuffer(offsets[this.count]));
    bytes.set(this.bytes.subarray(0, bytes.length));
    for (let code = 0; code < this.count; code++) {
      let at = offsets[code];
      while (at < offsets[code + 1] && bytes[at] < 128) at++;
      if (at < offsets[code + 1]) this.text(code);
    }
    return { bytes, offsets };
  }

  private slotOf(bytes: Uint8Array, start: number, end: number): number {
    const { slots, offsets, bytes: stored } = this;
    const mask = slots.length - 1;
    for (let slot = hash(bytes, start, end) & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] === 0) return slot;
      const shift = offsets[slots[slot] - 1] - start;
      if (offsets[slots[slot]] !== end + shift) continue;
      let at = start;
      while (at < end && bytes[at] === stored[at + shift]) at++;
      if (at === end) return slot;
    }
  }

  private grow(): void {
    const offsets = new Uint32Array(this.offsets.length * 2);
    offsets.set(this.offsets);
    this.offsets = offsets;
    this.slots = new Int32Array(offsets.length * 2);
    for (let code = 0; code < this.count; code++) {
      this.slots[this.slotOf(this.bytes, offsets[code], offsets[code + 1])] = code + 1;
    }
  }
}
