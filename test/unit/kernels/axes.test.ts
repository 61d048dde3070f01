import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { principalAxes, projectRows } from '../../../app/linalg/axes.ts';
import { lanczos } from '../../../app/linalg/lanczos.ts';
import { isDecomposedWhole } from '../../../app/linalg/scatter.ts';
import { createEngine } from '../../../main/threads/engine.ts';
import { engine } from '../../support/fits.ts';

/** Noise about 5, whose column j has the deviation `spread(j)`. */
function noise(rows, columns, spread = (column) => 1 + 3 / (1 + column)) {
  const random = new Random(rows + columns);
  const values = new Float64Array(rows * columns).map((_, at) => 5 + spread(at % columns) * random.nextNormal());
  return { rows, columns, values };
}

const plain = ({ rows, columns, values }) => Matrix.from1DArray(rows, columns, values);
const gap = (first, second) => Matrix.sub(first, second).abs().max();

test('axes, variances and coordinates match a singular value decomposition, tall or wide', () => {
  const side = (max) => fc.integer({ min: 2, max });
  const shape = fc.oneof(fc.tuple(side(30), side(30)), fc.constantFrom([4000, 20], [20, 4000]));
  const property = fc.property(shape, side(8), ([rows, columns], count) => {
    const matrix = noise(rows, columns);
    const centred = plain(matrix).center('column');
    const expected = new SingularValueDecomposition(centred, { autoTranspose: true }).diagonal.map(
      (value) => value ** 2 / (rows - 1),
    );
    const found = principalAxes(engine, matrix, count);
    const kept = Math.min(count, rows - 1, columns);
    const [axes, scores] = [plain(found.axes), plain(projectRows(engine, matrix, found))];
    expect(gap([[...found.variances]], [expected.slice(0, kept)])).toBeLessThan(1e-10);
    expect(found.totalVariance).toBeCloseTo(new Matrix([expected]).sum(), 8);
    expect(gap(axes.mmul(axes.transpose()), Matrix.eye(kept))).toBeLessThan(1e-9);
    expect(gap(scores, centred.mmul(axes.transpose()))).toBeLessThan(1e-10);
    expect(
      gap(
        scores
          .transpose()
          .mmul(scores)
          .div(rows - 1),
        Matrix.diag(expected.slice(0, kept)),
      ),
    ).toBeLessThan(1e-9);
    for (const axis of axes.to2DArray()) expect(Math.max(...axis)).toBeGreaterThan(-Math.min(...axis) - 1e-9);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test.each([
  ['one row', { rows: 1, columns: 3, values: Float64Array.of(1, 2, 3) }, 0],
  ['constant columns', { rows: 7, columns: 2, values: new Float64Array(14).fill(0.1) }, 0],
  ['rows on a line', { rows: 4, columns: 2, values: Float64Array.of(1, 2, 2, 4, 3, 6, 5, 10) }, 1],
])('gives no axis without variance, for %s', (_name, matrix, count) => {
  const found = principalAxes(engine, matrix, 2);
  expect([found.axes.rows, found.variances.length]).toEqual([count, count]);
  expect(projectRows(engine, matrix, found).values).toHaveLength(matrix.rows * count);
});

test.each([
  ['tall', 801, 701, undefined],
  ['wide', 701, 801, undefined],
  ['pure noise', 720, 700, () => 1],
])(
  'iterates to within a thousandth of the exact variances, alike on two threads: %s',
  (_name, rows, columns, spread) => {
    expect(isDecomposedWhole(Math.min(rows, columns), 4)).toBe(false);
    const matrix = noise(rows, columns, spread);
    const found = principalAxes(engine, matrix, 4);
    const side = Math.min(rows, columns);
    expect(isDecomposedWhole(side, side)).toBe(true);
    const exact = principalAxes(engine, matrix, side).variances;
    const measured = plain(projectRows(engine, matrix, found)).variance('column');
    for (const variances of [found.variances, measured]) {
      expect(Math.max(...variances.map((value, axis) => Math.abs(value / exact[axis] - 1)))).toBeLessThan(1e-3);
    }
    const threaded = createEngine(2);
    threaded.engine.startHelpers();
    expect(principalAxes(threaded.engine, matrix, 4)).toEqual(found);
    threaded.close();
  },
);

function diagonalOperator(diagonal) {
  const addProducts = (vectors, target) => {
    for (let row = 0; row < vectors.rows; row++) {
      diagonal.forEach((value, at) => {
        target.values[row * target.rowStep + at] += value * vectors.values[row * vectors.rowStep + at];
      });
    }
  };
  return { size: diagonal.length, addProducts };
}

test.each([
  ['repeated more often than a block is wide', (at) => (at < 35 ? 9 : at < 60 ? 5 : 0.01 / at)],
  ['that end in zeros', (at) => Math.max(0, 10 - at)],
  ['that are all the same', () => 2],
])('Lanczos finds eigenvalues %s', (_name, valueAt) => {
  const diagonal = Array.from({ length: 600 }, (_, at) => valueAt(at));
  const { values, vectors } = lanczos(engine, diagonalOperator(diagonal), 40, 300);
  expect(gap([[...values]], [diagonal.slice(0, 40)])).toBeLessThan(1e-6);
  expect(gap(plain(vectors).mmul(plain(vectors).transpose()), Matrix.eye(40))).toBeLessThan(1e-10);
});
