/** The step of `em`, against the textbook formulas. */
import { expect, test } from 'vitest';
import { Rows } from '../../../app/algorithms/centroid/rows.ts';
import { Expectation } from '../../../app/algorithms/em/expectation.ts';
import { describeFeatures, indexOfLargest } from '../../../app/data/features.ts';
import { Random } from '../../../app/data/random.ts';
import { engine, rowsOf, total } from '../../support/fits.ts';
import { tableOf } from '../../support/tables.ts';

const NUMERIC = [0, 2];
const close = (values) => Array.from(values, (value) => expect.closeTo(value, 9));

function joint({ prior, means, deviations, counts }, row) {
  const normal = (column) =>
    Math.exp(-(((row[column] - means[column]) / deviations[column]) ** 2) / 2) /
    deviations[column] /
    Math.sqrt(2 * Math.PI);
  return (prior * normal(0) * normal(2) * counts[row[1]]) / total([...counts]);
}

test.each([
  [8, 1],
  [9, 2],
  [10, 3],
  [4099, 5],
])('%i weighted rows of numbers and labels, in %i clusters', (rowCount, clusters) => {
  const random = new Random(rowCount);
  const draw = (length, value) => Array.from({ length }, (_, index) => value(index));
  const normals = (length) => draw(length, () => random.nextNormal());
  const positives = (length) => Float64Array.from(draw(length, () => 0.5 + random.nextDouble()));
  const cells = { x: normals(rowCount), label: draw(rowCount, (row) => 'abc'[row % 3]), y: normals(rowCount) };
  const table = { ...tableOf(cells), weights: positives(rowCount) };
  const components = draw(clusters, () => ({
    prior: 1 / clusters,
    means: Float64Array.from(normals(3)),
    deviations: positives(3),
    counts: positives(3),
  }));
  const [lines, weights] = [rowsOf(table), [...table.weights]];
  const joints = lines.map((row) => components.map((component) => joint(component, row)));
  const weighted = (value) => total(lines.map((row, index) => weights[index] * value(row, index)));

  engine.arena.scope(() => {
    const expectation = new Expectation(
      engine,
      Rows.fromTable(engine, table, describeFeatures(table, engine)),
      clusters,
    );
    const scores = expectation.score(components, true);
    expect([...scores.joints]).toEqual(close(joints.flat().map(Math.log)));
    expect([...scores.assignments]).toEqual(joints.map((own) => indexOfLargest(own)));
    expect([...scores.confidence]).toEqual(close(joints.map((own) => Math.max(...own) / total(own))));
    expect([...scores.logDensity]).toEqual(close(joints.map((own) => Math.log(total(own)))));
    const logLikelihood = weighted((_, index) => Math.log(total(joints[index]))) / total(weights);
    expect(expectation.expect(components)).toBeCloseTo(logLikelihood, 10);

    expectation
      .maximise(components, (deviation) => deviation)
      .forEach(({ prior, means, deviations, counts }, cluster) => {
        const share = (value) => weighted((row, index) => (value(row) * joints[index][cluster]) / total(joints[index]));
        const size = share(() => 1);
        expect(prior).toBeCloseTo(size / total(weights), 10);
        expect([...counts]).toEqual(close(draw(3, (label) => 1 + share((row) => Number(row[1] === label)))));
        for (const column of NUMERIC) {
          const mean = share((row) => row[column]) / size;
          const deviation = Math.sqrt(share((row) => (row[column] - mean) ** 2) / size);
          expect([means[column], deviations[column]]).toEqual(close([mean, deviation]));
        }
      });
  });
});
