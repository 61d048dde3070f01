/** The readers against recorded answers and other programs' files, and the ARFF writer against Weka itself. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { cellText } from '../../app/data/table.ts';
import { transposeTable } from '../../app/formats/transpose.ts';
import { readTableFile, writeTableFile } from '../../main/files/tables.ts';
import { anyTable } from '../support/any-table.ts';
import { cellsOf } from '../support/reading.ts';

const SHARED = '../shared';
const folder = mkdtempSync(join(tmpdir(), 'pukeko-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

const awkward = Object.entries(JSON.parse(readFileSync(`${SHARED}/data/awkward/expected.json`, 'utf8')));
const loading = awkward.filter(([, { errorMentions }]) => !errorMentions);
const filesIn = (path) => readdirSync(path).flatMap((name) => (name.endsWith('.arff') ? [join(path, name)] : []));

function expectFigures(table, { rows, attributeCount, missing, numericSum }) {
  const cells = (columns) => columns.flatMap(({ values }) => [...values]);
  const numbers = cells(table.columns.filter(({ type }) => type === 'numeric')).filter((value) => !Number.isNaN(value));
  expect([table.rowCount, table.columns.length]).toEqual([rows, attributeCount]);
  expect(cells(table.columns).filter(Number.isNaN)).toHaveLength(missing);
  const sum = numbers.reduce((total, value) => total + value, 0);
  expect(Math.abs(sum - numericSum)).toBeLessThanOrEqual(1e-9 * Math.abs(numericSum));
}

test.each(loading)('awkward/%s loads', (name, expected) => {
  const { table } = readTableFile(`${SHARED}/data/awkward/${name}`);
  expectFigures(table, { ...expected, attributeCount: expected.types.length });
  const types = table.columns.map(({ type }) => (type === 'string' && !name.endsWith('.arff') ? 'nominal' : type));
  expect(types).toEqual(expected.types);
  if (expected.firstName) expect(table.columns[0].name).toBe(expected.firstName);
});

test.each(awkward.filter((entry) => !loading.includes(entry)))('awkward/%s is refused', (name, { errorMentions }) => {
  for (const words of errorMentions) expect(() => readTableFile(`${SHARED}/data/awkward/${name}`)).toThrow(words);
});

const recorded = readFileSync(`${SHARED}/data/public/expected.tsv`, 'utf8').trim().split('\n').slice(1);
test.each(recorded.map((line) => line.split('\t')))('public/%s matches Weka', (name, ...figures) => {
  const [rows, attributeCount, missing, numericSum] = figures.map(Number);
  expectFigures(readTableFile(`${SHARED}/data/public/${name}`).table, { rows, attributeCount, missing, numericSum });
});

test.each(filesIn(`${SHARED}/data/public/broken`))('%s is located, and loads once repaired', (path) => {
  expect(() => readTableFile(path)).toThrow(/line \d+, column/);
  expect(readTableFile(path, { repairs: ['skip-rows'] }).warnings.join()).toContain('skipped');
  expect(readTableFile(path, { repairs: ['add-labels', 'missing', 'skip-rows'] }).table.rowCount).toBeGreaterThan(0);
});

/** What test/conformance/ArffDigest.java prints: every name, label, cell and weight. */
function digest({ name, columns, rowCount, weights }) {
  const text = (value) => `t${Buffer.from(value).toString('hex')}`;
  const number = (value) => `n${new BigUint64Array(Float64Array.of(value + 0).buffer)[0].toString(16)}`;
  const cell = (column, row) => {
    if (Number.isNaN(column.values[row])) return '?';
    if (column.type === 'relational') return 'bag';
    return column.type === 'string' ? text(cellText(column, row)) : number(column.values[row]);
  };
  const rows = Array.from({ length: rowCount }, (_, row) => [
    ...columns.map((column) => cell(column, row)),
    number(weights?.[row] ?? 1),
  ]);
  const header = columns.map((column) => [text(column.name), column.type, ...column.labels.map(text)]);
  return [text(name), ...header.flat(), ...rows.flat()].join(' ');
}

function expectWekaToRead(paths, tables) {
  const java = ['-Duser.timezone=UTC', '-cp', '/usr/share/java/weka.jar', 'test/conformance/ArffDigest.java', ...paths];
  const lines = execFileSync('java', java, { encoding: 'utf8', maxBuffer: 2 ** 30 })
    .trimEnd()
    .split('\n');
  expect(paths.filter((_, index) => lines[index] !== digest(tables[index]))).toEqual([]);
}

test('every cell of the public files and of the Weka examples is the one that Weka reads', () => {
  const paths = [`${SHARED}/data/public`, `${SHARED}/data/labelled`, '/usr/share/doc/weka/examples'].flatMap(filesIn);
  expectWekaToRead(
    paths,
    paths.map((path) => readTableFile(path).table),
  );
});

test('Weka reads every ARFF file that we write, cell for cell', () => {
  const read = loading.map(([name]) => readTableFile(`${SHARED}/data/awkward/${name}`).table);
  const tables = [
    ...read,
    ...read.map((table) => transposeTable(table).table),
    ...fc.sample(anyTable(), { seed: 3, numRuns: 400 }),
  ];
  const paths = tables.map((_, index) => join(folder, `${index}.arff`));
  tables.forEach((table, index) => writeTableFile(paths[index], table));
  expectWekaToRead(paths, tables);
});

test.each(['escaped-quotes.arff', 'markup.csv', 'relational.arff'])(
  "the oracle's figures for our copy of %s are ours",
  (name) => {
    const { table } = readTableFile(`${SHARED}/data/awkward/${name}`);
    const path = join(folder, `${name}.arff`);
    writeTableFile(path, table);
    expectFigures(table, JSON.parse(execFileSync(`${SHARED}/oracle/weka`, ['info', '-t', path], { encoding: 'utf8' })));
  },
);

test.each([false, true])("openpyxl's workbook is read (dates from 1904: %s)", (from1904) => {
  const script = `
import datetime, sys, openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904
book = openpyxl.Workbook()
if ${from1904 ? 'True' : 'False'}: book.epoch = CALENDAR_MAC_1904
sheet = book.active
sheet.append(["Field notes"])
sheet.merge_cells("A1:D1")
sheet.append(["site", "seen", "mass", "ringed"])
sheet.append(["Ōtaki", datetime.date(2021, 4, 3), 0.1, True])
sheet.append(["<b> & co", datetime.datetime(1999, 12, 31, 23, 59, 59), None, False])
book.save(sys.argv[1])`;
  writeFileSync(join(folder, 'make.py'), script);
  execFileSync('/usr/bin/python3', [join(folder, 'make.py'), join(folder, 'book.xlsx')]);
  expect(cellsOf(readTableFile(join(folder, 'book.xlsx')).table)).toEqual({
    site: ['Ōtaki', '<b> & co'],
    seen: ['2021-04-03', '1999-12-31T23:59:59'],
    mass: [0.1, null],
    ringed: ['TRUE', 'FALSE'],
  });
});
