import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { symmetricEigen } from '../../../app/linalg/eigen.ts';
import { addPackedProducts, pack, transposed, viewOf } from '../../../app/linalg/packed.ts';
import { copyVectors, dotProducts, transpose } from '../../../app/linalg/products.ts';
import { orient } from '../../../app/linalg/scatter.ts';
import { engine } from '../../support/fits.ts';

function randomMatrix(rows, columns, seed) {
  const random = new Random(seed);
  return Matrix.rand(rows, columns, { random: () => random.nextNormal() });
}

const vectorsOf = (matrix) => copyVectors(engine, Float64Array.from(matrix.to1DArray()), matrix.rows, matrix.columns);
const matrixOf = (values, rows, columns) => Matrix.from1DArray(rows, columns, values);
const gap = (first, second) => Matrix.sub(first, second).abs().max();
const size = (max) => fc.integer({ min: 1, max });

test('products and transposes match ml-matrix at every size', () => {
  const property = fc.property(size(55), size(55), fc.oneof(size(9), size(1100)), (m, n, length) =>
    engine.arena.scope(() => {
      const [a, b] = [randomMatrix(m, length, 1), randomMatrix(n, length, 2)];
      const [first, second] = [vectorsOf(a), transpose(engine, vectorsOf(b.transpose()))];
      expect(gap(matrixOf(dotProducts(engine, first, second), m, n), a.mmul(b.transpose()))).toBeLessThan(1e-10);
      expect(gap(matrixOf(dotProducts(engine, first, first), m, m), a.mmul(a.transpose()))).toBeLessThan(1e-10);
    }),
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('packed products match, from either layout, and touch nothing beside them', () => {
  const { arena } = engine;
  const property = fc.property(size(80), size(80), fc.oneof(size(9), size(300)), (m, n, length) =>
    arena.scope(() => {
      const [a, b] = [randomMatrix(m, length, 1), randomMatrix(n, length, 2)];
      const first = pack(engine, viewOf(arena.copyFloats(a.to1DArray()), m, length));
      const second = pack(engine, transposed(viewOf(arena.copyFloats(b.transpose().to1DArray()), length, n)));
      const target = arena.floats((m + 1) * (n + 1)).fill(1);
      addPackedProducts(engine, first, second, viewOf(target, m, n, n + 1));
      const expected = Matrix.zeros(m + 1, n + 1).setSubMatrix(a.mmul(b.transpose()), 0, 0);
      expect(gap(matrixOf(target, m + 1, n + 1), expected.add(1))).toBeLessThan(1e-10);
    }),
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

function expectDecomposition(matrix, scale = 1) {
  const n = matrix.rows;
  const input = Float64Array.from(matrix.to1DArray(), (value) => value * scale);
  const { values, vectors } = symmetricEigen(engine, { rows: n, columns: n, values: input });
  const found = Array.from(values, (value) => value / scale);
  const expected = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues.reverse();
  const basis = matrixOf(vectors.values, n, n);
  expect(gap([found], [expected])).toBeLessThan(1e-11);
  expect(gap(basis.mmul(basis.transpose()), Matrix.eye(n))).toBeLessThan(n > 70 ? 1e-12 : 1e-13);
  expect(gap(basis.transpose().mmul(Matrix.diag(found)).mmul(basis), matrix)).toBeLessThan(1e-11);
}

test('eigenvalues match ml-matrix, with orthonormal vectors, at any rank and scale', () => {
  const property = fc.property(size(40), size(45), fc.constantFrom(1, 1e-200, 1e200), (n, rank, scale) => {
    const factor = randomMatrix(n, rank, n + rank);
    expectDecomposition(factor.mmul(factor.transpose()), scale);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

const gram = (factor) => factor.mmul(factor.transpose());

/** Copies of Wilkinson's matrix, barely joined, have eigenvalues in bunches that agree to the last digits. */
function gluedWilkinson(copies) {
  const matrix = Matrix.zeros(21 * copies, 21 * copies);
  for (let at = 0; at < matrix.rows; at++) {
    matrix.set(at, at, Math.abs((at % 21) - 10));
    if (at > 0) matrix.set(at, at - 1, at % 21 ? 1 : 1e-10).set(at - 1, at, at % 21 ? 1 : 1e-10);
  }
  return matrix;
}

test.each([
  ['a large zero', Matrix.zeros(80, 80)],
  ['a large identity', Matrix.eye(81)],
  ['a matrix that is reduced in parts', gram(randomMatrix(271, 300, 1)).div(300)],
  ['a large matrix of low rank', gram(randomMatrix(120, 7, 1))],
  [
    'a graded matrix',
    gram(Matrix.diag(Array.from({ length: 90 }, (_, at) => 0.7 ** at)).mmul(randomMatrix(90, 90, 1))),
  ],
  ['bunched eigenvalues', gluedWilkinson(6)],
  ['zero', Matrix.zeros(4, 4)],
  ['the identity', Matrix.eye(5)],
  ['all ones', Matrix.ones(70, 70)],
  ['a swap', Matrix.from1DArray(2, 2, [0, 1, 1, 0])],
  ['a rising diagonal', Matrix.diag([-1, 0, 2, 3])],
])('decomposes %s', (_name, matrix) => expectDecomposition(matrix));

test('each vector gets unit length, and its first element of the largest magnitude becomes positive', () => {
  // Small whole numbers tie often.
  const vector = (length) =>
    fc
      .array(fc.integer({ min: -4, max: 4 }), { minLength: length, maxLength: length })
      .filter((all) => all.some(Boolean));
  const property = fc.property(
    size(9).chain((length) => fc.array(vector(length), { minLength: 1, maxLength: 4 })),
    (vectors) => {
      const expected = vectors.flatMap((all) => {
        const largest = all.find((value) => Math.abs(value) === Math.max(...all.map(Math.abs)));
        return all.map((value) => expect.closeTo((value * Math.sign(largest)) / Math.hypot(...all), 14));
      });
      const oriented = Float64Array.from(vectors.flat());
      orient(engine, oriented, vectors[0].length);
      expect([...oriented]).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});
