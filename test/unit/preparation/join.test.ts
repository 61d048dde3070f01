import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { describe, expect, test } from 'vitest';
import { splitWords } from '../../../main/cli/words.ts';
import { join, kmeans, readTable, tableFromColumns, tableToRecords } from '../../../main/library/index.ts';
import { pukeko } from '../../support/cli.ts';
import { startService, temporaryFolder, writeInto } from '../../support/service.ts';

const own = tableFromColumns({ id: ['s1', 's2', 's3', 's4'], x: [1, 2, 8, 9] }, { name: 'own' });
const sheet = (columns) => tableFromColumns(columns, { name: 'sheet' });
const column = (table, name) => tableToRecords(table).map((record) => record[name]);

test('rows are matched by key, whatever their order, and the added columns are not fitted', () => {
  const joined = join(own, sheet({ dose: [40, 30, 20, 10], sample: ['s4', 's3', 's2', ' s1'] }));
  expect(tableToRecords(joined)[0]).toEqual({ id: 's1', x: 1, dose: 10 });
  expect(joined.warnings).toEqual([]);
  expect(joined.columns.at(-1).describes).toBe(true);
  expect(kmeans(joined, { ignore: ['id'] }).serialise()).not.toContain('dose');
});

test('unmatched, empty and repeated keys are all listed, and no row is lost', () => {
  const first = tableFromColumns({ id: ['s1', 's2', 'S3', null, 's1'] }, { name: 'own' });
  const joined = join(first, sheet({ id: ['s1', 's2', 's2', 's3', 's9'], group: ['a', 'b', 'c', 'd', 'e'] }));
  expect(column(joined, 'group')).toEqual(['a', 'b', null, null, 'a']);
  expect(joined.columns[1].labels).toEqual(['a', 'b']);
  expect(joined.warnings).toEqual([
    '"sheet" has no match for 2 rows, whose added cells are missing: "S3", row 4 (no key). The nearest to "S3" is "s3".',
    '"own" has no match for 2 rows of "sheet": "s3", "s9".',
    '"sheet" repeats these keys, and the first row of each is used: "s2".',
    '"own" repeats these keys, and their rows get the same added cells: "s1".',
  ]);
});

test('the key is the column that tells most rows apart, and not a label or a row number', () => {
  const first = tableFromColumns({ n: [1, 2, 3, 4], sex: ['f', 'm', 'f', 'm'], id: ['a', 'b', 'c', 'd'] });
  const joined = join(first, sheet({ n: [1, 2, 3, 4], sex: ['f', 'm', 'f', 'm'], name: ['c', 'b', 'a', 'z'] }));
  expect(column(joined, 'n_2')).toEqual([3, 2, 1, null]);
  expect(joined.warnings.at(-1)).toContain('"n_2"');
});

test.each(['a=b=key', '1=1'])('the keys can be named, as in %s', (on) => {
  const first = tableFromColumns({ 'a=b': [2, 1], id: ['p', 'q'] });
  expect(column(join(first, sheet({ key: [1, 2], id: ['p', 'q'] }), { on }), 'id_2')).toEqual(['q', 'p']);
});

test('text that repeats once it is joined becomes labels', () => {
  const regions = readTable(writeInto(temporaryFolder(), 'r.csv', 'town,region\nA,north\nB,south\n'), {
    types: { region: 'string' },
  });
  const joined = join(tableFromColumns({ town: ['A', 'B', 'A'] }), regions);
  expect(joined.columns[1]).toMatchObject({ type: 'nominal', labels: ['north', 'south'] });
});

test.each([
  [{ id: ['t1', 't2'], a: [1, 2] }, {}, /No row of "own" has a match.*such as "s1".*such as "t1".*--join-on/],
  [{ id: ['x', 'y'], a: [1, 2] }, {}, /transpose the table first/],
  [{ id: [], a: [] }, {}, /holds no keys/],
  [{ id: ['s1'] }, {}, /no column to add/],
  [{ id: ['s1'], a: [1] }, { on: 'id=di' }, /no column "di". Did you mean "id"\?/],
])('joining %j with %j is refused', (columns, options, message) => {
  expect(() => join(own, sheet(columns), options)).toThrow(message);
});

const genes = Array.from(
  { length: 30 },
  (_, gene) => `g${gene},${[3, 5, 4, 9, 8, 7].map((cell, at) => cell + ((gene * (at + 2)) % 7))}`,
);
const COUNTS = ['gene,s1,s2,s3,s4,s5,s6', ...genes].join('\n');
const SHEET = 'id;arm;donor;dose\ns6;b;z;1,5\ns5;b;y;2\ns4;b;x;7\ns3;a;z;3\ns2;a;y;5\ns1;a;x;4';

