/** Each kind of part that a table may have, beside a near miss that must be read as data. */
import { describe, expect, test } from 'vitest';
import { isNote } from '../../../app/bridge/notes.ts';
import { samplesAreColumns } from '../../../app/formats/orientation.ts';
import { previewTable } from '../../../app/formats/read.ts';
import { transposeTable } from '../../../app/formats/transpose.ts';
import { cellsOf, read, refusal, sourceOf } from '../../support/reading.ts';
import { workbookOf } from '../../support/workbooks.ts';

const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('');
const counts = (row) => [(row * 37) % 101, (row * 53) % 89, (row * 11) % 97, (row * 71) % 83];
const genes = (name = (row) => `g${row}`, separator = ',') =>
  lines(12, (row) => [name(row), ...counts(row + 1)].join(separator));
const fitted = ({ table }) =>
  table.columns.filter((column) => !column.identifier && !column.describes).map(({ name }) => name);
const turned = (text, settings) => cellsOf(transposeTable(read(text, settings).table).table);
const SAMPLES = ['a', 'b', 'c', 'd'];
const GROUPS = ['wt', 'wt', 'ko', 'ko'];

describe('rows that describe the columns', () => {
  test.each([
    ['under the names', 'gene,a,b,c,d\nstrain,wt,wt,ko,ko\n', { strain: GROUPS }],
    ['under names without a corner', ',a,b,c,d\nstrain,wt,wt,ko,ko\n', { strain: GROUPS }],
    ['above the names', 'strain,wt,wt,ko,ko\ngene,a,b,c,d\n', { strain: GROUPS }],
    ['merged above the names', ',wt,,ko,\ngene,a,b,c,d\n', { group: GROUPS }],
    ['as pandas writes them', 'strain,wt,wt,ko,ko\nsample,a,b,c,d\ngene,,,,\n', { strain: GROUPS }],
    [
      'in units, or the same word',
      'gene,a,b,c,d\nexposed,0h,0h,2h,4h\nsite,Bern,Bern,Bern,Bern\n',
      { exposed: ['0h', '0h', '2h', '4h'] },
    ],
    ['with a gap', 'gene,a,b,c,d\nsex,f,NA,m,m\n', { sex: ['f', null, 'm', 'm'] }],
    ['in numbers', 'gene,a,b,c,d\nbatch,1,2,1,2\nstrain,wt,wt,ko,ko\n', { batch: [1, 2, 1, 2], strain: GROUPS }],
  ])('%s', (_, top, described) => {
    const result = read(top + genes());
    expect([result.table.rowCount, fitted(result), result.warnings.every(isNote)]).toEqual([12, SAMPLES, true]);
    expect(turned(top + genes())).toMatchObject({ name: SAMPLES, ...described, g0: counts(1) });
    expect(fitted(transposeTable(result.table))).toHaveLength(12);
  });

  test('questions stand over numbers or over words', () => {
    const top = 'Q1,Q2\nDo you like tea?,How often do you drink it?\n';
    for (const answer of [(row) => row % 5, (row) => ['Agree', 'Never'][row % 2]]) {
      const { table } = read(top + lines(12, (row) => `${answer(row)},${answer(row + 1)}`));
      expect([table.rowCount, table.columns[0].notes]).toEqual([12, { description: 'Do you like tea?' }]);
    }
  });

  test("Qualtrics's keys mark its two rows, whatever they say", () => {
    const keys = '"{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"';
    expect(read(`Q1,Q2\nTea,Milk\n${keys}\nyes,no\nno,no\n`).cells).toEqual({ Q1: ['yes', 'no'], Q2: ['no', 'no'] });
  });

  test('a first row that failed is a problem, and age among heights is data', () => {
    expect(refusal(`gene,a,b,c,d\ng99,failed,failed,failed,failed\n${genes()}`).problemCount).toBe(4);
    const traits = 'age height weight pulse waist hip neck chest arm leg foot hand'.split(' ');
    expect(read(`trait,a,b,c,d\n${genes((row) => traits[row])}`).table.rowCount).toBe(12);
  });

  test('are what the user says', () => {
    const text = `gene,a,b,c,d\nbatch,1,2,1,2\nRIN,9,8,7,9\n${genes()}`;
    expect(read(text, { rows: { 2: 'data' } }).table.rowCount).toBe(14);
    const cells = turned(text, { rows: { 3: 'description', 4: 'skip' } });
    expect(Object.keys(cells).slice(0, 4)).toEqual(['name', 'batch', 'RIN', 'g1']);
    expect(read(text, { rows: { 3: 'description' } }).table.columns[1].notes).toEqual({ batch: '1', RIN: '9' });
  });
});

