import { describe, expect, test } from 'vitest';
import { read, refusal } from '../../support/reading.ts';

const arff = (attributes, rows) =>
  `@relation r\n${attributes.map((line) => `@attribute ${line}\n`).join('')}@data\n${rows}`;
const SIZE_KIND = ['size numeric', 'kind {a,b}'];
const places = ({ problems }) => problems.map(({ line, column, value }) => [line, column, value]);

describe('ARFF that Weka reads', () => {
  test.each([
    ['comments and blank lines', '% note\n1.5,a % why\n\n  \n?,b'],
    ['blanks and tabs for commas', '1.5 a\n?\tb\n'],
    ['trailing and doubled commas', '1.5,,a,\n,?, b,\n'],
    ['quotes around anything', `'1.5',"a"\n?,'b'\n`],
    ['sparse rows', '{0 1.5}\n{0 ?, 1 b}\n'],
    ['other line ends', '1.5,a\r\n\r?,b\r'],
    ["Java's numbers", '0x1.8p0,a\nNaN,b\n'],
  ])('%s', (_, rows) => {
    expect(read(arff(SIZE_KIND, rows))).toMatchObject({ cells: { size: [1.5, null], kind: ['a', 'b'] }, warnings: [] });
  });

  test('escapes, and a quoted question mark, are text', () => {
    const { cells } = read(
      arff([`'it\\'s' {'?','x,y','50\\%'}`, 'note string'], `'?','a\\tb\\101'\n?,''\n'50\\%',?\n`),
    );
    expect(cells).toEqual({ "it's": ['?', null, '50%'], note: ['a\tbA', '', null] });
  });

  test('an omitted sparse cell is 0, the first label or empty text, and weights follow either kind of row', () => {
    const { cells, table } = read(arff([...SIZE_KIND, 'note string'], '{2 hi},{2.5}\n{}\n3,b,x {4}\n'));
    expect(cells).toEqual({ size: [0, 0, 3], kind: ['a', 'a', 'b'], note: ['hi', '', 'x'] });
    expect([...table.weights]).toEqual([2.5, 1, 4]);
  });

  test.each([
    ['', '2021-04-03T12:12:12', 1617451932000],
    ['"dd/MM/yyyy"', '3/4/2021', 1617408000000],
    ['"dd MMM yy hh:mm a z"', "'03 April 21 1:02 pm PST'", 1617483720000],
    ['yyyyMMddHH', '2021020304', 1612324800000],
    ['HH:mm:ss.S', '01:02:03.45', 3723045],
    ['yyyy-DDD', '2020-100', 1586390400000],
    ['yyyy-ww', '2021-10', 1614470400000],
    ['"EEE, d MMM yyyy XXX"', "'Sat, 3 Apr 2021 +02:00'", 1617400800000],
    ['yyyy-MM-dd', '1500-01-01', -14830992000000],
  ])('the date pattern %s gives the time that Weka gives', (pattern, text, time) => {
    expect(read(arff([`when date ${pattern}`], text)).table.columns[0].values[0]).toBe(time);
  });

  test('a relational column keeps its bags, and refuses one that does not fit', () => {
    const header =
      '@relation r\n@attribute bag relational\n@attribute f numeric\n@end bag\n@attribute n numeric\n@data\n';
    expect(read(`${header}"1\\n2",10\n`)).toMatchObject({ types: ['relational', 'numeric'], cells: { bag: ['1\n2'] } });
    expect(places(refusal(`${header}"one",10\n`))).toEqual([[7, 'bag', 'one']]);
  });

  test('only a text column is recognised as an identifier', () => {
    const { types } = read(arff(['id numeric', 'code {a,b}', 'name string'], '1,a,x\n2,b,y\n'));
    expect(types).toEqual(['numeric', 'nominal', 'string identifier']);
  });

  test('the value that Weka drops from the end of a row is dropped with a warning', () => {
    expect(read(arff(SIZE_KIND, '1,a,7\n'))).toMatchObject({
      cells: { kind: ['a'] },
      warned: expect.stringMatching(/Line 5: .*too many/),
    });
  });

  test('a chosen type overrides the declared one, in sparse rows too', () => {
    const { cells, types } = read(arff(['a numeric', 'b {5,7}'], '3,7\n{}\n'), {
      types: { a: 'nominal', b: 'numeric' },
    });
    expect({ cells, types }).toEqual({ cells: { a: ['3', '0'], b: [7, 5] }, types: ['nominal', 'numeric'] });
  });
});

