/** Small files that once gave a wrong or unexplained result, through the command line. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { pukeko } from '../support/cli.ts';

const FAULTS = resolve('../shared/data/faults');
const folder = mkdtempSync(join(tmpdir(), 'pukeko-faults-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A word that starts with @ is one of the files. */
function run(line) {
  const args = line.split(' ').map((word) => (word.startsWith('@') ? join(FAULTS, word.slice(1)) : word));
  const result = pukeko(folder, args);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

const json = (line) => JSON.parse(run(`${line} --json`).stdout);
const warned = (line) => json(line).warnings.join('\n');
const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
function out(line) {
  run(`${line} --out out.csv`);
  return rowsOf(join(folder, 'out.csv'));
}

describe('values keep their form', () => {
  test.each(['kmeans', 'pca'])('in the columns that %s did not fit', (command) => {
    const kept = (rows) => rows.map((cells) => cells.slice(0, 5));
    expect(kept(out(`${command} -t @kept-columns.csv --ignore 1-5`))).toEqual(
      kept(rowsOf(join(FAULTS, 'kept-columns.csv'))),
    );
  });

  test.each(['kmeans -N 2 -V', 'em -N 2', 'em -N 2 -O', 'mixture -N 2', 'xmeans -L 2 -H 2', 'hdbscan', 'auto'])(
    'as dates in %s',
    (command) => {
      const { stdout } = run(`${command} -t @date-centres.csv`);
      expect(stdout).toMatch(/2020-03-27/);
      expect(stdout).toMatch(/2023-04-01/);
      expect(stdout).not.toMatch(/(?<![.\d])1[56]\d{11}/);
      if (/-V|em|mixture/.test(command)) expect(stdout).toMatch(/\d days/);
    },
  );

  test.each(['kmeans -N 3', 'em -N 3', 'mixture -N 3', 'auto', 'pca -C'])('with their digits in %s', (command) => {
    expect(run(`${command} -t @tiny-units.csv -c g`).stdout).toMatch(
      command === 'pca -C' ? /\n *\d\.\d+e-2\d\t/ : /\d\.\d\de-13/,
    );
  });

  test("mapped back on request, and in Weka's layout otherwise", () => {
    const pick = (rows, names) => rows.map((cells) => names.map((name) => cells[rows[0].indexOf(name)]));
    const names = ['col', 'when', 'sex', 'k'];
    expect(pick(out('pca -R 1 -O --restore-types -t @map-back.csv'), names)).toEqual(
      pick(rowsOf(join(FAULTS, 'map-back.csv')), names),
    );
    expect(out('pca -R 1 -O -t @map-back.csv')[0]).toContain('col=red');
  });
});

describe('what is known decides a type', () => {
  test("a model's columns", () => {
    const tested = json('kmeans -N 5 -t @versions-train.csv -T @versions-test.csv -d model.json').assignments;
    expect(new Set(tested).size).toBe(2);
    expect(json('kmeans -l model.json -T @versions-test.csv').assignments).toEqual(tested);
  });

  test("a workbook's cells", () => {
    expect(json('info @errors.xlsx').attributes[0]).toEqual({ name: 'a', type: 'numeric', missing: 13 });
    const types = Object.fromEntries(json('info @formats.xlsx').attributes.map(({ name, type }) => [name, type]));
    expect([types.f11, types.f17, types.f18, types.f19]).toEqual(Array(4).fill('numeric'));
    expect(run('info @pre1900.xlsx').stdout).toMatch(/c +date +0 +1879-06-18 to/);
    expect(json('info @utf16.xlsx')).toMatchObject({ rows: 20, attributeCount: 4 });
  });
});

describe('what is no measurement is not fitted silently', () => {
  test('formulas that were never computed', () => {
    expect(json('info @uncomputed-formulas.xlsx').attributes[1]).toMatchObject({ name: 'twice', missing: 19 });
    expect(warned('info @uncomputed-formulas.xlsx')).toContain('no stored result');
  });

  test('rounding noise', () => {
    const { eigenvalues, warnings } = json('pca -t @near-constant.csv -c g');
    expect(eigenvalues.map((value) => value.toFixed(4))).toEqual(['1.4838', '1.4029', '0.1132']);
    expect(warnings.join()).toMatch(/"total".*rounding/);
    const clusters = (more) => json(`hdbscan --scale standard -t @near-constant.csv -c g${more}`).assignments;
    expect(clusters('')).toEqual(clusters(' --ignore total'));
  });

  test('a row with nothing in it', () => {
    const [names, ...rows] = out('auto -t @missing-rows.csv');
    expect(Number(rows[5][names.indexOf('confidence')] ?? 0)).toBe(0);
    expect(warned('auto -t @missing-rows.csv')).toContain('Row 6 has no value');
    expect(warned('pca -t @missing-rows.csv')).toMatch(/Filled \d+ missing cells[^]*Row 6 has no value/);
  });

  test('a code', () => {
    const command = 'kmeans -N 3 --init kmeans++ --restarts 10 -c g -t @code-9999.csv';
    expect(warned(command)).toContain('--missing=9999');
    expect(json(`${command} --missing=9999`).sizes).toEqual([30, 30, 30]);
  });
});

describe("Weka's result stands, with a remedy that works", () => {
  test('XMeans at its lower bound', () => {
    const command = 'xmeans -L 1 -H 100 -I 100 -t @six-blobs.csv';
    const { clusterCount, warnings } = json(command);
    const [, remedy] = /lower bound.*Try (--\S+ \w+)/.exec(warnings.at(-1));
    expect([clusterCount, json(`${command} ${remedy}`).clusterCount]).toEqual([1, 6]);
  });

  test('EM in tiny units', () => {
    const command = 'em -N 3 -c g -t @tiny-units.csv';
    const { sizes, warnings } = json(command);
    const [, remedy] = /\(-M\) exceeds the spread.*(-M \S+)\./.exec(warnings.join('\n'));
    expect([sizes, json(`${command} ${remedy}`).sizes]).toEqual([
      [120, 0, 0],
      [40, 40, 40],
    ]);
  });

  test.each(['kmeans -N 3', 'pca'])('weights in %s', (command) => {
    expect(run(`${command} -t @weights.arff`).stderr).toMatch(/Warning: As in Weka.*ignores? (them|the row weights)/);
  });
});
