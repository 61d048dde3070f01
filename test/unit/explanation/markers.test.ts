import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { markClusters } from '../../../app/explanation/clusters.ts';
import { distributionsOf } from '../../../app/explanation/distributions.ts';
import { markerAt, rankColumns } from '../../../app/explanation/markers.ts';
import { RowSorter } from '../../../app/explanation/ranks.ts';
import { roundLimit, ruleFor } from '../../../app/explanation/rules.ts';
import { filterRows } from '../../../app/preparation/row-filter.ts';
import { engine } from '../../support/analysis.ts';
import { tableOf } from '../../support/tables.ts';
import { drawn, fitted, kMeans, many } from './runs.ts';

const SEEDED = { seed: 7, numRuns: 60 };
const sizesOf = (assignments, count) =>
  Array.from({ length: count }, (_, cluster) => assignments.filter((own) => own === cluster).length);
const numbers = fc.oneof(
  fc.integer({ min: -2, max: 3 }),
  fc.double({ min: -1e60, max: 1e60, noNaN: true }),
  fc.integer({ min: 0, max: 500 }).map((step) => 1.6e12 + step),
  fc.constant(null),
);
const rowsOf = (cells) =>
  fc.array(fc.tuple(fc.integer({ min: -1, max: 2 }), ...cells), { minLength: 1, maxLength: 200, size: 'max' });

function aucByPairs(values, assignments, cluster) {
  const side = (inside) => values.filter((value, row) => value !== null && (assignments[row] === cluster) === inside);
  const pairs = side(true).flatMap((own) => side(false).map((other) => (own > other ? 1 : own === other ? 0.5 : 0)));
  return pairs.length === 0 ? 0.5 : pairs.reduce((sum, won) => sum + won, 0) / pairs.length;
}

describe('the AUC', () => {
  test('is the share of pairs that the cluster wins, with ties, gaps, noise and labels', () => {
    fc.assert(
      fc.property(rowsOf([numbers, fc.constantFrom('a', 'b', 'c', null)]), (rows) => {
        const [clusters, values, labels] = [0, 1, 2].map((index) => rows.map((row) => row[index]));
        const { columns } = tableOf({ values, labels });
        const ranking = rankColumns(columns, ['fitted', 'fitted'], Int32Array.from(clusters), 3);
        for (const cluster of [0, 1, 2]) {
          const ofLabel = (label) =>
            aucByPairs(
              labels.map((own) => own && +(own === label)),
              clusters,
              cluster,
            );
          const [number, best] = ranking.aucs[cluster];
          expect(number).toBeCloseTo(aucByPairs(values, clusters, cluster), 12);
          expect(best).toBeCloseTo(ofLabel(ranking.labels.get(1)?.[cluster]), 12);
          for (const label of 'abc') expect(Math.abs(ofLabel(label) - 0.5)).toBeLessThan(Math.abs(best - 0.5) + 1e-12);
          const [first, second] = Array.from(ranking.orders[cluster], (place) =>
            Math.abs(ranking.aucs[cluster][place] - 0.5),
          );
          expect(first).toBeGreaterThan(second - 1e-12);
        }
      }),
      SEEDED,
    );
  });

  test('sorts many rows exactly, where single precision cannot tell them apart', () => {
    const random = new Random(1);
    const values = Float64Array.from({ length: 6000 }, (_, row) =>
      row % 2 ? 1 + 1e-12 * random.nextNormal() : random.nextNormal(),
    );
    expect(Float64Array.from(new RowSorter(6000).sort(values), (row) => values[row])).toEqual(values.toSorted());
  });
});

describe('the markers of a run', () => {
  // Odd rows are treated. Depth, which goes with the treatment too, hides that g0 falls with it.
  const table = drawn(24, {
    ...many(30, (row, noise, gene) => {
      const level = gene === 0 ? (row % 2 ? 0.7 : 1) : gene < 4 ? (row % 2 ? 8 : 1) : 1;
      return Math.round(1000 * level * (row % 2 ? 3 : 1) * (1 + 0.02 * noise));
    }),
    treatment: (row) => (row % 2 ? 'drug' : 'none'),
    sample: (row) => `s${row}`,
  });
  table.columns[0].notes = { symbol: 'ABC1' };
  const run = fitted('kmeans', table, {
    ...{ options: kMeans(2), ignore: ['treatment', 'sample'], rows: { excludeRows: '1-4' } },
    prepare: ['normalise=median-ratio', 'log-plus-one', 'top=3'],
  });
  const { ranking, typicalRows, unfitted } = markClusters(run, engine);
  const treated = run.outcome.clustering.assignments[1];
  const markers = Array.from(ranking.orders[treated], (place) => markerAt(ranking, treated, place));

  test('include what the recipe dropped, compared once it is normalised, and what was never fitted', () => {
    expect(markers).toHaveLength(31);
    expect(markers.slice(0, 3).map(({ part, auc }) => [part, auc])).toEqual(new Array(3).fill(['fitted', 1]));
    expect(markers[3]).toEqual({ column: 'treatment', label: 'drug', auc: 1, part: 'unfitted' });
    expect(markers[4]).toEqual({ column: 'g0', note: 'ABC1', auc: 0, part: 'dropped' });
    expect(unfitted.traits.map(({ column, separation }) => [column, separation])).toEqual([['treatment', 1]]);
  });

  test('have typical rows that are numbered as in the table', () => {
    expect(typicalRows[treated]).toHaveLength(5);
    expect(typicalRows[treated].every((row) => row > 3 && row % 2 === 1)).toBe(true);
  });
});

