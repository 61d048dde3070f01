import { describe, expect, test } from 'vitest';
import { firmnessOf } from '../../../app/algorithms/auto/firmness.ts';
import { auto } from '../../../app/algorithms/auto/index.ts';
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { engine, fitTable, shapes, tableOfRows, truthOf } from '../../support/shapes.ts';

const fit = (rows, options, weights) => fitTable(auto, tableOfRows(rows, weights), options);
const filled = (length, value) => new Array(length).fill(value);
const moons = ({ arc }) => [arc(200, 1, 0.05, { to: 0.5 }), arc(200, 1, 0.05, { from: 0.5, centre: [1, 0.5] })];
const three = ({ gaussian }) => [gaussian(80, [0, 0, 0]), gaussian(80, [9, 0, 9]), gaussian(80, [0, 9, -9])];
const each = (clouds, change) => clouds.map((cloud, index) => cloud.map((row) => change(row, index)));
const label = ({ random }, index) => 'abc'[random.nextInt(10) === 0 ? random.nextInt(3) : index];

describe('finds', () => {
  test.each([
    ['moons', 1, moons],
    ['a ring and its core', 1, (s) => [s.gaussian(100, [0, 0], 0.3), s.arc(300, 3, 0.1)]],
    ['bars', 1, (s) => [0, 2, 4].map((y) => s.box(200, [0, y], [8, y + 1]))],
    [
      'discs on a thin bridge',
      0.95,
      (s) =>
        [0, 1].map((side) => [
          ...s.disc(400, 1, [3 * side, 0]),
          ...s.box(15, [1 + side / 2, 0], [1.5 + side / 2, 0.03]),
        ]),
    ],
    ['Gaussians that overlap', 0.8, (s) => [s.gaussian(300, [0, 0]), s.gaussian(300, [4, 0])]],
    ['unequal sizes and densities', 0.98, (s) => [s.gaussian(500, [0, 0], 2), s.gaussian(30, [12, 0], 0.4)]],
    ['sixteen small clusters', 0.98, (s) => filled(16).map((_, at) => s.gaussian(25, [8 * (at % 4), 8 * (at >> 2)]))],
    ['clusters of eight rows', 1, (s) => [0, 15, 30].map((x) => s.gaussian(8, [x, x % 2 ? 15 : 0]))],
    ['clusters in one column', 0.95, (s) => [0, 7, 14].map((x) => s.gaussian(100, [x]))],
    ['clusters in unscaled columns', 1, (s) => each(three(s), ([x, y, z]) => [1e6 * x, 1e9 + y, 1e-6 * z])],
    [
      'clusters among irrelevant columns',
      1,
      (s) => each(three(s), (row) => [...row, ...s.gaussian(1, filled(5, 0), 50)[0]]),
    ],
    [
      'clusters with missing cells',
      0.9,
      (s) => each(three(s), (row) => row.map((cell) => (s.random.nextInt(10) ? cell : null))),
    ],
    ['clusters beside an irrelevant label', 1, (s) => each(three(s), (row) => [...row, 'ab'[s.random.nextInt(2)]])],
    ['clusters of labels alone', 0.95, (s) => each(three(s), (_, index) => filled(5).map(() => label(s, index)))],
    ['clusters of whole numbers', 1, (s) => each(three(s), (row) => row.map(Math.round))],
    ['three repeated rows', 1, () => [filled(30, [0, 0]), filled(30, [5, 5]), filled(30, [10, 0])]],
    ['clusters in a wide table', 1, (s) => filled(3).map(() => s.gaussian(20, s.gaussian(1, filled(200, 0))[0]))],
  ])('%s', (_, least, make) => {
    const clouds = make(shapes());
    const { assignments, summary } = fit(clouds.flat());
    expect(summary.clusterCount).toBe(clouds.length);
    expect(adjustedRand(assignments, truthOf(clouds))).toBeGreaterThanOrEqual(least);
    expect(summary.explanation.text).toContain(`${clouds.length} clusters`);
  });
});

