import { describe, expect, test } from 'vitest';
import { read, refusal } from '../../support/reading.ts';

const CLEAN = { shop: ['north', 'south', 'north'], price: [1.5, 2000.25, -4] };

describe('each way of saving gives the clean table', () => {
  test.each([
    ['commas', 'shop,price\nnorth,1.5\nsouth,2000.25\nnorth,-4\n'],
    ['old Mac line ends, and none at the end', 'shop,price\rnorth,1.5\rsouth,2000.25\rnorth,-4'],
    ['tabs', 'shop\tprice\r\nnorth\t1.5\r\nsouth\t2,000.25\r\nnorth\t-4\r\n'],
    ['bars', 'shop | price\nnorth | 1.5\nsouth | 2000.25\nnorth | -4\n'],
    ['aligned with spaces', '  shop    price\n north      1.5\n "south" 2000.25  \n north\t-4\n'],
    ['semicolons and decimal commas', 'shop;price\nnorth;1,5\nsouth;2.000,25\nnorth;-4\n'],
    ['spaces between thousands', 'shop;price\nnorth;1,5\nsouth;2\u202f000,25\nnorth;−4\n'],
    ['Swiss thousands', "shop;price\nnorth;1.5\nsouth;2'000.25\nnorth;4-\n"],
    ['quoted decimal commas', 'shop,price\nnorth,"1,5"\nsouth,"2000,25"\nnorth,(4)\n'],
    ['everything quoted and padded', '"shop ", "price"\n" north", "1.5"\n"south", "2.00025E+03"\n"north", "-4"\n'],
    ["Excel's hint", 'sep=:\nshop:price\nnorth:1.5\nsouth:2000.25\nnorth:-4\n'],
    ['empty rows and columns', '\n,shop,price,\n,north,1.5,\n,,,\n \n,south,2000.25,\n,north,-4,\n,,,\n'],
    ['a separator after the rows only', 'shop,price\nnorth,1.5,\nsouth,2000.25,\nnorth,-4,\n'],
    ["NumPy's header", '# shop price\nnorth 1.5\nsouth 2000.25\nnorth -4\n'],
    ["Weka's apostrophes", "shop,price\n'north',1.5\nsouth,2000.25\n'north',-4\n"],
  ])('%s', (_, text) => {
    expect(read(text)).toMatchObject({ cells: CLEAN, warnings: [] });
  });

  const ROWS = 'north,1.5\nsouth,2000.25\nnorth,-4\n';
  test.each([
    ['a title', `Prices,\n,\nshop,price\n${ROWS}`, /1 line above.*"Prices"/],
    ['remarks', `# Exported: today, at noon\n# by hand\nshop,price\n${ROWS}# end\n`, /2 lines above[^]*comment/],
    ['settings above', `Device,X1\nGain,high\n\nshop,price\n${ROWS}`, /2 lines above/],
    ['units below the names', `shop,price\n,EUR\n${ROWS}`, /row of units/],
    ['units in the cells', 'shop,price\nnorth,$1.50\nsouth,"$2,000.25"\nnorth,-$4\n', /without their units/],
    ['totals', `shop,price\n${ROWS}Total,1997.75\n`, /Line 5: .*totals/],
    ['a footnote', `shop,price\n${ROWS}\nSource: our own count\n`, /Line 6: .*note/],
    ['a code fence', `\`\`\`csv\nshop,price\n${ROWS}\`\`\`\n`, /fence/],
  ])('%s, with a warning', (_, text, warning) => {
    const result = read(text);
    expect(result.cells).toEqual(CLEAN);
    expect(result.warned).toMatch(warning);
  });
});

