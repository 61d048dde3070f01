import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { FAMILIES, hasMatrices } from '../../../app/algorithms/mixture/components.ts';
import { componentsOfGroups } from '../../../app/algorithms/mixture/em.ts';
import { layoutOf } from '../../../app/algorithms/mixture/layout.ts';
import { Observations } from '../../../app/algorithms/mixture/observations.ts';
import { describeFeatures } from '../../../app/data/features.ts';
import { engine, shapes, tableOfRows } from '../../support/shapes.ts';

const [K, LABELS] = [3, ['a', 'b']];
const range = (count) => [...new Array(count).keys()];

/** By the textbook formulas: the row's score, its expected deviation from the mean, and that one's covariance. */
function conditional(cells, mean, covariance) {
  const D = cells.length;
  const known = range(D).filter((column) => !isNaN(cells[column]));
  const deviation = Matrix.columnVector(known.map((column) => cells[column] - mean[column]));
  const block = covariance.selection(known, known);
  const regression = covariance.selection(range(D), known).mmul(inverse(block));
  const squares = deviation.transpose().mmul(inverse(block)).mmul(deviation).get(0, 0);
  return {
    score: -(squares + Math.log(determinant(block)) + known.length * Math.log(2 * Math.PI)) / 2,
    expected: regression.mmul(deviation).to1DArray(),
    spread: Matrix.sub(covariance, regression.mmul(covariance.selection(known, range(D)))),
  };
}

function referenceStep(table, { offsets }, { family, priors, means, covariances, shares }) {
  const D = offsets.length;
  const full = hasMatrices(family);
  const size = full ? D * D : D;
  const matrices = range(K).map((k) => {
    const own = [...covariances.subarray(k * size, (k + 1) * size)];
    return full ? Matrix.from1DArray(D, D, own) : Matrix.diag(own);
  });
  const sums = range(K).map(() => new Array(1 + D + size + LABELS.length).fill(0));
  const scores = [];
  let logLikelihood = 0;
  for (const row of range(table.rowCount)) {
    const cells = range(D).map((column) => table.columns[column].values[row] - offsets[column]);
    const label = table.columns[D].values[row];
    const views = range(K).map((k) => conditional(cells, means.subarray(k * D), matrices[k]));
    const joint = views.map(({ score }, k) => Math.exp(score) * priors[k] * (shares[k * LABELS.length + label] ?? 1));
    const density = joint.reduce((sum, value) => sum + value);
    scores.push(...joint.map(Math.log));
    logLikelihood += table.weights[row] * Math.log(density);
    views.forEach(({ expected, spread }, k) => {
      const moment = (i, j) => (j > i ? 0 : expected[i] * expected[j] + spread.get(i, j));
      const second = range(size).map((at) => (full ? moment(Math.floor(at / D), at % D) : moment(at, at)));
      const terms = [1, ...expected, ...second, ...LABELS.map((_, index) => Number(index === label))];
      terms.forEach((term, at) => (sums[k][at] += (term * table.weights[row] * joint[k]) / density));
    });
  }
  return { scores, logLikelihood, sums: sums.flat() };
}

const largestGap = (actual, expected) => Math.max(...expected.map((value, at) => Math.abs(value - actual[at])));

describe.each(FAMILIES)('the %s E step', (family) => {
  test.each([
    ['complete rows over several stripes', 1043, 5, false],
    ['one column', 131, 1, false],
    ['an even number of columns', 131, 8, false],
    ['an odd number of columns', 130, 7, false],
    ['rows with missing cells', 75, 5, true],
  ])('agrees with the textbook formulas on %s', (_, count, D, holes) => {
    const { gaussian, random } = shapes();
    const rows = gaussian(count, new Array(D).fill(0)).map(([first, ...rest], row) => {
      const cells = [...rest.map((value) => value + first + (row % K)), LABELS[random.nextInt(2)]];
      return [first, ...cells.map((cell) => (holes && random.nextInt(4) === 0 ? null : cell))];
    });
    const table = tableOfRows(
      rows,
      rows.map(() => 0.5 + random.nextInt(3)),
    );
    const layout = layoutOf(describeFeatures(table, engine));
    engine.arena.scope(() => {
      const observations = new Observations(engine, table, layout);
      const groups = Int32Array.from(rows, (_, row) => row % K);
      const components = componentsOfGroups(observations, groups, family, new Float64Array(D).fill(1e-9));
      const expected = referenceStep(table, layout, components);
      const { sums, logLikelihood } = observations.expect(components);
      expect(largestGap(observations.scores(components).values, expected.scores)).toBeLessThan(1e-10);
      expect(logLikelihood).toBeCloseTo(expected.logLikelihood, 8);
      // Responsibilities below one in a million are left out of the sums.
      expect(largestGap(sums, expected.sums)).toBeLessThan(1e-3);
    });
  });
});