describe('slips with one reading', () => {
  test.each([
    ['no relation', '@attribute x numeric\n@data\n1\n', { x: [1] }, /no @relation/],
    ['a wrapped declaration', arff(['c\n {x,\n y}'], 'y\n'), { c: ['y'] }, /runs on/],
    ['a name with blanks', arff(['petal length real'], '1\n'), { 'petal length': [1] }, /name has blanks/],
    ['labels with blanks', arff(['c {Class 1, Class 2}'], 'Class 2\n'), { c: ['Class 2'] }, /labels have blanks/],
    [
      'one label with blanks',
      arff(['c {very low, high}', 'n real'], 'very low,1\n'),
      { c: ['very low'], n: [1] },
      /blanks/,
    ],
    ['an apostrophe', arff(['s string', 'n real'], "O'Brien,1\n"), { s: ["O'Brien"], n: [1] }, /needs quotes/],
    [
      'a bare time',
      arff(['d date "yyyy-MM-dd HH:mm"'], '2021-01-02 03:04\n'),
      { d: ['2021-01-02T03:04:00'] },
      /quotes/,
    ],
    ["KEEL's dialect", arff(['x real[0.0, 9.0]\n@inputs x'], '1\n'), { x: [1] }, /KEEL/],
    ['a repeated name', arff(['x real', 'x real'], '1,2\n'), { x: [1], x_2: [2] }, /share a name/],
    ['a repeated label', arff(['c {a,a,b}'], 'b\n'), { c: ['b'] }, /label twice/],
    ["Python's nan", arff(['x real'], 'nan\n-inf\n'), { x: [null, -Infinity] }, /"nan" was read as a missing/],
    ['unordered indices', arff(['x real', 'y real'], '{1 2, 0 1}\n'), { x: [1], y: [2] }, /out of order/],
  ])('%s', (_, text, cells, warning) => {
    const result = read(text);
    expect(result.cells).toEqual(cells);
    expect(result.warned).toMatch(warning);
  });

  test('a list of bare words stays as Weka reads it when the rows agree', () => {
    expect(read(arff(['c {a b, c}'], 'b\n')).table.columns[0].labels).toEqual(['a', 'b', 'c']);
  });
});

describe('a broken file', () => {
  const BROKEN = arff(SIZE_KIND, '1,a\ntwelve,b\n2\n3,null\n,b\n4,b,{2}\n');

  test('gets all its problems in one pass, with the repairs on offer', () => {
    const failure = refusal(BROKEN);
    expect(places(failure)).toEqual([
      [6, 'size', 'twelve'],
      [7, 'kind', '2'],
      [8, 'kind', 'null'],
      [9, 'size', ''],
    ]);
    expect(failure.message).toContain('line 6, column "size": expected a number, but found "twelve"');
    expect(failure.message).toMatch(/--repair add-labels[^]*--repair missing[^]*--repair skip-rows/);
  });

  test.each([
    [['skip-rows'], { size: [1, 4], kind: ['a', 'b'] }],
    [['missing'], { size: [1, null, 2, 3, null, 4], kind: ['a', 'b', null, null, 'b', 'b'] }],
    [['skip-rows', 'add-labels'], { size: [1, 3, 4], kind: ['a', 'null', 'b'] }],
  ])('loads with the repairs %s', (repairs, cells) => {
    const result = read(BROKEN, { repairs });
    expect(result.cells).toEqual(cells);
    expect(result.table.weights.at(-1)).toBe(2);
    expect(result.warned).toContain('Repaired');
  });

  test('has its long rows listed too, since Weka does not read it', () => {
    expect(refusal(arff(SIZE_KIND, '1\n2,a,7\n')).problems.map(({ line }) => line)).toEqual([5, 6]);
  });

  test('is still refused if the chosen repair leaves a problem', () => {
    expect(refusal(BROKEN, { repairs: ['add-labels'] }).problemCount).toBe(3);
  });

  test.each([
    ['a long row', arff(SIZE_KIND, '1,a,2,3\n'), 5],
    ['a negative weight', arff(SIZE_KIND, '1,a,{-1}\n'), 5],
    ['a sparse index past the end', arff(SIZE_KIND, '{2 1}\n'), 5],
    ['a repeated sparse index', arff(SIZE_KIND, '{0 1,0 2}\n'), 5],
    ['an open sparse row', arff(SIZE_KIND, '{0 1\n'), 5],
    ['a day that never was', arff(['d date yyyy-MM-dd'], '2021-02-30\n'), 4],
    ['an unknown type', arff(['x float'], '1\n'), 2],
    ['unclosed labels', arff(['x {a,b'], 'a\n'), 2],
    ['no data line', '@relation r\n@attribute x real\n', 2],
  ])('locates %s', (_, text, line) => {
    expect(refusal(text).problems[0].line).toBe(line);
  });

  test('counts lines rightly far into a file, and counts problems past those that it lists', () => {
    const failure = refusal(arff(SIZE_KIND, `${'1,a\r\n% note\r\n'.repeat(30_000)}${'x,a\r\n'.repeat(1500)}`));
    expect(failure.problems[0].line).toBe(60_005);
    expect([failure.problems.length, failure.problemCount]).toEqual([1000, 1500]);
  });
});