test('the most typical rows are nearest the centre, and an empty row is not among them', () => {
  const x = [null, 0, 1, 2, 3, 4, 5, 6, 10, 100, 101];
  const run = fitted('hierarchical', tableOf({ x, y: x }), { options: { clusters: 2 } });
  expect(markClusters(run, engine).typicalRows[run.outcome.clustering.assignments[1]]).toEqual([5, 4, 6, 3, 7]);
});

test('distributions give each cluster and the rest, with noise among the rest', () => {
  const [size, colour] = tableOf({ size: [1, 2, 3, null, 10, 20], colour: ['r', 'r', 'b', 'r', 'b', null] }).columns;
  const groups = { assignments: Int32Array.of(0, 0, 0, 0, 1, -1), sizes: [4, 1, 0], cluster: 0 };
  const { kind, clusters, rest } = distributionsOf(size, undefined, groups);
  expect([kind, clusters[0].mean, clusters[0].quantiles.slice(1, 4), clusters[2].count, rest.mean]).toEqual([
    'number',
    2,
    [1.5, 2, 2.5],
    0,
    15,
  ]);
  expect(distributionsOf(colour, 'r', groups)).toMatchObject({
    kind: 'share',
    clusters: [{ mean: 0.75 }, { mean: 0 }, {}],
    rest: { count: 1 },
  });
});

describe('a rule', () => {
  test('has the precision and recall that --where gives it', () => {
    const labels = fc.constantFrom('a = b', ' c', '"d"', '<5', null);
    const dates = fc.integer({ min: 0, max: 4e8 }).map((time) => 1.6e12 + time);
    fc.assert(
      fc.property(rowsOf([numbers, labels, dates]), (rows) => {
        const [clusters, size, kind, day] = [0, 1, 2, 3].map((index) => rows.map((row) => row[index]));
        const table = tableOf({ 'size >= 2': size, kind, day });
        table.columns[2].type = 'date';
        const sizes = sizesOf(clusters, 3);
        const rule = ruleFor(table, Int32Array.from(clusters), 0, sizes);
        if (sizes[0] === 0) return void expect(rule).toBeNull();
        const meeting = filterRows(table, { where: rule.where }).rows ?? [...clusters.keys()];
        const hits = meeting.filter((row) => clusters[row] === 0).length;
        expect(rule.where.length).toBeLessThanOrEqual(3);
        expect([rule.precision, rule.recall]).toEqual([hits / meeting.length, hits / sizes[0]]);
      }),
      SEEDED,
    );
  });

  test('finds a box with three sides among idle columns', () => {
    const table = drawn(3000, { ...many(6, (_, noise) => Math.round(10 * noise)), kind: (row) => 'xyz'[row % 3] });
    const [{ values }] = table.columns;
    const assignments = Int32Array.from(values, (value, row) => (value >= -3 && value <= 8 && row % 3 !== 1 ? 0 : 1));
    const { where, precision, recall } = ruleFor(table, assignments, 0, sizesOf(assignments, 2));
    expect([where.toSorted(), precision, recall]).toEqual([['g0 <= 8', 'g0 >= -3', 'kind != y'], 1, 1]);
  });

  test('gives the ends of a range together, the lower first', () => {
    const table = drawn(600, { x: (row) => row % 30, y: (row) => Math.floor(row / 30) });
    const assignments = new Int32Array(600).map((_, row) => (row % 30 > 3 && row % 30 < 13 && row < 300 ? 0 : 1));
    const { where } = ruleFor(table, assignments, 0, sizesOf(assignments, 2));
    expect(where.join(' and ')).toContain('x >= 4 and x <= 12');
  });

  test('has one condition where one is enough, with a round limit', () => {
    const table = tableOf({ x: [1.13, 1.92, 3.04, 4.5], y: [1, 2, 3, 4] });
    expect(ruleFor(table, Int32Array.of(0, 0, 1, 1), 0, [2, 2]).where).toEqual(['x <= 2']);
    expect([roundLimit(51_230, 51_190), roundLimit(-1, 4), roundLimit(0.1 + 0.2, 0.3)]).toEqual([51_200, 0, 0.1 + 0.2]);
  });
});

test.each(['adjust', 'adjust-levels'])('markers are compared after %s', (step) => {
  const table = drawn(40, {
    batch: (row) => +(row < 20),
    x: (row, noise) => 100 * +(row < 20) + 10 * (row % 2) + noise,
  });
  const run = fitted('kmeans', table, { options: kMeans(2), ignore: ['batch'], prepare: [`${step}=batch`] });
  expect(Math.abs(markClusters(run, engine).ranking.aucs[0][0] - 0.5)).toBe(0.5);
});