describe('formats', () => {
  const tabbed = (text) => text.replaceAll('|', '\t');

  test("featureCounts' places describe the genes, also over several exons", () => {
    const place = (row) => (row % 3 ? `g${row}|1|5|90|+|86` : `g${row}|1;1|5;200|90;300|+;+|187`);
    const text = tabbed(`# Program:featureCounts\nGeneid|Chr|Start|End|Strand|Length|a|b|c|d\n${genes(place, '|')}`);
    expect(fitted(read(text))).toEqual(SAMPLES);
    expect(transposeTable(read(text).table).table.columns[1].notes).toMatchObject({ Start: '5;200', Length: '187' });
    expect(fitted(read(text, { types: { Length: 'numeric' } }))).toEqual(['Length', ...SAMPLES]);
    expect(fitted(read(`trip,start,end,length,fare\n${genes()}`))).toHaveLength(4);
  });

  test('GCT 1.2 and 1.3 count their parts', () => {
    const body = genes((row) => `${700 + row}|${row}`, '|');
    expect(fitted(read(tabbed(`#1.2\n12|4\nName|Description|a|b|c|d\n${body}`)))).toEqual(SAMPLES);
    const later = tabbed(`#1.3\n13|4|1|1\nid|rank|a|b|c|d\nRIN|na|9|8|-666|7\n${body}`);
    expect(turned(later)).toMatchObject({ name: SAMPLES, RIN: [9, 8, null, 7], 700: counts(1) });
    expect(read(later).warned).toContain('promises 13 rows, but has 12');
    expect(read('#1.2 release\nx,y\n1,2\n').cells).toEqual({ x: [1], y: [2] });
  });

  test("GEO's characteristics go by their keys, under any length of preamble", () => {
    const top = `${lines(500, (row) => `!Series_summary|"Part ${row}, of many; long"`)}\n!Sample_title|"w"|"x"|"y"|"z"
!Sample_characteristics_ch1|"sex: f"|"sex: m"|"age: 31"|"sex: f"\n!Sample_characteristics_ch1|"age: 7"|"age: 9"|""|"age: 5"
!Sample_contact_city|"Bern"|"Bern"|"Bern"|"Bern"\n`;
    const table = `!series_matrix_table_begin\n"ID_REF"|"a"|"b"|"c"|"d"\n${genes((row) => 7892501 + row, '|')}!series_matrix_table_end\n`;
    const cells = turned(tabbed(top + table));
    expect(cells).toMatchObject({ name: SAMPLES, sex: ['f', 'm', null, 'f'], age: [7, 9, 31, 5], 7892501: counts(1) });
    expect(Object.keys(cells)).toHaveLength(16);
    expect(refusal(tabbed(top)).message).toContain('holds no table');
  });

  test.each([
    ['three rows', 'x|grade|kind|w\nc|d|a b|continuous\n||class|weight\n'],
    ['prefixes', 'C#x|D#grade|cD#kind|wC#w\n'],
  ])("Orange's %s", (_, top) => {
    const result = read(tabbed(`${top}1.5|1|a|2\n2.5|2|b|1\n?|1|a|1\n`));
    expect([result.types, fitted(result)]).toEqual([
      ['numeric', 'nominal', 'nominal', 'numeric'],
      ['x', 'grade'],
    ]);
    expect([...result.table.weights]).toEqual([2, 1, 1]);
  });

  test("Orange's roles may be blank, and a table of letters has no types", () => {
    expect(read(tabbed('x|y\nc|d\n|\n1|2\n3|4\n')).types).toEqual(['numeric', 'nominal']);
    expect(read(tabbed('x|y\nc|d\nc|c\nd|d\nc|d\n')).table.rowCount).toBe(4);
  });

  test('XRFF has labels, dates, weights, sparse rows and a class, and its problems have their lines', () => {
    const xrff = (last) => `<?xml version="1.0"?>\n<!DOCTYPE dataset [<!ELEMENT dataset (header,body)>]>
<dataset name="r &amp; d"><header><attributes><attribute name="x" type="numeric"/>
<attribute name="on" type="date" format="yyyy-MM-dd"><metadata><property name="p">q</property></metadata></attribute>
<attribute class="yes" name="kind" type="nominal"><labels><label>a, b</label><label>it's</label></labels></attribute>
</attributes></header>\n<body><instances>
<instance weight="2"><value>?</value><value>2021-04-03</value><value>it's</value></instance>
<instance type="sparse"><value index="1">${last}</value><value index="2" missing="yes"/></instance>
</instances></body></dataset>`;
    const result = read(xrff(5));
    expect(result.cells).toEqual({ x: [null, 5], on: ['2021-04-03', null], kind: ["it's", 'a, b'] });
    expect([result.table.name, [...result.table.weights], fitted(result)]).toEqual(['r & d', [2, 1], ['x', 'on']]);
    expect(refusal(xrff('five')).problems).toMatchObject([{ line: 9, column: 'x' }]);
    expect(refusal(xrff(5).slice(0, -30)).message).toContain('cut short');
  });
});