function folderWithFiles() {
  const folder = temporaryFolder();
  writeInto(folder, 'counts.csv', COUNTS);
  writeInto(folder, 'sheet.csv', SHEET);
  const succeed = (words) => {
    const { status, stdout, stderr } = pukeko(folder, Array.isArray(words) ? words : splitWords(words));
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return { folder, succeed, json: (line) => JSON.parse(succeed(`${line.replace(/^pukeko /, '')} --json`)) };
}

describe('on the command line', () => {
  const READ = '-t counts.csv --transpose --join sheet.csv';

  test('the added columns are a class and a batch, for test rows and a loaded model too', () => {
    const { folder, json } = folderWithFiles();
    const fitted = json(`kmeans ${READ} -c arm --prepare adjust=donor -T counts.csv -d m.json --out out.csv`);
    expect(fitted.metrics.adjustedRand).toBeDefined();
    expect(readFileSync(joinPath(folder, 'out.csv'), 'utf8')).toMatch(/,arm,donor,dose,/);
    expect(json('kmeans -l m.json -T counts.csv --transpose --join sheet.csv').assignments).toEqual(fitted.assignments);
  });

  test("test rows are not blamed for the sheet's other rows", () => {
    const { folder, json } = folderWithFiles();
    writeInto(folder, 'few.csv', COUNTS.replace('s5,s6', 's5,s7'));
    const { warnings } = json(`kmeans ${READ} -T few.csv`);
    expect(warnings.filter((text) => text.includes('match'))).toEqual([
      'few.csv: "sheet" has no match for 1 row, whose added cells are missing: "s7".',
    ]);
  });

  test('saved runs and sweeps keep the join in their command lines', async () => {
    const { folder, json } = folderWithFiles();
    const saved = json(`kmeans ${READ} --join-on name=id -c arm --save`);
    json(`sweep kmeans ${READ} -c arm --vary N=2..3`);
    const { call, list } = startService(joinPath(folder, 'workspace'));
    const lines = await Promise.all((await list()).map(async ({ id }) => (await call('runs.get', { id })).commandLine));
    expect(lines).toEqual(Array(3).fill(expect.stringContaining('--transpose --join sheet.csv')));
    expect(json(lines.at(-1)).assignments).toEqual(saved.assignments);
  });

  test.each([
    ['--join-read sheet=2', /Add --join FILE/],
    ['--join sheet.csv --join-read shet=2', /takes FLAG=VALUE.*The flags are format/],
    ['--join-on a=b', /Add --join FILE/],
    ['--join sheet.csv', /transpose the table first \(--transpose\)/],
    ['--join sheet.csv --out sheet.csv', /would overwrite sheet.csv/],
  ])('%s is refused', (flags, message) => {
    expect(pukeko(folderWithFiles().folder, splitWords(`pca -t counts.csv ${flags}`)).stderr).toMatch(message);
  });
});

test("the window's join is previewed, makes a dataset, and is repeated by its runs' command lines", async () => {
  const { call, open, run } = startService();
  const samples = await call('datasets.transpose', { id: (await open(COUNTS, 'counts.csv')).id });
  const request = { datasetId: samples.id, addedId: (await open(SHEET, 'sheet.csv')).id };
  const preview = await call('joins.preview', request);
  expect(preview).toMatchObject({
    matchedCount: 6,
    problems: [],
    obstacle: null,
    header: ['name', 'arm', 'donor', 'dose'],
  });
  expect(preview.rows[0].slice(0, 3)).toEqual(['s1', 'a', 'x']);
  expect((await call('joins.preview', { ...request, keys: { own: 0, other: 1 } })).obstacle).toMatch(/^No row/);

  const joined = await call('joins.add', request);
  expect(joined.roles.ignored).toEqual([31, 32, 33]);
  const { json } = folderWithFiles();
  // With the dose among the fitted columns too, which the command line would otherwise leave out.
  for (const ignored of [
    [31, 32, 33],
    [31, 32],
  ]) {
    const settings = {
      roles: { ...joined.roles, ignored },
      prepare: ['adjust=donor'],
      rows: { exclude: ['dose > 6'] },
    };
    const { commandLine, metrics } = await run(joined, { clusters: 2 }, settings);
    expect(json(commandLine).metrics).toEqual(metrics);
  }
});

test("a sheet's own reading is repeated by the command line", async () => {
  const { call, open, run } = startService();
  const samples = await call('datasets.transpose', { id: (await open(COUNTS, 'counts.csv')).id });
  const { dataset } = await call('datasets.setMissing', { id: (await open(SHEET, 'sheet.csv')).id, text: '7' });
  const added = await call('datasets.setType', { id: dataset.id, column: 1, type: 'string' });
  const joined = await call('joins.add', { datasetId: samples.id, addedId: added.dataset.id });
  const { commandLine, metrics } = await run(joined, { clusters: 2 }, { rows: { where: ['dose > 0'] } });
  expect(commandLine).toContain('--join sheet.csv --join-read missing=7 --join-read type=arm=string');
  const repeated = folderWithFiles().json(commandLine);
  expect(repeated.metrics).toEqual(metrics);
  expect(repeated.assignments[3]).toBeNull();
});

test('a pasted command line brings its recipe and its rows, and a Weka scheme leaves them be', async () => {
  const { call } = startService();
  const paste = (line) => call('algorithms.parseScheme', { line, algorithm: 'kmeans' });
  expect(await paste('pukeko pca --prepare log@x --where "age > 3" --exclude-rows 7')).toMatchObject({
    preparation: { prepare: ['log@x'], rows: { where: ['age > 3'], excludeRows: '7' } },
    notes: [],
  });
  expect((await paste('pukeko pca -t a.csv')).preparation).toEqual({});
  expect((await paste('weka.clusterers.EM -N 3')).preparation).toBeUndefined();
});
