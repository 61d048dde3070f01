/** Each message names the step, the place and the remedy. */
import { expect, test } from 'vitest';
import { filterRows } from '../../../app/preparation/row-filter.ts';
import { measurements, rangeOf, runWith } from '../../support/recipes.ts';
import { tableOf } from '../../support/tables.ts';

const cells = measurements({ columns: 3 });
const withRow = (row, value, names = ['x0', 'x1', 'x2']) => ({
  ...cells,
  ...Object.fromEntries(names.map((name) => [name, cells[name].with(row - 1, value)])),
});

test.each([
  ['log', withRow(7, 0, ['x1']), /"log" cannot be taken: column "x1" holds 0 in row 7\. Use log-plus-one/],
  ['log-plus-one', withRow(7, -1, ['x2']), /"log-plus-one".*column "x2" holds -1 in row 7\. Limit the step/],
  ['normalise=total', withRow(7, 0), /"normalise=total".*the total of row 7 is 0\. Leave that row out/],
  ['normalise=median-ratio', withRow(7, 0), /"normalise=median-ratio".*every column holds a 0.*Use normalise=total/],
  ['normalise=median-ratio', withRow(7, -2, ['x0']), /column "x0" holds -2 in row 7\. .*Use normalise=standard/],
  ['normalise=standard', withRow(7, 4), /"normalise=standard".*row 7 do not differ\. Leave that row out/],
  [
    'adjust=batch',
    { ...cells, batch: rangeOf(24, (row) => `b${row}`) },
    /"adjust=batch".*"batch" has one row in each level.*Adjust for/,
  ],
  [
    'adjust=batch',
    { ...cells, batch: rangeOf(24, () => 'a') },
    /"adjust=batch".*"batch" does not differ.*Drop the step/,
  ],
  ['adjust=bacth', cells, /"adjust=bacth".*no column "bacth". Did you mean "batch"\?/],
  ['log@age', cells, /"log@age".*rules out the column "age"\. List other columns/],
  ['top=0', cells, /"top=0" needs a whole number of 1 or more/],
  ['log,top=2', cells, /is not one step\. Give each step by itself/],
  ['auto@x0', cells, /whole recipe, so it takes no columns/],
  ['scale=standart', cells, /Did you mean "scale=standard"\?/],
])('%s is refused where it cannot be taken (%#)', (step, given, message) => {
  // Rows keep their numbers in the table, whatever is left out before them.
  expect(() => runWith('pca', given, { prepare: [step], rows: { excludeRows: '2-3' } })).toThrow(message);
});

test('a cell that earlier steps made is blamed on the order', () => {
  expect(() => runWith('pca', cells, { prepare: ['scale=standard', 'log'] })).toThrow(
    /after the steps before it, column "x0" holds -\d\.\d{1,6} in row 1\. Move the step up/,
  );
});

test('a new row is named with its identifier and its table', () => {
  const { columns, ...rest } = tableOf({ id: rangeOf(24, (row) => `s${row + 1}`), ...withRow(7, 0) });
  const testTable = { ...rest, name: 'next month', columns: columns.with(0, { ...columns[0], identifier: true }) };
  expect(() => runWith('pca', cells, { prepare: ['log'], testTable })).toThrow('in row 7 (id s7) of "next month".');
});

test('numbers that may name batches are pointed out, and their levels are adjusted for as labels are', () => {
  const coded = { ...cells, batch: cells.batch.map((label) => ({ a: 1, b: 2, c: 3 })[label]) };
  const line = runWith('pca', coded, { prepare: ['adjust=batch'] });
  expect(line.warnings).toEqual([expect.stringMatching(/straight line.*3 values.*--prepare adjust-levels=batch/)]);
  const levels = runWith('pca', coded, { prepare: ['adjust-levels=batch'], testTable: tableOf(coded) });
  expect(levels.warnings).toEqual([]);
  expect(levels.summary.eigenvalues).toEqual(runWith('pca', cells, { prepare: ['adjust=batch'] }).summary.eigenvalues);
  expect(levels.summary.eigenvalues).not.toEqual(line.summary.eigenvalues);
  expect(runWith('pca', cells, { prepare: ['adjust=age'] }).warnings).toEqual([]);
});

test('a row that is alone in its batch is pointed out', () => {
  const { warnings } = runWith('pca', { ...cells, batch: cells.batch.with(4, 'd') }, { prepare: ['adjust=batch'] });
  expect(warnings).toEqual([expect.stringContaining('alone in its level, as in the level "d"')]);
});

test('the row that stops a step can be left out', () => {
  expect(runWith('pca', withRow(7, 0), { prepare: ['log'], rows: { exclude: ['x0 = 0'] } }).rowCount).toBe(23);
});

test.each([
  ['x1', /needs the column "x1", which "test" lacks.*add or rename/],
  ['batch', /"adjust=batch" cannot be taken: "test" lacks the column "batch"\. Add that column, or join/],
])('new rows that lack %s are refused', (name, message) => {
  const { model } = runWith('pca', cells, { prepare: ['log', 'adjust=batch'] });
  const lacking = Object.fromEntries(Object.entries(cells).filter(([other]) => other !== name));
  expect(() => runWith('pca', lacking, { model })).toThrow(message);
});

test('new rows of an unseen batch are not adjusted, and a warning says so', () => {
  const testTable = tableOf({ ...cells, batch: cells.batch.with(0, 'new') });
  const { warnings } = runWith('pca', cells, { prepare: ['adjust=batch'], testTable });
  expect(warnings).toContain('The step "adjust=batch" skipped 1 row in which "batch" is not known.');
});

const people = tableOf({ age: [10, 20, null, 40], town: ['Nelson', null, 'Napier', 'Nelson'], 'a<b': [1, 0, 0, 1] });

test.each([
  [{ where: ['age >= 20'] }, [1, 3]],
  [{ where: ['age != 20'] }, [0, 3]],
  [{ exclude: ['age != 20'] }, [1, 2]],
  [{ where: ['town != Nelson'] }, [2]],
  [{ where: ['town=Nelson', 'age<40'] }, [0]],
  [{ exclude: ['town = Napier', 'age > 30'] }, [0, 1]],
  [{ where: ['a<b = 1'] }, [0, 3]],
  [{ onlyRows: '2-4', excludeRows: '3' }, [1, 3]],
])('%j keeps the rows %j', (filter, rows) => {
  expect([...filterRows(people, filter).rows]).toEqual(rows);
});

test.each([
  [{ where: ['town = Nelsen'] }, /"town = Nelsen" leaves no row.*Did you mean "Nelson"\?/],
  [{ where: ['town < N'] }, /holds labels, which have no order/],
  [{ where: ['age > old'] }, /column "age" holds numbers/],
  [{ where: ['age <> 3'] }, /no such comparison/],
  [{ exclude: ['age = NA'] }, /never holds for a missing cell\. To leave out/],
  [{ where: ['age'] }, /is not a condition/],
  [{ excludeRows: '5' }, /"5" is not among the table's 4 rows/],
])('%j is refused', (filter, message) => {
  expect(() => filterRows(people, filter)).toThrow(message);
});

test.each([{ exclude: ['town = Nelsen'] }, { where: ['town != Nelsen'] }])('%j warns of its slip', (filter) => {
  expect(filterRows(people, filter).warnings).toEqual([expect.stringContaining('Did you mean "Nelson"?')]);
});
