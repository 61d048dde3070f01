/** Cells that are not what they seem, and cells that must come back as they came. */
import { gzipSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { alignTable } from '../../../app/data/align.ts';
import { withPlainValues, writtenText } from '../../../app/data/spelling.ts';
import { selectRows } from '../../../app/data/table.ts';
import { readTable } from '../../../app/formats/read.ts';
import { retypeColumn } from '../../../app/formats/retype.ts';
import { writeTable } from '../../../app/formats/write.ts';
import { builtInStyle, styleOf } from '../../../app/formats/xlsx/styles.ts';
import { cellsOf, read, refusal, sourceOf, written } from '../../support/reading.ts';
import { workbookOf } from '../../support/workbooks.ts';

const file = (cells) => `x\tn\n${cells.map((cell) => `${cell}\t1\n`).join('')}`;
const column = (cells, settings) => read(file(cells), settings);

describe('codes for a missing cell', () => {
  test.each([
    [[1, 2, 5, 3, -99], ['-99']],
    [[52_000, 18_000, -99, 90_000], ['-99']],
    [[40.5, 61.2, '9999.0', 38], ['9999']],
    [
      [1, 2, 3, 4, 98, 99, 98, 99],
      ['99', '98'],
    ],
    [[-120, -99, -80, -60], []],
    [[-99, -85, -70, -60], []],
    [[60, 75, 99, 82], []],
    [[-1, 0, 1, 2, -1, 3], []],
  ])('%j warns of %j', (cells, codes) => {
    expect(column(cells).warnings.map((warning) => /--missing=(.*)\)/.exec(warning)[1])).toEqual(codes);
  });

  test('are missing in any spelling and any column but the names of the rows', () => {
    const text = 'id,x,kind,on\n98,99.0,a,99\n99,refused,99,2021-04-03\n100,1.5,refused,2021-04-04\n';
    expect(read(text, { missing: ['99', 'refused'] }).cells).toEqual({
      ...{ id: [98, 99, 100], x: [null, null, 1.5] },
      ...{ kind: ['a', null, null], on: [null, '2021-04-03', '2021-04-04'] },
    });
    const arff = '@relation r\n@attribute x real\n@attribute c {none,a}\n@data\n-9,none\nnone,a\n2,a\n';
    expect(read(arff, { missing: ['-9', 'none'] }).cells).toEqual({ x: [null, null, 2], c: [null, 'a', 'a'] });
  });
});

describe('limits and accounts', () => {
  test.each([
    [['<0.5', '1.2', '< 0.1', '≤2'], [0.25, 1.2, 0.05, 1], /half.*"x: 3 of 4"/],
    [['<0,5', '1,2', '>100'], [0.25, 1.2, 100], /above a limit/],
    [['<10', '<10', '<10', '14'], [5, 5, 5, 14], /half/],
    [['ND', '<LOD', '1.5', 'bdl'], [null, null, 1.5, null], /"ND".*"x".*detection limit/],
    [['$-', '$(1,751.00)', '$   52.00'], [0, -1751, 52], /units/],
    [['(1.751,00) €', '- €', '52,00 €'], [-1751, 0, 52], /units/],
    [[' -   ', ' 52.00 '], [0, 52], /^$/],
    [['-', '52.00'], [null, 52], /missing/],
  ])('%j', (cells, values, warned) => {
    expect(column(cells)).toMatchObject({ cells: { x: values }, warned: expect.stringMatching(warned) });
  });

  test.each([
    [['<18', '18-25', '>65']],
    [['<=50K', '>50K']],
    [['<30', '>30']],
    [['1', '2', '>2', '>2']],
    [['ND', 'SD', 'MN']],
  ])('%j are labels', (cells) =>
    expect(column(cells)).toMatchObject({ types: ['nominal', 'numeric'], cells: { x: cells } }),
  );
});

describe('a cell comes back as it came', () => {
  test.each([
    [['02134', '60614', '02134'], 'nominal'],
    [['+44794600000', '+44794600000'], 'nominal'],
    [['9007199254740993', '9007199254740993'], 'nominal'],
    [['1.1', '1.10', '2', '+3', '1e3', '.5', '-0.0'], 'numeric'],
    [['1.50', '2.25', '3.00'], 'numeric'],
    [['$5', '$(7)', '$-'], 'numeric'],
    [['100000000000000000000', '5'], 'numeric'],
    [['2021-03-01T23:30:00-05:00', '13 Apr 2021', '2021-04-03'], 'date'],
  ])('%j', (cells, type) => {
    const { table, types } = column(cells);
    expect([types[0], String(written(table, 'csv'))]).toEqual([type, file(cells).replaceAll('\t', ',')]);
    expect(writtenText(selectRows(table, [1]).columns[0], 0)).toBe(cells[1]);
  });

  test('unless it was fitted', () => {
    expect(String(written(withPlainValues(column(['$5.50']).table, [{ name: 'x' }]), 'csv'))).toBe('x,n\n5.5,1\n');
  });

  test('with its zone in ARFF too', () => {
    const { table, cells } = column(['2021-03-01T23:30:00-05:00', '', '2021-03-01T10:00:00Z']);
    expect(String(written(table, 'arff'))).toContain('\n2021-03-01T23:30:00-05:00,1\n');
    expect(read(written(table, 'arff')).cells).toEqual(cells);
  });

  test('in its own dialect on request, and as the same number in the usual one', () => {
    const text = 'a;b;c\n1,50;1.234;"x;y"\n2,25;7;\n';
    const { table } = read(text);
    expect(String(Buffer.concat([...writeTable(table, 'csv', table.dialect)]))).toBe(text);
    expect(cellsOf(read(written(table, 'csv')).table)).toEqual(cellsOf(table));
  });
});

