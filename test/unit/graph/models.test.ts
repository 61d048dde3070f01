import { describe, expect, test } from 'vitest';
import { quietContext } from '../../../app/algorithms/algorithm.ts';
import { leiden } from '../../../app/algorithms/leiden/index.ts';
import { resolveOptions } from '../../../app/algorithms/options.ts';
import { umap } from '../../../app/algorithms/umap/index.ts';
import { mapOf } from '../../../app/algorithms/umap/layout.ts';
import { placeAmong } from '../../../app/algorithms/umap/placing.ts';
import { selectRows } from '../../../app/data/table.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { neighbourGraph } from '../../../app/neighbours/graph.ts';
import { nearestNeighbours } from '../../../app/neighbours/kd-tree.ts';
import { engine, matrixOfRows, shapes } from '../../support/shapes.ts';
import { blobs, tableOf } from '../../support/tables.ts';

const range = (start, end) => Array.from({ length: end - start }, (_, at) => start + at);
const fit = (algorithm, table, options = {}, context = {}) =>
  algorithm.fit(table, resolveOptions(algorithm, options), { ...quietContext(engine), ...context });

const all = blobs({ rows: 700, columns: 12, clusters: 5, spread: 3 });
const [known, fresh] = [selectRows(all, range(0, 600)), selectRows(all, range(600, 700))];
const repeated = selectRows(known, [...range(0, 200), ...Array(200).fill(7), ...range(0, 50)]);

describe('Leiden', () => {
  const { model, training } = fit(leiden, known);

  test('finds the groups, and puts new rows in theirs', () => {
    const found = Int32Array.of(...training.assignments, ...leiden.apply(model, fresh, engine).assignments);
    expect(
      adjustedRand(
        found,
        found.map((_, row) => row % 5),
      ),
    ).toBe(1);
  });

  test('makes more clusters at a higher resolution, and is less sure of them', () => {
    const finer = fit(leiden, known, { resolution: 5 });
    expect(finer.model.centres.length).toBeGreaterThan(5);
    expect(Math.min(...finer.training.confidence)).toBeLessThan(Math.min(...training.confidence));
  });

  test('gives its own rows the answers of the fit, identical rows included', () => {
    const own = fit(leiden, repeated, { resolution: 5 });
    expect(leiden.apply(own.model, repeated, engine)).toEqual(own.training);
    expect(new Set(own.training.assignments).size).toBe(own.model.centres.length);
  });

  test('says when the table is too small for its neighbourhoods, and the remedy finds the groups', () => {
    const few = tableOf({ x: [0, 1, 2, 3, 20, 21, 22, 23], y: [1, 0, 2, 1, 20, 22, 21, 20] });
    const [{ remedy }] = leiden.summarise(fit(leiden, few).model).advice;
    const again = fit(leiden, few, remedy.options);
    expect([...again.training.assignments]).toEqual([0, 0, 0, 0, 1, 1, 1, 1]);
    expect(leiden.summarise(again.model).advice).toEqual([]);
  });
});

describe('UMAP', () => {
  const { model, coordinates } = fit(umap, known);
  const spacing = (map) => neighbourGraph(engine, map, 1).distances.sort()[map.rows / 2];

  test('keeps groups apart, and places new rows among their own', () => {
    const strangers = (rows, count) => rows.filter((other, at) => other % 5 !== Math.floor(at / count) % 5);
    expect(strangers(neighbourGraph(engine, coordinates, 30).rows, 30)).toHaveLength(0);
    expect(
      strangers(nearestNeighbours(engine, coordinates, umap.scores(model, fresh, engine), 5).rows, 5),
    ).toHaveLength(0);
  });

  test('keeps the neighbours on a sheet that the first two components fold up', () => {
    const sheet = shapes().gaussian(800, [0, 0]);
    const points = matrixOfRows(sheet.map(([u, v]) => [3 * Math.cos(u), 3 * Math.sin(u), v]));
    const [truth, kept] = [points, mapOf(engine, points)].map((each) => neighbourGraph(engine, each, 10).rows);
    const shared = kept.filter((other, at) => truth.subarray(at - (at % 10), at - (at % 10) + 10).includes(other));
    expect(shared.length / kept.length).toBeGreaterThan(0.7);
  });

  test('places a row alone as in a batch', () => {
    const batch = umap.scores(model, fresh, engine).values;
    expect(umap.scores(model, selectRows(fresh, [42]), engine).values).toEqual(batch.slice(84, 86));
  });

  test('gives its own rows the places of the fit, identical rows included', () => {
    const own = fit(umap, repeated);
    expect(umap.scores(own.model, repeated, engine)).toEqual(own.coordinates);
  });

  test('puts a row whose neighbours lie on two islands on one of them', () => {
    const found = { count: 5, rows: Int32Array.of(0, 1, 2, 3, 4), distances: Float64Array.of(1, 1, 1, 1, 1) };
    const [x] = placeAmong(engine, Float64Array.of(0, 0, 0, 1, 20, 0, 20, 1, 20, 2), found).values;
    expect(x).toBeCloseTo(20, 0);
  });

  test('spreads the rows with a larger minimum distance, and differs by seed', () => {
    expect(spacing(fit(umap, known, { 'min-distance': 0.8 }).coordinates)).toBeGreaterThan(2 * spacing(coordinates));
    expect(fit(umap, known, { seed: 2 }).coordinates).not.toEqual(coordinates);
  });

  test.each([1, 2, 3, 5, 513])('maps %d rows, of which one lies very far out', (count) => {
    const { values } = mapOf(engine, matrixOfRows(range(0, count).map((row) => [row === 1 ? 1e100 : row, row % 3])));
    expect(values).toHaveLength(2 * count);
    expect(values.every((value) => Math.abs(value) < 100)).toBe(true);
  });
});

test.each([leiden, umap])('$name reports progress that only rises', (algorithm) => {
  const fractions = [];
  fit(algorithm, known, {}, { progress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(2);
  expect([0, ...fractions, 1]).toEqual([0, ...fractions, 1].sort((a, b) => a - b));
});

test.each([leiden, umap])('$name names a column that drowns the others, and no other', (algorithm) => {
  const messages = (cells) =>
    algorithm.summarise(fit(algorithm, tableOf(cells)).model).advice.map((each) => each.message);
  const [kind, age, income] = [(row) => 'abc'[row % 3], (row) => row % 40, (row) => 1000 * row].map((cell) =>
    range(0, 60).map(cell),
  );
  expect(messages({ kind, same: age.map(() => 1), income, age })).toEqual([expect.stringMatching(/^"income" holds/)]);
  expect(messages({ income })).toEqual([]);
  expect(messages({ age, other: age.toReversed() })).toEqual([]);
});
