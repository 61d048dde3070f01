import { describe, expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { rowRange } from '../../../app/data/sampling.ts';
import { poolTexts } from '../../../app/data/table.ts';
import { plotColumns, pointClasses } from '../../../app/views/point-columns.ts';
import { axisSource, runScatter } from '../../../app/views/scatter.ts';
import { blobs, tableOf } from '../../support/tables.ts';
import { column, component, engine, scatterOf, viewed } from '../views/runs.ts';

const axesOf = ({ axes }) => axes.map(({ axis }) => axis);

describe("a clusterer's components", () => {
  test('keep the distances that it measured: k-means divides by ranges, and two labels are 1 apart', () => {
    const table = tableOf({ a: [0, 1, 2, 100, 3], b: [0.5, 0.1, 0.4, 0.2, 0.3], kind: [...'xyxyy'] });
    const { axes } = scatterOf(viewed(table, 'kmeans', { clusters: 2 }), [0, 1, 2].map(component));
    const apart = (first, second) => Math.hypot(...axes.map(({ values }) => values[first] - values[second]));
    expect(apart(0, 2)).toBeCloseTo(Math.hypot(0.02, 0.25), 9);
    expect(apart(0, 3)).toBeCloseTo(Math.hypot(1, 0.75, 1), 9);
  });

  test('come from every row of a wide table, and so show a small group', () => {
    const random = new Random(1);
    const cells = () => Array.from({ length: 1500 }, (_, row) => random.nextNormal() + (row % 300 === 7 ? 3 : 0));
    const table = tableOf(Object.fromEntries(Array.from({ length: 260 }, (_, at) => [`x${at}`, cells()])));
    const [{ values }] = scatterOf(viewed(table, 'kmeans', { clusters: 1 }), [component(0), component(1)]).axes;
    const furthest = [...values.keys()].sort((first, second) => Math.abs(values[second]) - Math.abs(values[first]));
    expect(furthest.slice(0, 5).map((row) => row % 300)).toEqual([7, 7, 7, 7, 7]);
    expect(Math.abs(values[furthest[4]] / values[furthest[5]])).toBeGreaterThan(8);
  });
});

test("another run's axes are kept, unless they are absent, or unfitted and not the user's choice", () => {
  const run = viewed(blobs({ rows: 90, columns: 5, clusters: 3 }), 'kmeans', { clusters: 3 }, { ignored: [4] });
  const after = (axes, chosen) => axesOf(runScatter(run, axisSource(run, engine), undefined, engine, { axes, chosen }));
  const own = axesOf(scatterOf(run));
  expect(after([component(2), column(3)], false)).toEqual([component(2), column(3)]);
  expect(after([column(4), column(0)], true)).toEqual([column(4), column(0)]);
  expect(after([column(4), column(0)], false)).toEqual(own);
  expect(after([component(4), column(0)], true)).toEqual(own);
});

test('a map is called for where flat axes mix the clusters, and not for few clusters or one cloud', () => {
  const needsMap = (planted, clusters) => {
    const table = blobs({ rows: 400, columns: 40, clusters: planted, spread: 1 });
    return scatterOf(viewed(table, 'kmeans', { clusters, init: 'kmeans++', restarts: 3 })).needsMap;
  };
  expect([needsMap(12, 12), needsMap(3, 3), needsMap(1, 1)]).toEqual([true, false, false]);
});

describe('a column as colours', () => {
  const classesOf = (values, rest = {}) =>
    pointClasses({ ...tableOf({ values }).columns[0], ...rest }, rowRange(values.length));

  test('has a group for each text, and for each of a few whole numbers', () => {
    const texts = classesOf([0, 1, null, 2], { type: 'string', texts: poolTexts(['Ōtaki', 'Levin', 'Ōtaki']) });
    expect([texts.labels, [...texts.values]]).toEqual([
      ['Ōtaki', 'Levin'],
      [0, 1, -1, 0],
    ]);
    const digits = classesOf(Array.from({ length: 30 }, (_, row) => row % 10));
    expect([digits.labels.join(''), digits.ordered]).toEqual(['0123456789', false]);
  });

  test('names bands of dates as dates, and tells close or tiny numbers apart', () => {
    const days = Array.from({ length: 10 }, (_, day) => Date.UTC(2024, 1, 25 + day));
    expect(classesOf(days, { type: 'date' }).labels[2]).toBe('2024-02-29 to 2024-03-01');
    expect(classesOf([1.0000001, 1.0000002]).labels).toEqual(['1.0000001', '1.0000002']);
    expect(classesOf([2e-9, 3e-9]).labels).toEqual(['2e-9', '3e-9']);
  });
});

test("a sample sheet's columns are offered as groupings after the class, fewest labels first", () => {
  const table = tableOf({
    id: [...'abcdef'],
    donor: [...'xxyyzz'],
    dose: [...'ababab'],
    kind: [...'pqpqpp'],
    gene: [1, 2, 3, 4, 5, 6],
  });
  const columns = table.columns.map((each, index) => (index < 3 ? { ...each, describes: true } : each));
  expect(plotColumns({ ...table, columns }, ['id'], 'kind')).toMatchObject({ naming: 0, groupings: [3, 2, 1] });
});
