import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fingerprint } from '../../../app/comparison/fingerprints.ts';
import { matchRows } from '../../../app/comparison/rows.ts';
import { Random } from '../../../app/data/random.ts';
import { rowRange, shuffle } from '../../../app/data/sampling.ts';
import { poolTexts, selectColumns, selectRows } from '../../../app/data/table.ts';
import { blobs, tableOf } from '../../support/tables.ts';
import { sourceOf } from './runs.ts';

const sample = (seed, rows = 60) => blobs({ rows, columns: 3, clusters: 3, seed });
const counting = (cell, length = 60) => Array.from({ length }, (_, row) => cell(row));
const beside = (table, cells) => ({ ...table, columns: [...table.columns, ...tableOf(cells).columns] });
const sortedClasses = { kind: counting((row) => 'abc'[Math.floor(row / 20)]) };

function matched(first, second, identifiers = []) {
  const { by, left, right } = matchRows(sourceOf(first, { identifiers }), sourceOf(second, { identifiers }));
  return { by, left: [...left], right: [...right] };
}

describe('rows that are the same', () => {
  test('scores are the rows that they came from', () => {
    const [table, scores] = [sample(1), tableOf({ pc: counting(Math.sin) })];
    expect(matchRows(sourceOf(table), sourceOf(scores, { root: table }))).toMatchObject({ by: 'scores', count: 60 });
  });

  test('any shuffled part of a table is found by content', () => {
    const table = sample(1);
    const property = fc.property(fc.integer(), fc.integer({ min: 1, max: 60 }), (seed, size) => {
      const rows = shuffle(rowRange(60), new Random(seed)).slice(0, size);
      expect(matched(selectRows(table, rows), table)).toEqual({
        by: 'content',
        left: [...rowRange(size)],
        right: [...rows],
      });
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('the order of labels and columns, missing cells and the sign of zero do not matter', () => {
    const first = tableOf({ colour: ['red', 'blue', null], size: [0, null, 2.5] });
    const second = tableOf({ size: [2.5, null, -0], colour: [null, 'blue', 'red'] });
    expect(matched(first, second)).toEqual({ by: 'content', left: [0, 1, 2], right: [2, 1, 0] });
    expect(fingerprint(first.columns, 3)).toBe(fingerprint(second.columns.toReversed(), 3));
  });

  test('each of several equal rows is paired once', () => {
    const [first, second] = [tableOf({ x: [0.5, 0.5, 0.5, 7] }), tableOf({ x: [7, 0.5, 0.5] })];
    expect(matched(first, second)).toEqual({ by: 'content', left: [0, 1, 3], right: [1, 2, 0] });
  });

  test('names match rows whose cells all differ, whether read as text or as labels', () => {
    const text = {
      name: 'name',
      type: 'string',
      labels: [],
      values: Float64Array.of(0, 1, 2),
      texts: poolTexts(['tūī', 'kea', 'weka']),
    };
    const first = { ...tableOf({ x: [1.5, 2.5, 3.5] }), columns: [text] };
    const second = tableOf({ name: ['weka', 'moa', 'tūī'], y: [9, 8, 7.5] });
    expect(matched(first, second, ['name'])).toEqual({ by: 'identifier', left: [0, 2], right: [2, 0] });
  });

  test('row numbers match a corrected, reordered copy', () => {
    const first = beside(sample(1), { id: counting((row) => row + 1) });
    const second = selectRows(first, rowRange(60).reverse());
    second.columns[0].values.fill(0);
    expect(matched(first, second, ['id'])).toMatchObject({ by: 'identifier', right: [...rowRange(60).reverse()] });
  });

  test('a copy with one column rescaled is matched by position', () => {
    const [first, second] = [sample(1), sample(1)];
    second.columns[1].values.set(second.columns[1].values.map((value) => 100 * value));
    expect(matchRows(sourceOf(first), sourceOf(second))).toMatchObject({
      by: 'position',
      columns: ['x0', 'x2'],
      count: 60,
    });
  });

  test('scores from a file are matched by the class that came with them', () => {
    const scores = tableOf({ pc: counting(Math.sin), ...sortedClasses });
    expect(matched(beside(sample(1), sortedClasses), scores)).toMatchObject({
      by: 'position',
      right: [...rowRange(60)],
    });
  });

  test('a table of whole numbers that count up is still found in its own part', () => {
    const table = tableOf({ x: counting((row) => row), y: counting((row) => 59 - row) });
    expect(matched(selectRows(table, [5, 3, 4]), table)).toMatchObject({ by: 'content', right: [5, 3, 4] });
  });
});

describe('rows that only look the same', () => {
  test('two samples of one size', () => expect(matched(sample(1), sample(2)).by).toBe('none'));

  test('two samples that are sorted by class', () => {
    expect(matched(beside(sample(1), sortedClasses), beside(sample(2), sortedClasses)).by).toBe('none');
  });

  test.each([
    ['numbers', (row) => row + 1],
    ['labels', (row) => `S${String(row).padStart(3, '0')}`],
  ])('two samples whose identifiers are %s that count up', (_, cell) => {
    const [first, second] = [1, 2].map((seed) => beside(sample(seed), { id: counting(cell), ...sortedClasses }));
    expect(matched(first, second, ['id']).by).toBe('none');
    expect(matched(first, second).by).toBe('none');
  });

  test('numbered tables of different lengths with no other column in common', () => {
    const first = tableOf({ id: counting((row) => row + 1), a: counting(Math.sin) });
    const second = tableOf({ id: counting((row) => row + 1, 40), b: counting(Math.cos, 40) });
    expect(matched(first, second, ['id']).by).toBe('none');
  });

  test('tables that share only a column of few labels', () => {
    const first = beside(selectColumns(sample(1), [0]), sortedClasses);
    const second = beside(selectColumns(sample(2, 45), [1]), { kind: counting((row) => 'abc'[row % 3], 45) });
    expect(matched(first, second).by).toBe('none');
  });

  test('an identifier that repeats', () => {
    const [first, second] = [1, 2].map((seed) =>
      beside(sample(seed), { site: counting((row) => `site ${'abc'[row % 3]}`) }),
    );
    expect(matched(first, second, ['site']).by).toBe('none');
  });
});
