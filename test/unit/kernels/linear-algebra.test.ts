import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { symmetricEigen } from '../../../app/linalg/eigen.ts';
import { copyVectors, dotProducts, transpose } from '../../../app/linalg/products.ts';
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

function expectDecomposition(matrix, scale = 1) {
  const n = matrix.rows;
  const input = Float64Array.from(matrix.to1DArray(), (value) => value * scale);
  const { values, vectors } = symmetricEigen(engine, { rows: n, columns: n, values: input });
  const found = Array.from(values, (value) => value / scale);
  const expected = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues.reverse();
  const basis = matrixOf(vectors.values, n, n);
  expect(gap([found], [expected])).toBeLessThan(1e-11);
  expect(gap(basis.mmul(basis.transpose()), Matrix.eye(n))).toBeLessThan(1e-13);
  expect(gap(basis.transpose().mmul(Matrix.diag(found)).mmul(basis), matrix)).toBeLessThan(1e-11);
}

test('eigenvalues match ml-matrix, with orthonormal vectors, at any rank and scale', () => {
  const property = fc.property(size(40), size(45), fc.constantFrom(1, 1e-200, 1e200), (n, rank, scale) => {
    const factor = randomMatrix(n, rank, n + rank);
    expectDecomposition(factor.mmul(factor.transpose()), scale);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ['zero', Matrix.zeros(4, 4)],
  ['the identity', Matrix.eye(5)],
  ['all ones', Matrix.ones(70, 70)],
  ['a swap', Matrix.from1DArray(2, 2, [0, 1, 1, 0])],
  ['a rising diagonal', Matrix.diag([-1, 0, 2, 3])],
])('decomposes %s', (_name, matrix) => expectDecomposition(matrix));
