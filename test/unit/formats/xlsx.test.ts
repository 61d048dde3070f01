import { expect, test } from 'vitest';
import { previewTable } from '../../../app/formats/read.ts';
import { read, refusal, sourceOf } from '../../support/reading.ts';
import { workbookOf } from '../../support/workbooks.ts';

const styled = (style, value) => ({ attributes: `s="${style}"`, xml: `<v>${value}</v>` });
const typed = (type, xml) => ({ attributes: `t="${type}"`, xml });
const column = (cells, options) => read(workbookOf({ Data: [['x'], ...cells.map((cell) => [cell])] }, options));

test('a table below a merged title, and off the corner, is found', () => {
  const rows = [
    [],
    [null, 'Survey'],
    [],
    [null, 'site', 'n', 'm'],
    [null, 'a, "b"\nc', 1.234, null],
    [],
    [null, 'NA', null, 2],
  ];
  const result = read(workbookOf({ Data: rows }, { afterRows: '<mergeCells><mergeCell ref="B2:D2"/></mergeCells>' }));
  expect(result.cells).toEqual({ site: ['a, "b"\nc', null], n: [1.234, null], m: [null, 2] });
  expect(result.settings).toMatchObject({ format: 'xlsx', sheet: 'Data', headerRow: 4 });
});

test('styles tell dates from numbers, in both date systems', () => {
  expect(
    column([styled(1, 44299), styled(2, 44299.75), styled(1, 1), typed('d', '<v>2021-04-13T00:00:00Z</v>')]).cells.x,
  ).toEqual(['2021-04-13', '2021-04-13T18:00:00', '1900-01-01', '2021-04-13']);
  expect(column([styled(1, 44299 - 1462)], { from1904: true }).cells.x).toEqual(['2021-04-13']);
  expect(column([styled(4, 3)])).toMatchObject({ cells: { x: [3] }, warnings: [] });
  expect(column([styled(3, 0.5)])).toMatchObject({
    cells: { x: [0.5] },
    warned: expect.stringMatching(/number of days/),
  });
});

test('formulas give their stored results, and errors are missing with a warning', () => {
  const { cells, warned } = column([
    { xml: '<f>1+1</f><v>2</v>' },
    typed('e', '<v>#DIV/0!</v>'),
    { xml: '<f>A2</f><v/>' },
    5,
  ]);
  expect(cells.x).toEqual([2, null, 5]);
  expect(warned).toMatch(/no stored result[^]*#DIV\/0!/);
});

test('inline, rich and computed texts are read without their phonetic guides', () => {
  const rich = typed('inlineStr', '<is><r><t>東</t></r><r><t>京_x0021_</t></r><rPh><t>トウ</t></rPh></is>');
  const cells = [rich, typed('str', '<f>"a"</f><v>a</v>'), typed('b', '<v>1</v>')];
  expect(column(cells).cells.x).toEqual(['東京!', 'a', 'TRUE']);
});

test('numbers typed as text follow the decimal mark, and stored numbers do not', () => {
  expect(column(['1,5', 2.125, '1.000,5']).cells.x).toEqual([1.5, 2.125, 1000.5]);
});

test('a problem is located by the row of the sheet', () => {
  const rows = [['note', 'n'], ['two\nlines', 1.5], [], ['b', 2], ['c', 'many']];
  expect(refusal(workbookOf({ Data: rows })).problems).toMatchObject([{ line: 5, column: 'n', value: 'many' }]);
});

test('the first visible sheet with a table is read, unless another is chosen', () => {
  const sheet = (value) => [
    ['x', 'y'],
    [value, 0],
  ];
  const book = workbookOf({ Notes: [['About'], ['this']], '.Old': sheet(1), May: sheet(2), June: sheet(3), Empty: [] });
  expect(read(book)).toMatchObject({ cells: { x: [2] }, warned: expect.stringMatching(/"May".*"June".*--sheet/) });
  expect(['june', '2'].map((name) => read(book, { sheet: name }).cells.x)).toEqual([[3], [1]]);
  expect(() => read(book, { sheet: 'July' })).toThrow(/no sheet "July".*"June"/);
  expect(previewTable(sourceOf(book), { sheet: 'Empty' })).toMatchObject({
    sheets: ['Notes', '.Old', 'May', 'June', 'Empty'],
    failure: { message: expect.stringMatching(/is empty/) },
  });
});

test('a damaged workbook is refused', () => {
  const book = Buffer.from(workbookOf({ Data: [['x'], [123]] }, { level: 0 }));
  expect(refusal(book.subarray(0, -30)).message).toContain('damaged');
  book.write('7', book.indexOf('<v>123') + 3);
  expect(refusal(book).message).toContain('damaged');
});
