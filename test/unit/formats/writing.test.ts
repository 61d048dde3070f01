import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { flagsFromSettings, settingsFromFlags } from '../../../app/formats/flags.ts';
import { readTable } from '../../../app/formats/read.ts';
import { transposeTable } from '../../../app/formats/transpose.ts';
import { writeCsvRows } from '../../../app/formats/write.ts';
import { writeFileAtomically } from '../../../main/files/atomic.ts';
import { readTableFile, writeTableFile } from '../../../main/files/tables.ts';
import { createEngine } from '../../../main/threads/engine.ts';
import { cellsOf, read, sourceOf, written } from '../../support/reading.ts';
import { blobs, tableOf } from '../../support/tables.ts';

describe('CSV', () => {
  test('keeps text from becoming a formula, and numbers as numbers', () => {
    const table = tableOf({ '=name': ['=1+1', '@SUM(A1)', '-2+3', ' =1', '-3'], n: [-3, 1e21, null, 0.1, 5] });
    expect(String(written(table, 'csv'))).toBe("'=name,n\n'=1+1,-3\n'@SUM(A1),1e+21\n'-2+3,\n' =1,0.1\n-3,5\n");
    expect(
      String(
        Buffer.concat([
          ...writeCsvRows(
            ['a', 'b'],
            [
              ['+x', -1],
              [null, NaN],
            ],
          ),
        ]),
      ),
    ).toBe("a,b\n'+x,-1\nNA,\n");
  });

  test('keeps the labels NA and ? apart from missing values', () => {
    const cells = { vote: ['?', null, 'NA', 'no'] };
    for (const format of ['csv', 'arff']) expect(read(written(tableOf(cells), format)).cells).toEqual(cells);
  });
});

describe('files', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pukeko-files-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  test('take their format from their name, and name the remedy when they cannot be used', () => {
    const table = tableOf({ x: [1, 2] });
    writeTableFile(join(folder, 'out.ARFF'), table);
    expect(readTableFile(join(folder, 'out.ARFF')).settings.format).toBe('arff');
    expect(() => writeTableFile(join(folder, 'out.doc'), table)).toThrow('.arff or .csv');
    expect(() => writeTableFile(join(folder, 'none', 'out.csv'), table)).toThrow(/Cannot write .*no such file/);
    expect(() => readTableFile(folder)).toThrow('it is a folder');
  });

  test('stay as they were when writing fails', () => {
    const path = join(folder, 'kept.csv');
    writeFileSync(path, 'before');
    function* failing() {
      yield Buffer.from('after');
      throw new Error('stopped');
    }
    expect(() => writeFileAtomically(path, failing())).toThrow('stopped');
    expect(readFileSync(path, 'utf8')).toBe('before');
    expect(readdirSync(folder).filter((name) => name.endsWith('.part'))).toEqual([]);
  });

  test('can be piped in', () => {
    const input = `x,y\n${'1,2\n'.repeat(300_000)}`;
    const output = execFileSync(process.execPath, ['dist/cli.cjs', 'info', '--json', '/dev/stdin'], { input });
    expect(JSON.parse(output)).toMatchObject({ rows: 300_000, numericSum: 900_000 });
  });

  test('read the same on two threads as on one', () => {
    const table = blobs({ rows: 30_000, columns: 10, clusters: 3 });
    const threads = createEngine(2);
    const { columns } = readTable(sourceOf(written(table, 'arff')), {}, { engine: threads.engine }).table;
    threads.close();
    const same = ({ values }, index) => values.every((value, row) => value === table.columns[index].values[row]);
    expect([columns[0].values.length, columns.every(same)]).toEqual([30_000, true]);
  });
});

describe('transposing', () => {
  test('names the new columns after the text column, and twice gives the table back', () => {
    const genes = read('gene,s1,s2,kind\ng1,1,2,a\ng2,3,,a\nname,5,6,b\n').table;
    const { table, warnings } = transposeTable(genes);
    expect(cellsOf(table)).toEqual({ name_: ['s1', 's2'], g1: [1, 2], g2: [3, null], name: [5, 6] });
    expect(warnings.join()).toContain('"kind"');
    expect(cellsOf(transposeTable(table).table)).toEqual({
      name: ['g1', 'g2', 'name'],
      kind: ['a', 'a', 'b'],
      s1: [1, 3, 5],
      s2: [2, null, 6],
    });
  });

  test('numbers the columns when nothing names them, and needs numbers', () => {
    expect(Object.keys(cellsOf(transposeTable(tableOf({ x: [1, 2] })).table))).toEqual(['name', 'row1', 'row2']);
    expect(() => transposeTable(tableOf({ c: ['a'] }))).toThrow('numeric column');
  });
});

test('import settings become flags and come back, and a wrong value is refused', () => {
  const settings = {
    ...{ format: 'csv', encoding: 'gbk', separator: '\t', decimal: ',', headerRow: 0, dateOrder: 'mdy', sheet: 'May' },
    ...{ types: { 'a=b': 'nominal', id: 'identifier' }, repairs: ['missing', 'skip-rows'] },
  };
  const values = {};
  const flags = flagsFromSettings(settings);
  for (let at = 0; at < flags.length; at += 2) (values[flags[at].slice(2)] ??= []).push(flags[at + 1]);
  expect(settingsFromFlags(values)).toEqual(settings);
  expect(() => settingsFromFlags({ repair: ['guess'] })).toThrow('skip-rows');
  expect(() => settingsFromFlags({ 'header-row': ['-1'] })).toThrow('line number');
});
