import { join } from 'node:path';
import { expect, test } from 'vitest';
import { columnLetters } from '../../../app/formats/xlsx/write-cells.ts';
import { writeWorkbook } from '../../../app/formats/xlsx/write.ts';
import { readTable, tableFromColumns, tableToRecords, writeTable } from '../../../main/library/index.ts';
import { blobsCsv, startService, temporaryFolder } from '../../support/service.ts';

test('a table of many chunks comes back from its workbook', () => {
  const cells = (cell) => Array.from({ length: 6000 }, (_, row) => (row % 97 === 5 ? null : cell(row)));
  const table = tableFromColumns({
    'a <b> & "c"': cells((row) => Math.sin(row) * 10 ** ((row % 40) - 25)),
    day: cells((row) => new Date(Date.UTC(1901, 0, 1 + 7 * row))),
    label: cells((row) => ['kēkē', '<&>', '_x0041_', '表😀'][row % 4]),
    row: Array.from({ length: 6000 }, (_, row) => row / 2),
  });
  const path = join(temporaryFolder(), 'table.xlsx');
  writeTable(path, table);
  expect(tableToRecords(readTable(path))).toEqual(tableToRecords(table));
});

test('columns are lettered as in a spreadsheet', () => {
  expect([0, 25, 26, 701, 702, 16_383].map(columnLetters)).toEqual(['A', 'Z', 'AA', 'ZZ', 'AAA', 'XFD']);
});

test("Excel's limits are refused with the place and the remedy", () => {
  const sheet = { name: 'Rows', header: ['note'], rowCount: 2, cellsAt: (row) => ['x'.repeat(32_767 + row)] };
  expect(() => writeWorkbook([{ ...sheet, rowCount: 2 ** 20 }])).toThrow(/1,048,575 rows.*has 1,048,576.*CSV/);
  expect(() => writeWorkbook([{ ...sheet, header: Array(16_385).fill('x') }])).toThrow(/16,384 columns.*CSV/);
  expect(() => [...writeWorkbook([sheet])]).toThrow(/32,767 characters, and row 2 of "note" has 32,768.*CSV/);
});

test("the window's exports and datasets call scores PC1", async () => {
  const { call, open, run, download } = startService();
  const { id } = await run(await open(blobsCsv()), { components: 2, variance: 1 }, { algorithm: 'pca' });
  for (const style of [{ format: 'xlsx' }, { format: 'csv', shortNames: true }]) {
    const { path } = await download('runs.exportRows', { id, ...style });
    const names = readTable(path, { format: style.format }).columns.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['PC1', 'PC2']));
  }
  const scores = await run(await call('datasets.fromScores', { runId: id }));
  expect((await call('results.get', { runId: scores.id })).columns.names).toContain('PC2');
});
