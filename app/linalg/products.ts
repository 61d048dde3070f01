/** Matrix products, over sets of vectors in the engine's arena. */
import type { Engine } from '../kernels/engine.ts';
import { even } from '../kernels/struct.ts';

/** Vector i is values[i × stride] up to values[i × stride + length]. The stride is even, and padding is 0. */
export interface Vectors {
  readonly count: number;
  readonly length: number;
  readonly stride: number;
  readonly values: Float64Array;
}

/** Vectors in a block. A multiple of 3, which is how many the product kernel takes at a time. */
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

function addProducts(engine: Engine, first: Vectors, second: Vectors, products: Float64Array): void {
  const { count, stride, values } = second;
  const blockCount = tiles(first.count) * tiles(count);
  engine.blocks('dotProducts', blockCount, TILE, first.values, first.count, values, count, stride, products);
}

/** Adds the vectors' dot products with each other to a matrix in the arena. Only its lower triangle is sure to be right. */
export function addOwnProducts(engine: Engine, vectors: Vectors, products: Float64Array): void {
  addProducts(engine, vectors, vectors, products);
}

/** The row-major matrix of the dot products of `first`'s vectors with `second`'s. It lies in the arena. */
export function dotProducts(engine: Engine, first: Vectors, second: Vectors): Float64Array {
  const width = second.count;
  const products = engine.arena.floats(first.count * width);
  addProducts(engine, first, second, products);
  if (first.values.byteOffset !== second.values.byteOffset) return products;
  for (let row = 0; row < width; row++) {
    for (let column = row + 1; column < width; column++)
      products[row * width + column] = products[column * width + row];
  }
  return products;
}
