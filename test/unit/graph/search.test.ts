import { describe, expect, test } from 'vitest';
import { indexSchema } from '../../../app/algorithms/graph-model.ts';
import { Random } from '../../../app/data/random.ts';
import { nearestNeighbours } from '../../../app/neighbours/kd-tree.ts';
import { nearestOf, neighbourGraph, twinsOf } from '../../../app/neighbours/graph.ts';
import { EXACT_ROWS, indexRows, searchIndex } from '../../../app/neighbours/search.ts';
import { engine, matrixOfRows } from '../../support/shapes.ts';

const random = new Random(1);
const table = (rows, columns, cell = () => random.nextNormal()) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => cell(row, column)));
const distance = (first, second) => Math.sqrt(first.reduce((sum, value, at) => sum + (value - second[at]) ** 2, 0));
const distancesTo = (query, rows) => Float64Array.from(rows, (row) => distance(query, row)).sort();
const answer = ({ count, rows, distances }, query) => ({
  rows: [...rows.subarray(query * count, (query + 1) * count)],
  distances: [...distances.subarray(query * count, (query + 1) * count)],
});
const worstError = (actual, expected) =>
  Math.max(0, ...actual.map((value, at) => (value === expected[at] ? 0 : Math.abs(value / expected[at] - 1))));

describe.each([
  ['one row', table(1, 3)],
  ['fewer rows than neighbours', table(6, 2)],
  ['one sorted column', table(200, 1, (row) => row ** 1.5)],
  ['an odd width', table(203, 37)],
  ['many ties', table(150, 3, () => random.nextInt(3))],
  ['groups too far apart for single precision', table(150, 5, (row) => 1e9 * (row % 3) + random.nextNormal())],
  ['a value beyond single precision', table(150, 4).with(70, [1e100, 0, 0, 0])],
  ['huge values', table(100, 4, () => 1e100 * random.nextNormal())],
  ['tiny values among ordinary ones', table(100, 4, (row) => (row % 2 ? 1e-60 : 1) * random.nextNormal())],
])('a small table with %s', (_, rows) => {
  test('has exactly the neighbours that comparing all pairs gives', () => {
    const found = neighbourGraph(engine, matrixOfRows(rows), 10);
    expect(found.count).toBe(Math.min(10, rows.length - 1));
    rows.forEach((cells, row) => {
      const { rows: others, distances } = answer(found, row);
      const measured = others.map((other) => distance(cells, rows[other]));
      expect(new Set([row, ...others]).size).toBe(found.count + 1);
      expect(worstError(distances, distancesTo(cells, rows).subarray(1))).toBeLessThan(1e-12);
      expect(worstError(distances, measured)).toBeLessThan(1e-12);
    });
  });
});

const LARGE = EXACT_ROWS + 1000;
const sheet = () => {
  const [u, v, w] = [random.nextNormal(), random.nextNormal(), random.nextNormal()];
  return Array.from({ length: 20 }, (_, at) => Math.sin(at * 0.1 * u + v + (at % 3) * w) + 0.1 * random.nextNormal());
};

describe.each([
  ['a curved sheet', Array.from({ length: LARGE + 100 }, sheet)],
  ['noise', table(LARGE + 100, 30)],
  ['long tails', table(LARGE + 100, 6, () => Math.exp(3 * random.nextNormal()))],
  ['few distinct rows', table(LARGE + 100, 3, () => random.nextInt(3))],
])('a large table of %s', (_, all) => {
  const [rows, fresh] = [all.slice(0, LARGE), all.slice(LARGE)];
  const { index, neighbours } = indexRows(engine, matrixOfRows(rows), 14);
  const recall = (found, queries, skipped) => {
    const hits = queries.flatMap((query, at) => {
      const reach = distancesTo(query, rows)[found.count - 1 + skipped] * (1 + 1e-12);
      return answer(found, at).rows.filter((row) => distance(query, rows[row]) <= reach);
    });
    return hits.length / (queries.length * found.count);
  };

  test('has 95% of the true neighbours, of its own rows and of new ones', () => {
    expect(indexSchema.safeParse(index).success).toBe(true);
    expect(recall(neighbours, rows.slice(0, 100), 1)).toBeGreaterThan(0.95);
    expect(recall(searchIndex(engine, index, matrixOfRows(fresh), 15), fresh, 0)).toBeGreaterThan(0.95);
  });

  test('finds each of its own rows', () => {
    expect(searchIndex(engine, index, matrixOfRows(rows), 1).distances.filter((each) => each > 0)).toHaveLength(0);
  });

  test('answers a row alone as in a batch', () => {
    const batch = searchIndex(engine, index, matrixOfRows(fresh), 15);
    for (const row of [0, 37, 99]) {
      expect(answer(searchIndex(engine, index, matrixOfRows([fresh[row]]), 15), 0)).toEqual(answer(batch, row));
    }
  });

  test('scans every cell where the nearest hold too few rows', () => {
    const { distances } = answer(searchIndex(engine, index, matrixOfRows([fresh[0]]), LARGE), 0);
    expect(worstError(distances, distancesTo(fresh[0], rows))).toBeLessThan(1e-12);
  });
});

test('a very large table divides its centres too, and still finds its rows and their neighbours', () => {
  const points = { rows: 210_000, columns: 3, values: new Float64Array(630_000).map(() => random.nextNormal()) };
  const first = { ...points, rows: 1000, values: points.values.subarray(0, 3000) };
  const { index, neighbours } = indexRows(engine, points, 4);
  expect(index.districts.probes).toBeLessThan(index.districts.centres.length / 3);
  expect(indexSchema.safeParse(index).success).toBe(true);
  expect(indexSchema.safeParse({ ...index, districts: { ...index.districts, probes: 1e4 } }).success).toBe(false);
  const [truth, found] = [nearestNeighbours(engine, points, first, 5), searchIndex(engine, index, first, 5)];
  expect(found.rows.filter((row, at) => row === truth.rows[at]).length).toBeGreaterThan(0.95 * 5000);
  for (let row = 0; row < first.rows; row++) {
    expect(answer(found, row).rows).toEqual([row, ...answer(neighbours, row).rows]);
  }
}, 60_000);

test('a smaller neighbourhood is the start of a larger one', () => {
  const points = matrixOfRows(table(50, 4));
  expect(nearestOf(neighbourGraph(engine, points, 9), 4)).toEqual(neighbourGraph(engine, points, 4));
});

test('identical rows share a twin, however many they are', () => {
  const rows = table(90, 1, (row) => (row < 80 ? row % 2 : row));
  const twins = twinsOf(neighbourGraph(engine, matrixOfRows(rows), 3), rows.length);
  expect([...twins].map((twin) => rows[twin])).toEqual(rows);
  expect(new Set(twins).size).toBe(12);
});

test('the nearest rows are exact for any count, also where single precision cannot order them', () => {
  const rows = table(400, 6, (row, column) => (row % 4 === column ? 1 : 0) + 1e-4 * random.nextNormal());
  const points = matrixOfRows(rows);
  const { index } = indexRows(engine, points, 1);
  for (const count of [1, 3, 4, 15, 16, 101]) {
    const found = searchIndex(engine, index, points, count);
    expect(found.rows).toEqual(nearestNeighbours(engine, points, points, count).rows);
  }
});
