import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { readTableFile } from '../../../main/files/tables.ts';
import { CLI, pukeko } from '../../support/cli.ts';
import { blobsCsv, temporaryFolder, writeInto } from '../../support/service.ts';

const FILTER = 'weka.filters.unsupervised.attribute.PrincipalComponents';

function desk(shape) {
  const folder = temporaryFolder();
  writeInto(folder, 'rows.csv', blobsCsv(shape));
  const run = (line, input) => pukeko(folder, typeof line === 'string' ? line.split(' ') : line, input);
  return {
    folder,
    run,
    json: (line) => JSON.parse(run(`${line} --json`).stdout),
    table: (name) => readTableFile(join(folder, name)).table,
  };
}

test('a fit prints JSON alone, writes its rows and its model, and opens no workspace', () => {
  const { folder, json, table } = desk();
  const fitted = json('em -t rows.csv -N 3 -c last --ignore x2 -d model.json --out out.arff');
  expect(fitted).toMatchObject({
    clusterCount: 3,
    assignments: { length: 60 },
    metrics: { adjustedRand: 1, incorrect: 0, logLikelihood: expect.any(Number) },
    warnings: [],
    seconds: { load: expect.any(Number), fit: expect.any(Number) },
  });
  const { columns } = table('out.arff');
  expect(columns.slice(0, 5).map(({ name }) => name)).toEqual(['x0', 'x1', 'x2', 'class', 'cluster']);
  expect([...columns[4].values]).toEqual(fitted.assignments);
  expect(json('em -l model.json -T rows.csv -c class')).toEqual({ ...fitted, seconds: expect.anything() });
  expect(existsSync(join(folder, 'workspace'))).toBe(false);
});

test('noise is −1 in a CSV file too', () => {
  const { folder, run } = desk();
  run('hdbscan -t rows.csv -c last --min-cluster-size 40 --out out.csv');
  expect(readFileSync(join(folder, 'out.csv'), 'utf8').split(/\r?\n/)[1].split(',')[4]).toBe('-1');
});

test("Weka's class name gives the same report, which does not vary from run to run", () => {
  const { run } = desk();
  const report = run('kmeans -t rows.csv -N 3 -c last');
  expect(report).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('Classes to Clusters') });
  expect(run('weka.clusterers.SimpleKMeans -t rows.csv -N 3 -c last --threads 1')).toEqual(report);
});

test('-p prints each row with the chosen cells, in the order of the table', () => {
  const { folder, run } = desk();
  writeInto(folder, 'few.csv', "x,kind\n1,it's\n,b\n3,b\n");
  expect(run('kmeans -t few.csv -N 1 -p last,1').stdout).toBe("0 0 (1,'it\\'s')\n1 0 (?,b)\n2 0 (3,b)\n");
});

test('XMeans writes centres that it can start from', () => {
  const { json, table } = desk();
  const first = json('xmeans -t rows.csv -c last -L 3 -H 3 -O centres.arff');
  expect(table('centres.arff')).toMatchObject({ rowCount: 3, columns: { length: 3 } });
  expect(json('xmeans -t rows.csv -c last -H 3 -S 99 -N centres.arff').assignments).toEqual(first.assignments);
});

test('the filter reads stdin and writes ARFF, and its batch mode uses the first model for both files', () => {
  const { folder, run, table } = desk();
  const piped = run(`${FILTER} -c last -M 1`, blobsCsv());
  writeInto(folder, 'few.csv', blobsCsv().split('\n').slice(0, 4).join('\n'));
  expect(run(`${FILTER} -b -i rows.csv -o first -r few.csv -s second -c last -M 1`)).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(readFileSync(join(folder, 'first'), 'utf8').split('@data')[1]).toBe(piped.stdout.split('@data')[1]);
  expect([...table('second').columns[0].values]).toEqual([...table('first').columns[0].values.subarray(0, 3)]);
});

test("the Ranker's count and threshold limit the components", () => {
  const { run } = desk({ columns: 4, clusters: 20 });
  const ranked = (spec) =>
    JSON.parse(
      run(['pca', '-i', 'rows.csv', '-c', 'last', '-R', '1', '--json', '-s', `weka.attributeSelection.Ranker ${spec}`])
        .stdout,
    );
  const { componentCount, eigenvalues } = ranked('-T 0.9 -N 3');
  expect(componentCount).toBe(3);
  expect(ranked(`-T ${(eigenvalues[3] + eigenvalues[2] / 2) / 4}`).componentCount).toBe(2);
});

test('info gives a line for each file, and fails if one cannot be read', () => {
  const { folder, run } = desk();
  writeInto(folder, 'few.csv', 'x,kind\n1.5,a\n,b\n2,a\n');
  const { status, stdout } = run('info nowhere.csv few.csv --json');
  expect(status).toBe(1);
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { file: 'nowhere.csv', error: expect.stringContaining('no such file') },
    {
      file: 'few.csv',
      rows: 3,
      attributeCount: 2,
      attributes: [{ name: 'x', type: 'numeric' }, { type: 'nominal' }],
      missing: 1,
      numericSum: 3.5,
      warnings: [],
    },
  ]);
});

test.each([
  ['kmean', 2, /Did you mean "kmeans"/],
  ['kmeans -t rows.csv -c clas --json', 2, /Did you mean "class"/],
  ['kmeans -t nowhere.csv --json', 1, /nowhere.csv/],
  ['kmeans -t nowhere.csv --out no/out.csv', 1, /no\/out.csv cannot be written/],
  ['kmeans -l rows.csv -T rows.csv', 1, /not a Pukeko model/],
])('%s exits with %d, and says why on stderr alone', (line, status, message) => {
  const result = desk().run(line);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr.trimEnd().split('\n')).toHaveLength(1);
});

test.skipIf(process.platform === 'win32')('an input is not overwritten through a link', () => {
  const { folder, run } = desk();
  symlinkSync('rows.csv', join(folder, 'link.csv'));
  expect(run('kmeans -t rows.csv --out link.csv').status).toBe(2);
  expect(readFileSync(join(folder, 'rows.csv'), 'utf8')).toBe(blobsCsv());
});

test('a long output arrives whole through a pipe, and a pipe that closes early is no error', async () => {
  const { folder, run } = desk({ rows: 30_000 });
  const args = 'kmeans -t rows.csv -N 1 -p first-last'.split(' ');
  expect(run(args).stdout.trimEnd().split('\n')).toHaveLength(30_000);
  const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual([
    expect.not.stringMatching(/EPIPE|pukeko:/),
    [0, null],
  ]);
});

test('one long line arrives whole through a pipe, and a full disk is named', () => {
  const { folder, run } = desk({ rows: 150_000 });
  expect(JSON.parse(run('kmeans -t rows.csv --json').stdout).assignments).toHaveLength(150_000);
  if (!existsSync('/dev/full')) return;
  const options = { cwd: folder, encoding: 'utf8', stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] };
  expect(spawnSync(process.execPath, [CLI, '--version'], options)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/could not be written.*no space/),
  });
});