describe('cells', () => {
  test('quotes hold separators, line breaks and quotes, and lines are still counted', () => {
    const text = 'note,n\nJoe\'s,1\n"two\r\nlines, here",2\n"say ""hi""",3\n5" nail,4\n';
    expect(read(text).cells.note).toEqual(["Joe's", 'two\nlines, here', 'say "hi"', '5" nail']);
    expect(refusal(`${text}x,oops\n`).problems[0].line).toBe(7);
  });

  test("R's backslashes escape quotes, but a folder's last backslash does not", () => {
    expect(read('"a","n"\n"say \\"hi\\" now",1\n').cells.a).toEqual(['say "hi" now']);
    expect(read('"a","n"\n"C:\\",1\n').cells.a).toEqual(['C:\\']);
  });

  test('a quote that is never closed swallows no rows', () => {
    expect(read('a,n\n"open,1\nnext,2\n"shut",3\n')).toMatchObject({
      cells: { n: [1, 2, 3] },
      warned: expect.stringMatching(/Line 2: a quote/),
    });
  });

  test('markers are missing among numbers, and only the unmistakable ones among labels', () => {
    const { cells, warned } = read('x,c\n1,None\nNA,NA\n?,"NA"\n-,-\n#DIV/0!,\nnull,a\n');
    expect(cells).toEqual({ x: [1, null, null, null, null, null], c: ['None', null, 'NA', '-', null, 'a'] });
    expect(warned).toContain('"#DIV/0!" was read as a missing value');
  });

  test('labels that look alike are one, and those that differ in case are pointed out', () => {
    const { table, warned } = read('c,ok\ncafé,TRUE\ncafe\u0301,true\nCafé,False\n');
    expect(table.columns.map(({ labels }) => labels)).toEqual([
      ['café', 'Café'],
      ['TRUE', 'False'],
    ]);
    expect(warned).toContain('both "café" and "Café"');
  });

  test.each(
    [
      [
        '2021-04-13',
        '2021/4/13',
        '13/04/2021',
        '13.04.21',
        '13 Apr 2021',
        '13-APR-21',
        'April 13th, 2021',
        '2021年4月13日',
      ],
      ['4/13/2021', '04-13-21', 'Tue, 13 Apr 2021 02:00:00 +0200', '2021-04-13T05:30:00+05:30', '4/13/2021 12:00 AM'],
    ].flat(),
  )('%s is 13 April', (text) => {
    expect(read(`when;n\n${text};1\n`)).toMatchObject({ cells: { when: ['2021-04-13'] }, types: ['date', 'numeric'] });
  });
});

describe('an ambiguous file', () => {
  test('is refused with the setting that decides it', () => {
    const dates = 'when,n\n03/04/2021,1\n';
    expect(refusal(dates)).toMatchObject({
      setting: 'dateOrder',
      message: expect.stringMatching(/03\/04\/2021.*--date-order/),
    });
    expect(read(dates, { dateOrder: 'mdy' }).cells.when).toEqual(['2021-03-04']);
    expect(refusal('n\n1,234\n').setting).toBe('decimal');
    const numbers = 'a\tn\nx\t1,234\n';
    expect(refusal(numbers)).toMatchObject({ setting: 'decimal', message: expect.stringMatching(/1,234.*--decimal/) });
    expect([',', '.'].map((decimal) => read(numbers, { decimal }).cells.n)).toEqual([[1.234], [1234]]);
  });

  test('is settled by any other cell, however far down', () => {
    expect(read(`when\n${'03/04/2021\n'.repeat(900)}13/04/2021\n`).cells.when[0]).toBe('2021-04-03');
    expect(read('a,b\n03/04/2021,04/13/2021\n').cells.a).toEqual(['2021-03-04']);
    expect(read('a;b\n1.234;0,5\n')).toMatchObject({
      cells: { a: [1234] },
      warned: expect.stringMatching(/thousands separator/),
    });
  });

  test('takes semicolons as a sign of decimal commas, and says so', () => {
    expect(read('a;n\nx;1,234\n')).toMatchObject({ cells: { n: [1.234] }, warned: expect.stringMatching(/--decimal/) });
  });
});

describe('the header', () => {
  test.each([
    ['none', '5.1,3.5,a\n4.9,3,b\n', ['column1', 'column2', 'column3'], 2],
    ['none, with gaps in the first row', '1,,\n4,5,6\n7,8,9.5\n', ['column1', 'column2', 'column3'], 3],
    ['none, over whole numbers', '1,2,3\n4,5,6\n', ['column1', 'column2', 'column3'], 2],
    ['none, over labels', 'a,x\nb,y\na,x\n', ['column1', 'column2'], 3],
    ['none, with decimal commas', '1,5;2,5\n3,5;4,25\n', ['column1', 'column2'], 2],
    ['years', 'land,2019,2020\nPeru,1,2\nChad,3,5\n', ['land', '2019', '2020'], 2],
    ['dates', 'land,2020-01-01,2020-01-02\nPeru,1,2\nChad,3,5\n', ['land', '2020-01-01', '2020-01-02'], 2],
    ['positions', '0,1\n0.5,2.5\n1.5,7\n', ['0', '1'], 2],
    ['positions beside an index', ',0,1\n0,5,2\n1,3,7\n', ['row', '0', '1'], 2],
    ['replicates', 'well,1,2,3\na,0.1,0.4,0.5\nb,0.3,0.1,0.2\n', ['well', '1', '2', '3'], 2],
    ['quoted numbers', '"gene","39","7"\n"a",1,2\n"b",3,1\n', ['gene', '39', '7'], 2],
    ['hours', 'gene,0h,2h\na,1,2\nb,3,1\n', ['gene', '0h', '2h'], 2],
    ['groups above names', 'Who,Size,\nname,w,h\nx,1,2\n', ['name', 'w', 'h'], 1],
    ['a column called #', '#,kind,n\n1,a,5\n2,b,7\n', ['#', 'kind', 'n'], 2],
    ['repeated and missing names', 'x,,x\n1,2,3\n', ['x', 'column2', 'x_2'], 1],
    ['one column of decimal commas', 'x\n1,5\n2,25\n3\n', ['x'], 3],
    ['one column of names', 'full name\nAnn Lee\nBo Chen\n', ['full name'], 2],
    ['lists within cells', 'n,tags\n1,a;b\n2,c;d\n', ['n', 'tags'], 2],
    ['no rows', 'x,y\n', ['x', 'y'], 0],
  ])('%s', (_, text, names, rowCount) => {
    const { table } = read(text);
    expect([table.columns.map(({ name }) => name), table.rowCount]).toEqual([names, rowCount]);
  });

  test('is where the user says, with the separator that the user gives', () => {
    expect(read('a::b\n1::2\n3::4\n', { separator: '::', headerRow: 2 }).cells).toEqual({ 1: [3], 2: [4] });
    expect(read('a,b\nc,d\n', { headerRow: 0 }).table.rowCount).toBe(2);
    expect(refusal('a,b\n1,2\n', { headerRow: 9 }).message).toContain('line 9');
  });
});