describe('what is known beats what is guessed', () => {
  const version = { name: 'x', type: 'nominal', labels: ['1.10', '1.1', '02', 'beta'] };

  test("a model's types decide how a file is read", () => {
    const { table } = readTable(
      sourceOf(file(['1,234', '03/04/2021'])),
      {},
      { expected: [version, { name: 'gone', type: 'date' }] },
    );
    expect(cellsOf(table).x).toEqual(['1,234', '03/04/2021']);
  });

  test('and how a table that was read before is matched to its labels', () => {
    const { table, warnings } = alignTable(column(['1.1', '1.10', '2', '1.100']).table, [version]);
    expect([cellsOf(table).x, warnings]).toEqual([['1.1', '1.10', '02', null], [expect.stringContaining('"1.100"')]]);
  });

  test('a stored column takes another type as it would from its file, and back', () => {
    const { table } = column(['1.1', '1.10', '', '+2']);
    const labels = retypeColumn(table, 0, 'nominal').table;
    expect(cellsOf(labels).x).toEqual(['1.1', '1.10', null, '+2']);
    expect(String(written(retypeColumn(labels, 0, 'numeric').table, 'csv'))).toBe(String(written(table, 'csv')));
  });

  test('or says what stands in the way', () => {
    const { table } = column(['"two\nlines"', '03/04/2021', 'Total'], { types: { x: 'string' } });
    expect(retypeColumn(table, 0, 'numeric').obstacle.message).toBe(
      '"x" has 3 cells that are not numbers, such as "two\\nlines" in row 1.',
    );
    expect(retypeColumn(table, 0, 'date', { othersMissing: true }).obstacle.settledBy).toBe('dateOrder');
    expect(cellsOf(retypeColumn(table, 0, 'date', { othersMissing: true, dateOrder: 'mdy' }).table).x).toEqual([
      null,
      '2021-03-04',
      null,
    ]);
  });
});

describe('a workbook', () => {
  const book = (cells) => workbookOf({ Data: [['x', 'n'], ...cells.map((cell) => [cell, 1])] });
  const edited = (bytes, path, edit) => {
    const parts = unzipSync(bytes);
    return zipSync({ ...parts, [path]: edit(strFromU8(parts[path])) });
  };
  const formulas = (...results) => book(results.map((result) => ({ xml: `<f>B2</f><v>${result}</v>` })));
  const uncomputed = (bytes) =>
    edited(bytes, 'xl/workbook.xml', (xml) => strToU8(xml.replace('</workbook>', '<calcPr fullCalcOnLoad="1"/>$&')));

  test('has placeholders where it asks to be computed and every formula is 0', () => {
    expect(read(uncomputed(formulas(0, 0)))).toMatchObject({
      cells: { x: [null, null] },
      warned: expect.stringMatching(/no stored result/),
    });
    expect([uncomputed(formulas(0, 4)), formulas(0, 0)].map((bytes) => read(bytes).cells.x)).toEqual([
      [0, 4],
      [0, 0],
    ]);
  });

  test("goes by each cell's own type", () => {
    expect(read(book([{ attributes: 't="e"', xml: '<v>#PYTHON!</v>' }, 2])).cells.x).toEqual([null, 2]);
    expect(read(book(['1.1', '1.10'])).cells.x).toEqual(['1.1', '1.10']);
    expect(read(book(['10115', '20095'])).types[0]).toBe('nominal');
    expect(read(book(['1.5', '2.25'])).types[0]).toBe('numeric');
    expect(read(book([{ attributes: 't="str"', xml: '<f>A</f><v>a_x000D_b</v>' }])).cells.x).toEqual(['a\nb']);
    expect(read(book([{ attributes: 's="1"', xml: '<v>-7500</v>' }])).cells.x).toEqual(['1879-06-18']);
  });

  test('may be UTF-16 inside', () => {
    expect(read(edited(book([7]), 'xl/sheets/0.xml', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le'))).cells.x).toEqual(
      [7],
    );
  });

  test('has dates only where a format shows one', () => {
    const styles = (...codes) => [...new Set(codes.map(styleOf))];
    expect(styles('Standard', '0.00 m', '0 days', '#,##0.00 USD', '0.00E+00', '@')).toEqual(['number']);
    expect(styles('d/m/yyyy h:mm:ss.000', 'mmm\\-yy;@', '[$-411]ge.m.d', 'yyyy"年"m"月"', 'dddd')).toEqual(['date']);
    expect([styleOf('mm:ss.0'), styleOf('00000'), builtInStyle(81), builtInStyle(70)]).toEqual([
      'time',
      5,
      'date',
      'number',
    ]);
  });
});

describe('bytes', () => {
  const members = ['x\n123\n', '456\n', ''].map((text) => gzipSync(text, { level: 0 }));

  test.each([0, 1, 3, 512, 40_000])('gzip may be padded with %d zeros', (count) => {
    for (const used of [1, 2, 3]) {
      expect(read(Buffer.concat([...members.slice(0, used), Buffer.alloc(count)])).cells.x).toEqual(
        [123, 456].slice(0, used),
      );
    }
  });

  test.each(['123', '456'])('every member of a gzip file is checked (%s)', (digits) => {
    const bytes = Buffer.concat(members);
    bytes.write('7', bytes.indexOf(digits));
    expect(refusal(bytes).message).toContain('damaged');
  });

  test.each([
    ['똠숖', 'cp949', '8c6399f6'],
    ['埗邨', 'big5', '96f59068'],
  ])('%s is read in %s', (word, encoding, hex) => {
    expect(read(Buffer.from(`780a${hex}0a`, 'hex'), { encoding }).cells.x).toEqual([word]);
  });
});
