/** Sets of vectors in the engine's arena, padded for the kernels that work on pairs, and their products. */
import type { Engine } from '../kernels/engine.ts';
import { even } from '../kernels/struct.ts';
import { addProducts, addUpperProducts, mirror, viewOf, type View } from './packed.ts';

/** Vector i is values[i × stride] up to values[i × stride + length]. The stride is even, and padding is 0. */
export interface Vectors {
  readonly count: number;
  readonly length: number;
  readonly stride: number;
  readonly values: Float64Array;
}

/** Vectors in a block. */
export const TILE = 24;

export const tiles = (count: number) => Math.ceil(count / TILE);

/** Only their padding is set. */
export function allocateVectors({ arena }: Engine, count: number, length: number): Vectors {
  const stride = even(length);
  const values = arena.unclearedFloats(count * stride);
  if (stride > length) for (let at = length; at < values.length; at += stride) values[at] = 0;
  return { count, length, stride, values };
}

export function vectorAt({ values, stride, length }: Vectors, index: number): Float64Array {
  return values.subarray(index * stride, index * stride + length);
}

/** From `count` row-major vectors without padding. */
export function copyVectors(engine: Engine, source: Float64Array, count: number, length: number): Vectors {
  const vectors = allocateVectors(engine, count, length);
  for (let index = 0; index < count; index++) {
    vectorAt(vectors, index).set(source.subarray(index * length, (index + 1) * length));
  }
  return vectors;
}

export function transpose(engine: Engine, { values, count, length }: Vectors): Vectors {
  const target = allocateVectors(engine, length, count);
  engine.blocks('transposeVectors', tiles(count), TILE, values, count, length, target.values, target.stride);
  return target;
}

/** A row for each vector. */
export function asRows({ values, count, length, stride }: Vectors): View {
  return viewOf(values, count, length, stride);
}

/** The row-major matrix of the dot products of `first`'s vectors with `second`'s. It lies in the arena. */
export function dotProducts(engine: Engine, first: Vectors, second: Vectors): Float64Array {
  const target = viewOf(engine.arena.floats(first.count * second.count), first.count, second.count);
  if (first === second) {
    addUpperProducts(engine, asRows(first), target);
    mirror(engine, target);
  } else addProducts(engine, asRows(first), asRows(second), target);
  return target.values;
}
