import { expect, test } from 'vitest';
import { em } from '../../../app/algorithms/em/index.ts';
import { countsByColumn } from '../../../app/algorithms/em/report.ts';
import { samples } from '../../../app/data/samples.ts';
import { selectColumns } from '../../../app/data/table.ts';
import { engine, fitted, rowsOf, total } from '../../support/fits.ts';
import { blobs, tableOf } from '../../support/tables.ts';
import { withWeights } from '../../support/variations.ts';

const customers = withWeights(selectColumns(samples[1].generate(), [3, 0, 1, 4, 2]));

function filledRows({ features }, table) {
  return rowsOf(table).map((row) => row.map((value, column) => (Number.isNaN(value) ? features[column].fill : value)));
}

/** ln(prior × density) for each row and cluster, written out plainly. */
function plainLogJoints(model, table) {
  return filledRows(model, table).map((row) =>
    model.components.map((component) =>
      countsByColumn(component, model.features).reduce((sum, counts, column) => {
        if (counts.length > 0) return sum + Math.log(counts[row[column]] / total(counts));
        const z = (row[column] - component.means[column]) / component.deviations[column];
        return sum - (z * z) / 2 - Math.log(component.deviations[column] * Math.sqrt(2 * Math.PI));
      }, Math.log(component.prior)),
    ),
  );
}

const plainJoints = (model, table) => plainLogJoints(model, table).map((row) => row.map(Math.exp));
const near = (values) => Array.from(values, (value) => expect.closeTo(value, 9));

test('densities, memberships and the likelihood are those of the plain formula', () => {
  const { model, training } = fitted(em, customers, { clusters: 3 });
  const joints = plainJoints(model, customers);
  expect([...em.logJointDensities(model, customers, engine).values]).toEqual(
    near(plainLogJoints(model, customers).flat()),
  );
  expect([...training.logDensity]).toEqual(near(joints.map((row) => Math.log(total(row)))));
  expect([...training.confidence]).toEqual(near(joints.map((row) => Math.max(...row) / total(row))));
  expect(model.logLikelihood).toBeCloseTo(total(training.logDensity) / customers.rowCount, 12);
});

test('one more iteration is one plain M step', () => {
  const [before, after] = [1, 2].map((iterations) => fitted(em, customers, { clusters: 3, iterations }).model);
  const rows = filledRows(before, customers);
  const joints = plainJoints(before, customers);
  after.components.forEach((component, cluster) => {
    const weights = joints.map((row, index) => (customers.weights[index] * row[cluster]) / total(row));
    const sum = (cell) => total(rows.map((row, index) => weights[index] * cell(row)));
    const mean = sum((row) => row[1]) / total(weights);
    const deviation = Math.sqrt(sum((row) => (row[1] - mean) ** 2) / total(weights));
    expect([component.prior, component.means[1], component.deviations[1], component.counts[2]]).toEqual(
      near([total(weights) / total(customers.weights), mean, deviation, 1 + sum((row) => Number(row[0] === 2))]),
    );
  });
});

test('a column that is constant within a cluster takes its overall deviation, however large its values', () => {
  const x = Array.from({ length: 40 }, (_, row) => (row % 2 === 0 ? 1987.3 : 2003.7));
  const { model } = fitted(em, tableOf({ x, y: x.map((value, row) => 1000 * value + (row % 7)) }), { clusters: 2 });
  const overall = 8.2 * Math.sqrt(40 / 39);
  expect(model.components.map(({ deviations }) => deviations[0])).toEqual(near([overall, overall]));
});

test('smallest deviations can be given by name or in order', () => {
  const table = blobs({ rows: 200, columns: 2, clusters: 1 });
  const deviationsWith = (text) => [
    ...fitted(em, table, { clusters: 1, 'min-deviations': text }).model.components[0].deviations,
  ];
  expect(deviationsWith('x1=5')).toEqual([expect.closeTo(1, 0), 5]);
  expect(deviationsWith('3, 4')).toEqual([3, 4]);
  expect(() => deviationsWith('z=1')).toThrow(/"z", which is not a column/);
  expect(() => deviationsWith('1,2,3')).toThrow(/3 numbers for 2 columns/);
  expect(() => deviationsWith('x0=wide')).toThrow(/not "x0=wide"/);
});

test('the search stops at the first k that does not rise, and the trace shows it', () => {
  const { summary, trace } = fitted(em, blobs({ rows: 300, columns: 3, clusters: 3 }), { verbose: true });
  const scores = summary.search.series[0].points.map(({ score }) => score);
  expect(summary.clusterCount).toBe(3);
  expect(scores).toHaveLength(4);
  expect(Math.max(...scores)).toBe(scores[2]);
  expect(trace).toContain(`k = 4: average ${scores[3]}`);
  expect(trace.filter((line) => line.startsWith('Inst'))).toHaveLength(300);
});

test('nine rows are one cluster', () => {
  expect(fitted(em, blobs({ rows: 9, columns: 2, clusters: 3 })).summary.clusterCount).toBe(1);
});

test('both layouts of the report hold the same figures', () => {
  const table = tableOf({ x: [1, 3], label: ['a', 'b'] });
  const report = (old) => em.report(fitted(em, table, { clusters: 1, 'old-report': old }).model).replace(/ +/g, ' ');
  expect(report(false)).toContain('x\n mean 2\n std. dev. 1\n\nlabel\n a 2\n b 2\n [total] 4');
  expect(report(true)).toContain('Mean = 2 StdDev = 1\nAttribute: label\nDiscrete Estimator. Counts = 2 2 (Total = 4)');
});

test('rows without any weight get a clear error', () => {
  expect(() => fitted(em, tableOf({ x: [1, 2] }, [0, 0]), { clusters: 1 })).toThrow(/weight above 0/);
});