describe('names', () => {
  test.each([
    ['times beside a heading', 'gene,0,2,8,24', genes()],
    ['sample numbers in no order', 'probe,31,7,112,9', genes()],
    ['doses beside any word', 'Stoff,0.1,1,10,100', genes()],
    ['wavelengths alone', '400,410,450,520', lines(12, (row) => counts(row).map((count) => count + 0.5))],
  ])('%s name the columns', (_, header, body) => {
    expect(
      read(`${header}\n${body}`)
        .table.columns.map(({ name }) => name)
        .join(),
    ).toBe(header);
  });

  test('rising numbers among rows that rise too are data', () => {
    expect(read(lines(12, (row) => `p${row},${row},${row + 3},${row + 9},${row + 20}`)).table.rowCount).toBe(12);
  });

  test.each([
    ['a repeated gene', 'gene', (row) => `g${row === 5 ? 4 : row}`, true],
    ['a class', 'gene', (row) => `g${row % 4}`, false],
    ['gene numbers', 'EntrezGene', (row) => (row * 7919) % 1009, true],
    ['a counter', 'lfd', (row) => row + 1, true],
    ['days', 'day', (row) => row + 1, false],
    ['sorted measurements', 'mass', (row) => 1 + row * row, false],
  ])('%s', (_, title, name, names) => {
    expect(fitted(read(`${title},a,b,c,d\n${genes(name)}`))).toEqual(names ? SAMPLES : [title, ...SAMPLES]);
  });

  test('wavelengths name the new columns, and a total is no sample', () => {
    const row = (at) => [400.5 + at, ...counts(at), counts(at).reduce((sum, count) => sum + count)];
    expect(turned(`nm,a,b,c,d,Total\n${lines(12, row)}`)).toMatchObject({ name: SAMPLES, 401.5: counts(1) });
  });
});

