import { expect, test } from 'vitest';
import { embed } from '../../../app/algorithms/embedding.ts';
import { Random } from '../../../app/data/random.ts';
import { numericColumn, type Column, type Table } from '../../../app/data/table.ts';
import { principalAxes, projectRows } from '../../../app/linalg/axes.ts';
import { leadingAxes, plainMeasure, scoresAlong } from '../../../app/views/fitted-space.ts';
import { engine, tableOfRows } from '../../support/shapes.ts';

/** Weighted rows with gaps, of numbers around `centre`, a constant, and columns of two and of four labels. */
function mixedTable(rowCount: number, width: number, centre: number, random: Random): Table {
  const cells = (draw: (row: number) => number) =>
    Float64Array.from({ length: rowCount }, (_, row) => (random.nextInt(10) === 0 ? NaN : draw(row)));
  const numbers = Array.from({ length: width }, (_, at) =>
    cells((row) => centre + (at + 1) * (random.nextNormal() + (row % (2 + (at % 3))))),
  );
  const nominal = (labels: string[]): Column => {
    const values = cells(() => random.nextInt(labels.length));
    return { name: labels.join(), type: 'nominal', labels, values };
  };
  const columns = [...numbers, cells(() => 7)].map((values, at) => numericColumn(`x${at}`, values));
  return {
    ...tableOfRows([[0]]),
    rowCount,
    columns: [nominal(['a', 'b']), ...columns, nominal(['p', 'q', 'r', 's'])],
    weights: Float64Array.from({ length: rowCount }, () => 1 + random.nextInt(3)),
  };
}

function expectClose(actual: Float64Array, expected: Float64Array): void {
  expect(actual).toHaveLength(expected.length);
  expect(actual.reduce((most, value, at) => Math.max(most, Math.abs(value - expected[at])), 0)).toBeLessThan(1e-8);
}

test.each([
  ['tall', 30_000, 5],
  ['wide', 20, 60],
])('the axes and scores of a %s table are those of its points, in the space of other rows', (_, rowCount, width) => {
  const random = new Random(1);
  const measure = plainMeasure(mixedTable(200, width, 1000, random), engine);
  const table = mixedTable(rowCount, width, 1003, random);
  const points = embed(table, measure.features, measure.space);
  const [actual, expected] = [leadingAxes(table, measure, 3, engine), principalAxes(engine, points, 3)];
  expectClose(actual.means, expected.means);
  expectClose(actual.variances, expected.variances);
  expectClose(actual.axes.values, expected.axes.values);
  expect(actual.totalVariance).toBeCloseTo(expected.totalVariance, 8);
  expectClose(scoresAlong(table, measure, actual, 3, engine).values, projectRows(engine, points, expected).values);
});

test('rows that do not vary have no axes', () => {
  const measure = plainMeasure(tableOfRows([[0], [1]]), engine);
  for (const table of [tableOfRows([[0.1]]), tableOfRows([[0.1], [0.1], [0.1]]), tableOfRows([[NaN], [NaN]])]) {
    expect(leadingAxes(table, measure, 2, engine).axes.rows).toBe(0);
    expect(leadingAxes(table, plainMeasure(table, engine), 2, engine).axes.rows).toBe(0);
  }
});
