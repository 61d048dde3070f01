import type { Arena } from './arena.ts';

/** Lays out the fields of an `@unmanaged` class in a kernel, in their order. Each is an address or a 32-bit integer. */
export function struct(arena: Arena, fields: Record<string, ArrayBufferView | number | boolean | null>): Int32Array {
  return arena.copyIntegers(
    Object.values(fields).map((field) => (typeof field === 'object' ? (field?.byteOffset ?? 0) : Number(field))),
  );
}

/** Kernels work on pairs. */
export function even(count: number): number {
  return count + (count % 2);
}

/** The scratch with which assembly/lib/radix.ts sorts `count` keys. */
export function sortingSpace(arena: Arena, count: number): Int32Array {
  return arena.unclearedIntegers(count + 256);
}