describe('finds no clusters in', () => {
  test.each([
    ...[1, 2, 5, 50].flatMap((columns) => [
      [`a Gaussian of ${columns} columns`, (s) => s.gaussian(300, filled(columns, 0))],
      [`a uniform cloud of ${columns} columns`, (s) => s.box(300, filled(columns, 0), filled(columns, 1))],
    ]),
    ['one ring', (s) => s.arc(400, 1, 0.03)],
    ['a rounded Gaussian', (s) => s.gaussian(500, [0, 0], 2).map((row) => row.map(Math.round))],
    [
      'a Gaussian whose rows are each there five times',
      (s) => s.gaussian(100, [0, 0]).flatMap((row) => filled(5, row)),
    ],
  ])('%s', (_, make) => {
    const { summary } = fit(make(shapes()));
    expect(summary.clusterCount).toBe(1);
    expect(summary.explanation).toEqual({ text: expect.stringContaining('no clusters'), clarity: 'none' });
  });
});

test('a wild row is flagged, and still has a cluster', () => {
  const { assignments, outliers, summary } = fit([[1e5, 0, 1e5], ...three(shapes()).flat()]);
  expect(summary.clusterCount).toBe(3);
  expect(Math.min(...assignments)).toBe(0);
  expect(outliers[0]).toBe(1);
  expect(outliers.reduce((sum, flag) => sum + flag)).toBeLessThan(4);
});

test('rows are only as firm as the less sure of their rule and their neighbours', () => {
  // Ten rows in a line, and three far away.
  const values = Float64Array.from({ length: 13 }, (_, row) => (row < 10 ? row : 100 + row));
  const sample = { points: { rows: 13, columns: 1, values }, nominal: [] };
  const firmness = (confidence, labelOf) =>
    firmnessOf(
      engine,
      values.map(() => confidence),
      sample,
      Int32Array.from(values, labelOf),
    );
  expect(firmness(1, (x) => Number(x > 50))).toBe(1);
  expect(firmness(0.75, (x) => Number(x > 50))).toBe(0.75);
  expect(firmness(1, (x) => x % 2)).toBeLessThan(0.5);
});

test('clarity falls as two clusters close in', () => {
  const { gaussian } = shapes();
  const clarityAt = (gap) => fit([...gaussian(500, [0, 0]), ...gaussian(500, [gap, 0])]).summary.explanation.clarity;
  expect([8, 3.6, 1].map(clarityAt)).toEqual(['clear', 'fair', 'none']);
});

test('a model labels its own rows as the fit did, and new rows by their shape', () => {
  const rows = moons(shapes()).flat();
  const { model, assignments, outliers } = fit(rows);
  expect(auto.apply(model, tableOfRows(rows), engine)).toMatchObject({ assignments, outliers });
  const others = moons(shapes(2));
  expect(adjustedRand(auto.apply(model, tableOfRows(others.flat()), engine).assignments, truthOf(others))).toBe(1);
});

test('each runner-up is another result, which its options reproduce', () => {
  const table = tableOfRows(moons(shapes()).flat());
  const chosen = fitTable(auto, table);
  expect(chosen.summary.alternatives.length).toBeGreaterThan(0);
  for (const { algorithm, options, clusterCount } of chosen.summary.alternatives) {
    const { summary, assignments } = fitTable(algorithmNamed(algorithm), table, options);
    expect(summary.clusterCount).toBe(clusterCount);
    expect(adjustedRand(assignments, chosen.assignments)).toBeLessThan(0.97);
  }
});

test('the weights of a frequency table count as rows', () => {
  const values = [...new Array(13).keys()].map((value) => [value]);
  const twoPeaks = [5, 40, 120, 160, 120, 40, 10, 40, 120, 160, 120, 40, 5];
  expect([fit(values), fit(values, {}, twoPeaks)].map(({ summary }) => summary.clusterCount)).toEqual([1, 2]);
});