describe('identifiers', () => {
  const column = (name, cell) => `${name},n\n${Array.from({ length: 12 }, (_, row) => `${cell(row)},0.5\n`).join('')}`;

  test.each([
    ["R's write.csv", '"","n"\n"1",5\n"2",6\n', 'string identifier'],
    ["R's write.table", '"m" "n"\n"g1" 4 5\n"g2" 5 6\n', 'string identifier'],
    ["pandas' index", ',n\n0,5\n1,6\n', 'string identifier'],
    ["pandas' index after a concat", ',n\n0,5\n1,6\n0,7\n', 'string identifier'],
    ['names', column('who', (row) => `person ${row}`), 'string identifier'],
    ['numbers called an id', column('CustomerID', (row) => 900 - row), 'numeric identifier'],
    ['codes with zeros', column('id', (row) => `00${row}`), 'string identifier'],
  ])('%s are recognised, with a warning', (_, text, type) => {
    const { types, warned } = read(text);
    expect(types[0]).toBe(type);
    expect(warned).toContain('naming the rows');
  });

  test.each([
    ['distinct whole numbers', column('height', (row) => 150 + row)],
    ['a name that only ends in id', column('acid', (row) => row)],
    ['an index that is measured', column('index', (row) => row + 0.5)],
    ['an id that repeats', column('site_id', (row) => row % 3)],
  ])('%s stay measurements', (_, text) => {
    expect(read(text).types[0]).toBe('numeric');
  });

  test('follow the chosen types', () => {
    expect(
      read(
        column('id', (row) => row),
        { types: { id: 'numeric', n: 'nominal' } },
      ).types,
    ).toEqual(['numeric', 'nominal']);
    expect(() => read('a\n1\n', { types: { b: 'date' } })).toThrow(/"b".*"a"/);
  });
});

describe('a broken file', () => {
  const BROKEN = 'x,c\n1.5,a\nabout 2,rare\n3\n4,b,extra\n5,a\n6,b\n';

  test('gets every problem located, and loads once repaired', () => {
    expect(refusal(BROKEN).problems.map(({ line, column }) => [line, column])).toEqual([
      [3, 'x'],
      [4, 'c'],
      [5, undefined],
    ]);
    expect(read(BROKEN, { repairs: ['skip-rows'] }).table.columns[1].labels).toEqual(['a', 'b']);
    expect(read(BROKEN, { repairs: ['missing', 'skip-rows'] }).cells.x).toEqual([1.5, null, 3, 5, 6]);
  });

  test.each([
    ['two decimal marks', 'x;n\n1.5;1\n2.5;1\n3,5;1\n', 'a decimal point'],
    ['one percentage among shares', 'x,n\n0.1,1\n0.2,1\n30%,1\n', "the column's usual unit"],
    ['a day that never was', 'x,n\n2021-01-01,1\n2021-01-02,1\n2021-02-30,1\n', 'a date'],
    ['unquoted decimal commas', 'x,n\n1,1\n2,1\n3,5,1,5\n', '2 values (the row has 4)'],
  ])('%s is a problem', (_, text, expected) => {
    expect(refusal(text).problems).toMatchObject([{ line: 4, expected }]);
  });

  test('a column that is partly numbers becomes labels only with a warning', () => {
    expect(read(`doors\n${'2\n4\n5more\n'.repeat(5)}`)).toMatchObject({
      types: ['nominal'],
      warned: expect.stringMatching(/"doors" mixes/),
    });
  });
});
