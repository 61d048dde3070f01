import { expect, test } from 'vitest';
import { hdbscan } from '../../../app/algorithms/hdbscan/index.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { engine, fitTable, shapes, tableOfRows, truthOf } from '../../support/shapes.ts';

const fit = (rows, options, weights) => fitTable(hdbscan, tableOfRows(rows, weights), options);
const line = (...values) => values.map((value) => [value]);
const { arc, gaussian } = shapes();
const rings = [arc(200, 1, 0.05), arc(400, 3, 0.05)];

test('builds the tree that can be worked out by hand', () => {
  const options = { 'min-cluster-size': 3, 'min-samples': 2 };
  const { assignments, confidence, summary } = fit(line(0, 1, 2, 4, 12, 14, 16, 40), options);
  expect([...assignments]).toEqual([0, 0, 0, 0, 1, 1, 1, -1]);
  expect([...confidence]).toEqual([1, 1, 1, 0.5, 1, 1, 1, 0]);
  expect(summary.tree).toHaveLength(3);
  expect(summary.tree[0]).toEqual({ parent: -1, size: 8, birth: 0, death: 1 / 8, cluster: -1 });
  expect(summary.tree).toContainEqual({ parent: 0, size: 4, birth: 1 / 8, death: 1, cluster: 0 });
  expect(summary.tree).toContainEqual({ parent: 0, size: 3, birth: 1 / 8, death: 1 / 2, cluster: 1 });
  expect(summary.centres.map(([centre]) => centre)).toEqual([1.75, 14]);
});

test('separates rings, and assigns new rows to them or to noise', () => {
  const { model, assignments } = fit(rings.flat());
  expect(adjustedRand(assignments, truthOf(rings))).toBe(1);
  expect(hdbscan.apply(model, tableOfRows(rings.flat()), engine).assignments).toEqual(assignments);
  const others = tableOfRows([
    [0, -1],
    [-3, 0],
    [9, 9],
  ]);
  expect([...hdbscan.apply(model, others, engine).assignments]).toEqual([0, 1, -1]);
});

test('leaf selection takes the finest clusters', () => {
  const rows = line(0, 1, 2, 3.5, 4.5, 5.5, 50, 51, 52);
  const count = (selection) => fit(rows, { 'min-cluster-size': 3, 'min-samples': 1, selection }).summary.clusterCount;
  expect([count('eom'), count('leaf')]).toEqual([2, 3]);
});

test('a row of weight 3 counts as three rows, and one of weight 0 as none', () => {
  const rows = line(0, 1, 5, 10, 11);
  expect(fit(rows, { 'min-cluster-size': 5 }).summary.clusterCount).toBe(0);
  const { summary } = fit(rows, { 'min-cluster-size': 5 }, [3, 3, 0, 3, 3]);
  expect(summary.tree.map(({ size, birth }) => [size, birth])).toEqual([
    [12, 0],
    [6, 1 / 9],
    [6, 1 / 9],
  ]);
});

test('repeated rows make clusters of finite density', () => {
  const { assignments, model } = fit(line(...[0, 5, 9].flatMap((value) => new Array(30).fill(value))));
  expect([...assignments]).toEqual([0, 1, 2].flatMap((cluster) => new Array(30).fill(cluster)));
  expect(hdbscan.modelSchema.safeParse(model).success).toBe(true);
});

test('advises scaling where one column drowns another, and the remedy works', () => {
  const rows = rings.flat().map(([x, y]) => [1000 * x, y]);
  const { summary, assignments } = fit(rows);
  expect(adjustedRand(assignments, truthOf(rings))).toBeLessThan(0.5);
  const scaled = fit(rows, summary.advice[0].remedy.options);
  expect(adjustedRand(scaled.assignments, truthOf(rings))).toBe(1);
  expect(scaled.summary.advice).toEqual([]);
});

test('explains a result that is all noise, and the remedy works', () => {
  const rows = gaussian(15, [0, 0]);
  const { summary } = fit(rows);
  expect(summary.clusterCount).toBe(0);
  expect(fit(rows, summary.advice[0].remedy.options).summary.clusterCount).toBe(1);
});

test("a tight pair adds to its cluster's stability in R's count, and not in the paper's", () => {
  const rows = line(0, 0.01, 1, 2.5, 3.5, 3.51, 50, 51, 52);
  const count = (stability) => fit(rows, { 'min-cluster-size': 3, 'min-samples': 1, stability }).summary.clusterCount;
  expect([count('r'), count('paper')]).toEqual([3, 2]);
});
