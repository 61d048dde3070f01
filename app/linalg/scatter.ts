/**
 * The scatter matrix XXᵀ of a matrix X that arrives in slabs, and its leading eigenvectors. X is never held whole,
 * which keeps the work in the cache, and spares the page faults of fresh memory: those can cost more than the arithmetic.
 */
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { even } from '../kernels/struct.ts';
import { allocateSquare, spectrumOf, type Eigen } from './eigen.ts';
import { lanczos } from './lanczos.ts';
import { addPackedProducts, copyOut, pack, packedProducts, viewOf, type Packed, type View } from './packed.ts';
import type { OnProgress } from './tridiagonal.ts';

/** Some columns of a matrix. Each call packs them anew in the arena, with a vector for each row or for each column. */
export interface Slab {
  readonly rows: () => Packed;
  readonly columns: () => Packed;
}

/** A matrix of `size` rows and `length` columns. */
export interface Slabs {
  readonly size: number;
  readonly length: number;
  /** Visits all the rows, at most `slabThickness(size)` columns at a time, in order. What a visit allocates is freed after it. */
  each(visit: (slab: Slab, firstColumn: number) => void): void;
}

/** Next to the largest eigenvalue, less than this is rounding. */
export const NEGLIGIBLE = 1e-14;

/** Fewer would fit a nearer cache, but the threads wait for each other twice in every slab. */
const SLAB_CELLS = 2 ** 18;
/** However many rows there are, a slab is this thick, so that its products outweigh adding them up. */
const LEAST_THICKNESS = 248;

/** How many columns to put in a slab of `size` rows. */
export function slabThickness(size: number): number {
  return Math.max(LEAST_THICKNESS, 8 * Math.floor(SLAB_CELLS / size / 8));
}

/** The part of a step's progress that lies between two shares of the whole. */
export function during(onProgress: OnProgress | undefined, from: number, to: number): OnProgress {
  return (fraction) => onProgress?.(from + fraction * (to - from));
}

/** The upper triangle of XXᵀ, in the arena, and ready for `spectrumOf`. */
export function scatterOf(engine: Engine, slabs: Slabs, onProgress?: OnProgress): View {
  const scatter = allocateSquare(engine, slabs.size);
  slabs.each((slab, firstColumn) => {
    onProgress?.(firstColumn / slabs.length);
    const rows = slab.rows();
    addPackedProducts(engine, rows, rows, scatter, true);
  });
  return scatter;
}

/** Whether `leadingEigen` takes the whole matrix apart, as it does where that is no slower than iterating. */
export function isDecomposedWhole(size: number, count: number): boolean {
  return size <= 600 + 16 * count;
}

/** Iterating with more vectors than this would cost more than the whole decomposition, or too much memory. */
export function mostVectors(size: number, count: number): number {
  return Math.min(Math.floor(size / 2), 1500 + 20 * count);
}

/** The first `count` eigenvalues of XXᵀ, exact or within 0.1%, and their vectors. `count` is at most the size. */
export function leadingEigen(engine: Engine, slabs: Slabs, count: number, onProgress?: OnProgress): Eigen {
  const { size } = slabs;
  if (!isDecomposedWhole(size, count)) {
    const multiply = (vectors: View, target: View, report: OnProgress) =>
      engine.arena.scope(() => {
        const packed = pack(engine, vectors);
        slabs.each((slab, firstColumn) => {
          report(firstColumn / slabs.length);
          const shares = pack(engine, packedProducts(engine, packed, slab.columns()));
          addPackedProducts(engine, shares, slab.rows(), target);
        });
      });
    const found = lanczos(engine, { size, addProducts: multiply }, count, mostVectors(size, count), onProgress);
    if (found) return found;
  }
  return engine.arena.scope(() => {
    const scatter = scatterOf(engine, slabs, during(onProgress, 0, 0.6));
    const spectrum = spectrumOf(engine, scatter, during(onProgress, 0.6, 0.9));
    const vectors = copyOut(spectrum.vectors(count, during(onProgress, 0.9, 1)));
    return { values: spectrum.values.slice(0, count), vectors };
  });
}

/** weights × X, row-major. It turns eigenvectors of XXᵀ into multiples of those of XᵀX. */
export function weighRows(engine: Engine, slabs: Slabs, weights: Matrix, onProgress?: OnProgress): Float64Array {
  const weighed = new Float64Array(weights.rows * slabs.length);
  const moving = (part: Float64Array, width: number, firstColumn: number) => () => {
    for (let row = 0; row < weights.rows; row++) {
      weighed.set(part.subarray(row * width, (row + 1) * width), row * slabs.length + firstColumn);
    }
    part.fill(0);
  };
  const { arena } = engine;
  arena.scope(() => {
    const packed = pack(engine, viewOf(arena.copyFloats(weights.values), weights.rows, weights.columns));
    let [filling, emptying] = [0, 1].map(() => arena.floats(weights.rows * slabThickness(slabs.size)));
    // Writing to fresh memory is slow, so each part is moved out while the helpers begin on the next.
    let moveOut = moving(emptying, 0, 0);
    slabs.each((slab, firstColumn) => {
      onProgress?.(firstColumn / slabs.length);
      const columns = slab.columns();
      addPackedProducts(engine, packed, columns, viewOf(filling, weights.rows, columns.count), false, moveOut);
      [filling, emptying] = [emptying, filling];
      moveOut = moving(emptying, columns.count, firstColumn);
    });
    moveOut();
  });
  return weighed;
}

/** Gives each vector of `length` in `vectors` unit length, and makes its element of the largest magnitude positive. */
export function orient(engine: Engine, vectors: Float64Array, length: number): void {
  engine.arena.scope(() => {
    const padded = engine.arena.floats(even(length));
    const scratch = padded.subarray(0, length);
    for (let start = 0; start < vectors.length; start += length) {
      scratch.set(vectors.subarray(start, start + length));
      engine.call('orientVector', padded, padded.length);
      vectors.set(scratch, start);
    }
  });
}
