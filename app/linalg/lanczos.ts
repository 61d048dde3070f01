/**
 * The leading eigenvalues and eigenvectors of a matrix that is known only by its products, and has no negative
 * eigenvalue: Lanczos's method on blocks of vectors, with every new vector set at right angles to all before it.
 */
import { Random } from '../data/random.ts';
import type { Engine } from '../kernels/engine.ts';
import { even } from '../kernels/struct.ts';
import { allocateSquare, spectrumOf, type Eigen } from './eigen.ts';
import { addProducts, copyOut, products, transposed, viewOf, type View } from './packed.ts';
import type { OnProgress } from './tridiagonal.ts';

export interface Operator {
  readonly size: number;
  /** Adds the matrix's product with each row of `vectors` to that row of `target`. */
  addProducts(vectors: View, target: View, onProgress: OnProgress): void;
}

/** A wider block makes better use of each pass through the data, and a narrower one needs fewer vectors in all. */
const BLOCK = 24;
/** An eigenvalue's error is at most its residual, and as a rule near the square of it. Both are relative to the value. */
const [GOOD_RESIDUAL, FINE_RESIDUAL] = [1e-3, 1e-6];
/** A good residual is refined for as long as each step divides it by this much. */
const QUICK_GAIN = 10;
/** Next to the largest eigenvalue, a residual of less than this is rounding. */
const ROUNDING = 1e-13;
/** A vector of which less than this share is new has nothing to add. */
const LEAST_NEW = 1e-8;

/** Orthonormal vectors, and the matrix as it acts among them. */
class Basis {
  count = 0;
  private readonly engine: Engine;
  private readonly operator: Operator;
  private readonly block: number;
  private readonly stride: number;
  private readonly values: Float64Array;
  /** For each vector, the products of its image with the vectors up to the end of its block. */
  private readonly columns: Float64Array[] = [];
  private readonly random = new Random(1);

  constructor(engine: Engine, operator: Operator, block: number, capacity: number) {
    this.engine = engine;
    this.operator = operator;
    this.block = block;
    this.stride = even(operator.size);
    this.values = engine.arena.unclearedFloats((capacity + block) * this.stride);
    this.values.fill(0, 0, block * this.stride);
  }

  private rows(first: number, count: number): View {
    return viewOf(this.values.subarray(first * this.stride), count, this.operator.size, this.stride);
  }

  /** Takes in the block that waits after the last vector, and leaves there the part of its image that is new. */
  extend(onProgress: OnProgress): void {
    const { engine, block, stride, values } = this;
    for (const end = this.count + block; this.count < end; this.count++) {
      while (!(engine.call('orthonormalise', values, stride, 0, this.count) > LEAST_NEW)) {
        const start = this.count * stride;
        for (let at = start; at < start + this.operator.size; at++) values[at] = this.random.nextDouble() - 0.5;
      }
    }
    const [known, image] = [this.rows(0, this.count), this.rows(this.count, block)];
    image.values.fill(0, 0, block * stride);
    this.operator.addProducts(this.rows(this.count - block, block), image, onProgress);
    engine.arena.scope(() => {
      const shares = products(engine, image, known);
      for (let row = 0; row < block; row++) {
        this.columns.push(shares.values.slice(row * this.count, (row + 1) * this.count));
      }
      shares.values.set(shares.values.map((share) => -share));
      addProducts(engine, shares, transposed(known), image);
    });
  }

  /** The best `wanted` eigenvalues within the basis, their vectors as weights of its own, and the worst residual. */
  estimate(wanted: number): { values: Float64Array; weights: View; residual: number } {
    const { engine, block, count } = this;
    const square = allocateSquare(engine, count);
    this.columns.forEach((cells, column) => {
      for (let row = 0; row <= column; row++) square.values[row * square.rowStep + column] = cells[row];
    });
    const spectrum = spectrumOf(engine, square);
    const values = spectrum.values.slice(0, wanted);
    const weights = spectrum.vectors(wanted);
    // Only the last block's image reaches outside the basis.
    const last = viewOf(weights.values.subarray(count - block), wanted, block, weights.rowStep);
    const outside = products(engine, last, transposed(this.rows(count, block)));
    const residuals = values.map((value, index) => {
      const squares = engine.call('totalSquares', outside.values.subarray(index * outside.columns), outside.columns);
      return Math.sqrt(squares) <= ROUNDING * values[0] ? 0 : Math.sqrt(squares) / Math.abs(value);
    });
    return { values, weights, residual: Math.max(...residuals) };
  }

  combine(weights: View): View {
    return products(this.engine, weights, transposed(this.rows(0, this.count)));
  }
}

function iterate(
  engine: Engine,
  operator: Operator,
  count: number,
  { block, capacity }: { block: number; capacity: number },
  onProgress?: OnProgress,
): Eigen | null {
  const basis = new Basis(engine, operator, block, capacity);
  for (let before = Infinity; basis.count + block <= capacity;) {
    const known = basis.count;
    // How many vectors it will take is not known, so the share that is done only ever nears 1.
    basis.extend((done) => onProgress?.(1 - (2 * count + block) / (known + done * block + 2 * count + block)));
    if (basis.count <= count) continue;
    const found = engine.arena.scope(() => {
      const { values, weights, residual } = basis.estimate(count);
      const slow = residual * QUICK_GAIN > before;
      before = residual;
      return residual <= (slow ? GOOD_RESIDUAL : FINE_RESIDUAL) && { values, vectors: copyOut(basis.combine(weights)) };
    });
    if (found) return found;
  }
  return null;
}

/** A block finds no more copies of a repeated eigenvalue than it has vectors, so a block's worth may stand for more. */
function mayHideCopies(values: Float64Array): boolean {
  const least = Math.max(values[values.length - 1] * (1 + GOOD_RESIDUAL), ROUNDING * values[0]);
  return values.some((value, index) => value > least && values[index + BLOCK - 1] > value * (1 - GOOD_RESIDUAL));
}

/** The first `count` eigenvalues, each within 0.1%, and their vectors. Null if `capacity` vectors do not find them. */
export function lanczos(
  engine: Engine,
  operator: Operator,
  count: number,
  capacity: number,
  onProgress?: OnProgress,
): Eigen | null {
  const attempt = (block: number) =>
    engine.arena.scope(() => iterate(engine, operator, count, { block, capacity }, onProgress));
  const found = attempt(BLOCK);
  return found && mayHideCopies(found.values) ? attempt(count) : found;
}
