import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortRows } from '../../../app/data/sort.ts';
import { numericColumn, poolTexts } from '../../../app/data/table.ts';
import { tableOf } from '../../support/tables.ts';

const textColumn = (texts) => ({
  ...numericColumn('text', Float64Array.from(texts.keys())),
  type: 'string',
  texts: poolTexts(texts),
});
const sortedTexts = (texts) => Array.from(sortRows(textColumn(texts), false), (row) => texts[row]);

test('numbers sort as a stable comparison sort would, with missing values last in both directions', () => {
  const value = fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, 1, -1, Infinity, -Infinity));
  const property = fc.property(fc.array(value, { maxLength: 40 }), fc.boolean(), (values, descending) => {
    const known = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
    const missing = [...values.keys()].filter((row) => Number.isNaN(values[row]));
    known.sort((a, b) => (descending ? -1 : 1) * (Number(values[a] > values[b]) - Number(values[a] < values[b])));
    const order = sortRows(numericColumn('x', Float64Array.from(values)), descending);
    expect([...order]).toEqual([...known, ...missing]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('labels sort by their text, not by the order of their declaration', () => {
  const [column] = tableOf({ fruit: ['pear', 'Apple', null, 'fig', 'pear'] }).columns;
  expect([...sortRows(column, false)]).toEqual([1, 3, 0, 4, 2]);
  expect([...sortRows(column, true)]).toEqual([0, 4, 3, 1, 2]);
});

test('numbers within text sort by their value', () => {
  const ordered = ['', 'gene 2', 'Gene 10', 'gene 19a', 'gene 19b', 'gene 100', 'gene 101', 'gene 1000', 'genes'];
  expect(sortedTexts([...ordered].reverse())).toEqual(ordered);
});

test('the order of texts does not depend on the order that they came in', () => {
  const texts = fc.uniqueArray(fc.string({ unit: fc.constantFrom(...'019a ~'), maxLength: 4 }), { maxLength: 30 });
  fc.assert(
    fc.property(texts, (some) => {
      expect(sortedTexts([...some].reverse())).toEqual(sortedTexts(some));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a selection is sorted within itself', () => {
  const [column] = tableOf({ x: [5, 4, 3, 2, 1] }).columns;
  expect([...sortRows(column, false, Int32Array.of(0, 3, 1))]).toEqual([3, 1, 0]);
});