describe('summaries', () => {
  const NORTH = 'North,Ash,10,1.5\nNorth,Elm,20,2.5\nNorth,Oak,60,8\n';
  const SOUTH = 'South,Fir,5,1\nSouth,Yew,7,3\nSouth,Box,12,2\n';
  const shops = (body) => read(`region,shop,sales,tax\n${body}`);

  test.each([
    ['subtotals', `${NORTH}North Total,,90,12\n${SOUTH}South Total,,24,6\nGrand Total,,114,18\n`],
    ['subtotals in the second column', `${NORTH}North,Subtotal,90,12\n${SOUTH},Subtotal,24,6\n`],
    ['German ones', `${NORTH}Summe North,,90,12\n${SOUTH}Gesamtergebnis,,114,18\n`],
    ['Japanese ones', `${NORTH}小計,,90,12\n${SOUTH}合計,,114,18\n`],
    ['a total on top', `Total,,114,18\n${NORTH}${SOUTH}`],
    ['a total under any name', `${NORTH}${SOUTH}Company,,114,18\n`],
    ['a total under no name', `${NORTH}${SOUTH},,114,18\n`],
    ["each group's mean", `${NORTH}Mean,,30,4\nSD,,26.46,3.5\n${SOUTH}Mean,,8,2\nSD,,3.61,1\n`],
    [
      'statistics after a gap',
      `${NORTH}${SOUTH}\nn,,6,6\nMedian,,11,2.25\nAverage,,19,3\nStd. Dev.,,20.7,2.5\nMax,,60,8\n`,
    ],
    ['a mean with its deviation', `${NORTH}${SOUTH}Mean ± SD,,19.0 ± 20.7,3.0 ± 2.5\n`],
    ['a total that is cut short', `${NORTH}${SOUTH}Total,,114\n`],
    ['extremes alone', `${NORTH}${SOUTH}Min,,5,1\nMax,,60,8\n`],
    ['unassigned reads', `${NORTH}${SOUTH}__no_feature,,999,99\n`],
  ])('%s are skipped, with a note', (_, body) => {
    const { cells, warnings } = shops(body);
    expect(cells.sales).toEqual([10, 20, 60, 5, 7, 12]);
    expect(warnings).toEqual([expect.stringMatching(/^Line \d+.*: recognised as (totals|summaries)/)]);
  });

  test.each([
    ['a shop that is called Total', `${NORTH}North,Total,33,4\n${SOUTH}`],
    ['a shop that is called Max, at the end', `${NORTH}${SOUTH}South,Max,60,4\n`],
    ['a state that is called SD', `${NORTH}SD,Ivy,14,9\n${SOUTH}`],
  ])('%s stays', (_, body) => {
    expect(shops(body).table.rowCount).toBe(7);
  });

  test('a label in a column of numbers leaves it numeric, and the user can keep the row', () => {
    const text = 'year,sales\n2020,1\n2021,2\n2022,4\nTotal,7\n';
    expect(read(text).cells.year).toEqual([2020, 2021, 2022]);
    expect(read(text, { rows: { 5: 'data' }, types: { year: 'nominal' } }).table.rowCount).toBe(4);
  });
});

describe('notes', () => {
  const TABLE = 'shop,sales,tax\nAsh,10,1\nElm,20,2\nOak,61,8\n';

  test.each([
    'Source: the ledger, unaudited.',
    '* provisional,,',
    'Source:,the ledger,',
    '1 Without tax\nn = 3',
    'Note: Ash, Elm, Oak, and others, are estimates',
    'Notes:\n1) without tax',
    'All figures are in thousands of euros,,',
    'shop,sales,tax',
  ])('%s is no row', (note) => expect(read(`${TABLE}${note}\n`).table.rowCount).toBe(3));

  test('a shop without figures stays, and a row that is cut short is a problem', () => {
    expect(read(`${TABLE}Bank of Fir,,\n`).table.rowCount).toBe(4);
    expect(
      read(workbookOf({ S: [['shop', 'n'], ['a', 1], ['b', 2], ['Fir Lane'], ['Excludes tax.']] })).cells.n,
    ).toEqual([1, 2, null]);
    expect(refusal(`${TABLE}Fir Lane\n`).problemCount).toBe(1);
    expect(refusal('who,town,says\nAnn,Bern,yes\nBo,Rome,no\nCy,It was good.\n').problemCount).toBe(1);
  });

  test('the preview lists every part by its line', () => {
    const preview = previewTable(sourceOf(`Shops\n${TABLE.replace('\n', '\n,EUR,EUR\n')}Total,91,11\nSource: ours\n`));
    expect(preview.rowLines).toEqual([4, 5, 6]);
    expect(preview.otherLines.map(({ line, part }) => `${line} ${part}`)).toEqual([
      '1 note',
      '2 names',
      '3 description',
      '7 summary',
      '8 note',
    ]);
  });
});

describe('samples in the columns', () => {
  const reason = (header, name) => samplesAreColumns(read(`${header}\n${genes(name)}`).table);

  test('are seen from the names of the rows or of the columns', () => {
    expect(reason(',a,b,c,d', (row) => `ENSMUSG000000${row}`)).toContain('"ENSMUSG0000000"');
    expect(reason(',a,b,c,d', (row) => ['Actb', 'Gapdh'][row] ?? `Zfp${row}`)).toContain('"Actb"');
    expect(reason('what,GSM101,GSM102,GSM103,GSM104')).toContain('"GSM101"');
  });

  test('are not seen among shops, results, or the transposed table', () => {
    expect(reason('shop,a,b,c,d')).toBeNull();
    expect(reason('gene,baseMean,log2FoldChange,stat,padj')).toBeNull();
    expect(samplesAreColumns(transposeTable(read(`gene,a,b,c,d\n${genes()}`).table).table)).toBeNull();
  });
});
