import { expect, test } from 'vitest';
import { kmeans, tableFromColumns } from '../../../main/library/index.ts';
import { rangeOf } from '../../support/recipes.ts';

const table = tableFromColumns({
  income: rangeOf(60, (row) => 1000 + 10 * row).with(30, 666666),
  spent: rangeOf(60, (row) => row % 2).with(7, null),
});

test('a fit names its wild and filled cells, whose rows can be left out by number', () => {
  expect(kmeans(table).warnings.join()).toMatch(/666,666 in row 31/);
  expect(kmeans(table).warnings.join()).toMatch(/"spent" is missing in 1 row/);
  const { warnings, assignments } = kmeans(table, { onlyRows: '2-60', excludeRows: '8,31' });
  expect(warnings).toEqual([]);
  expect([...assignments.keys()].filter((row) => assignments[row] < 0)).toEqual([0, 7, 30]);
});

test.each([
  [{ prepare: [{ top: 3 }] }, /A step is written as text, such as 'log', and not as {"top":3}/],
  [{ where: { income: 5 } }, /A condition is written as text/],
  [{ excludeRows: [31] }, /A list of rows is written as text, such as '1-40,52'/],
])('%j is refused', (options, message) => {
  expect(() => kmeans(table, options)).toThrow(message);
});
