/** Tables as offices and instruments write them, each read as CSV, as German CSV and as a workbook. */
import { describe, expect, test } from 'vitest';
import { transposeTable } from '../../../app/formats/transpose.ts';
import { cellsOf, read, refusal } from '../../support/reading.ts';
import { workbookOf } from '../../support/workbooks.ts';

let state = 1;
const whole = (least, most) => least + ((state = (state * 48271) % 2147483647) % (most - least + 1));
const list = (length, item) => Array.from({ length }, (_, at) => item(at));
const NUMBERS = list(12, () => list(4, () => whole(100, 9000) / 10));
const WORDS = 'ash elm oak fir yew box bay fig gum lime pine teak'.split(' ');
const NAMES = ['a', 'b', 'c', 'd'];
const HEADER = ['name', ...NAMES];
const GROUPS = ['wt', 'wt', 'ko', 'ko'];
const body = (leading = (row) => WORDS[row]) => NUMBERS.map((numbers, row) => [leading(row), numbers].flat());

const sum = (values) => values.reduce((all, value) => all + value, 0);
const mean = (values) => sum(values) / values.length;
const deviation = (values) => Math.sqrt(sum(values.map((value) => (value - mean(values)) ** 2)) / (values.length - 1));
const figures = (of, rows = NUMBERS) => list(4, (at) => Number(of(rows.map((row) => row[at])).toFixed(2)));
const least = figures((values) => Math.min(...values));
const most = figures((values) => Math.max(...values));

function forms(rows) {
  const width = Math.max(...rows.map(({ length }) => length));
  const text = (cell) => (/[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const german = (cell = '') => (typeof cell === 'number' ? String(cell).replace('.', ',') : text(cell));
  return [
    rows.map((row) => row.map(text).join()).join('\n'),
    rows.map((row) => list(width, (at) => german(row[at])).join(';')).join('\r\n'),
    workbookOf({ S: rows.map((row) => row.map((cell) => (cell === '' ? null : cell))) }),
  ];
}

const fitted = ({ columns }) => columns.filter((column) => !column.identifier && !column.describes);

/** The numbers that a fit would take are the table's own, and no others. */
function expectNumbersAlone(rows, said) {
  for (const form of forms(rows)) {
    const { table, warned } = read(form);
    const numbers = fitted(table).filter(({ type }) => type === 'numeric');
    expect(list(table.rowCount, (row) => numbers.map(({ values }) => values[row]))).toEqual(NUMBERS);
    expect(warned).toMatch(said);
  }
}

describe('summaries that only their numbers give away', () => {
  const groups = (arrange) =>
    [0, 4, 8].flatMap((start) =>
      arrange(body().slice(start, start + 4), [`Zone ${start}`, ...figures(sum, NUMBERS.slice(start, start + 4))]),
    );
  const world = ['World', ...figures(sum)];
  const moments = [
    ['Keskiarvo', ...figures(mean)],
    ['Hajonta', ...figures(deviation)],
  ];

  test.each([
    ['a mean and a deviation', [...body(), ...moments]],
    ['the same on top', [...moments, ...body()]],
    ['the same without labels', [...body(), [], ...moments.map(([, ...numbers]) => ['', ...numbers])]],
    ['a block', [...body(), ['k', 12, 12, 12, 12], ['lo', ...least], ['hi', ...most], ...moments, ['CI', 1, 2, 3, 4]]],
    ['a total on top', [world, ...body()]],
    ['a total among the rows', body().toSpliced(7, 0, world)],
    ['subtotals under their groups', [...groups((rows, subtotal) => [...rows, subtotal]), world]],
    ['subtotals over their groups', [world, ...groups((rows, subtotal) => [subtotal, ...rows])]],
    ['a mean and a deviation that are out of date', [...body(), ['Mean', 1, 2, 3, 4], ['SD', 1, 1, 2, 2]]],
    ['statistics under names of their own', [...body(), [], ['Statistic', ...NAMES], ...moments]],
    ['shares under a total', [...body(), ['Total', ...figures(sum)], ['% of total', '20%', '30%', '25%', '25%']]],
  ])('%s', (_, rows) => expectNumbersAlone([HEADER, ...rows], /recognised as (totals|summaries)/));

  test.each([
    ['people called Min and Max', [...body(), ['Min', 30, 40, 50, 60], ['Max', 500, 200, 600, 700]]],
    ['a row that happens to hold the largest values', [...body(), ['larch', ...most]]],
    [
      'a middling answer',
      [...WORDS.map((word, row) => [word, ...list(4, (at) => 1 + ((row + at) % 5))]), ['x', 3, 3, 3, 3]],
    ],
    ['one row that adds up two others', body().toSpliced(2, 0, ['larch', ...figures(sum, NUMBERS.slice(0, 2))])],
    ['rows that come in pairs', body().flatMap((row) => [row, row])],
  ])('%s: no summary', (_, rows) => {
    for (const form of forms([HEADER, ...rows])) expect(read(form).table.rowCount).toBe(rows.length);
  });

  test('the user can keep one', () => {
    expect(read(forms([HEADER, world, ...body()])[0], { rows: { 2: 'data' } }).table.rowCount).toBe(13);
  });

  test('a column of totals is left out, unless it is something else, or the user says so', () => {
    const withTotal = (of) => [
      [...HEADER, 'Total'],
      ...body().map((row) => [...row, Number(of(row.slice(1)).toFixed(1))]),
    ];
    expectNumbersAlone(withTotal(sum), /summing up the other columns, and left out of fits: "Total"/);
    expect(fitted(read(forms(withTotal(deviation))[0]).table)).toHaveLength(5);
    expect(fitted(read(forms(withTotal(sum))[0], { types: { Total: 'numeric' } }).table)).toHaveLength(5);
  });
});

describe('footnotes', () => {
  test.each([
    [[['Alle Angaben in Tsd. Euro']]],
    [[[], ['Confidential']]],
    [[['Rows exported:', 12]]],
    [[['(12 rows)']]],
    [[['a Estimated']]],
    [[['Prepared by Finance']]],
    [[['*', 'provisional figures']]],
    [[[], [1, 'Without tax'], [2, 'Estimated']]],
    [[[], ['2023-04-13']]],
    [[['__________'], ['Fußnoten'], ['1: ohne Berlin']]],
    [[[], ['Legend'], ['a', 'sales in euros']]],
  ])('%j', (notes) => expectNumbersAlone([HEADER, ...body(), ...notes], /recognised as a note/));

  test('a species without figures stays among species', () => {
    const rows = [HEADER, ...body((row) => `Quercus ${WORDS[row]}ensis`), ['Quercus robur', '', '', '', '']];
    for (const form of forms(rows)) expect(read(form).table.rowCount).toBe(13);
  });
});

describe('rows that describe', () => {
  test.each([
    ['numbered groups in German', [HEADER, ['Gruppe', 1, 1, 2, 2], ...body()], { Gruppe: [1, 1, 2, 2] }],
    [
      'a number above a trait',
      [HEADER, ['BMI', 24, 25, 31, 29], ['Diagnosis', ...GROUPS], ...body()],
      { BMI: [24, 25, 31, 29] },
    ],
    ['groups in the last row', [HEADER, ...body(), ['class', ...GROUPS]], { class: GROUPS }],
    ['groups over replicates', [['', ...GROUPS], ['gene', 1, 2, 1, 2], ...body()], { group: GROUPS }],
    ['detection limits', [HEADER, ['LOD', 0.5, 0.01, 1, 0.2], ...body()], { LOD: [0.5, 0.01, 1, 0.2] }],
    [
      'GCT that a spreadsheet saved',
      [['#1.3'], [12, 4, 0, 1], HEADER, ['dose', 1, 2, 3, 4], ...body()],
      { dose: [1, 2, 3, 4] },
    ],
    [
      'GEO that a spreadsheet saved',
      [
        ['!Sample_characteristics_ch1', ...GROUPS.map((one) => `strain: ${one}`)],
        ['!series_matrix_table_begin'],
        HEADER,
        ...body(),
      ],
      { strain: GROUPS },
    ],
  ])('%s', (_, rows, described) => {
    expectNumbersAlone(rows, /ecognised (.*describing the columns|a GCT|a GEO)/);
    for (const form of forms(rows)) expect(cellsOf(transposeTable(read(form).table).table)).toMatchObject(described);
  });

  test('a line far down is a description if the user says so', () => {
    const rows = [HEADER, ...list(450, (row) => [`g${row}`, ...NUMBERS[row % 12]]), ['RIN', 9, 8, 7, 9]];
    const { table } = read(forms(rows)[0], { rows: { 452: 'description' } });
    expect([table.rowCount, table.columns[2].notes]).toEqual([450, { RIN: '8' }]);
  });

  test('several stand over thousands of samples', () => {
    const across = (title, cell) => [title, ...list(9000, cell)].join();
    const traits = ['group', 'sex', 'tissue'].map((title) => across(title, (at) => `${title} ${'AB'[at % 2]}`));
    const genes = list(12, (row) => across(`g${row}`, (at) => (at * 7 + row * 13) % 101));
    const { table } = read([across('gene', (at) => `s${at}`), ...traits, ...genes].join('\n'));
    expect([table.rowCount, table.columns[2].notes]).toEqual([
      12,
      { group: 'group B', sex: 'sex B', tissue: 'tissue B' },
    ]);
  });

  test('the range of the answers stands under the questions', () => {
    const top = [NAMES, NAMES.map((name) => `How is ${name}?`), NAMES.map(() => '0-900')];
    expectNumbersAlone([...top, ...NUMBERS], /line 3 as describing/);
  });

  test("a logger's first line is not its names", () => {
    const top = [
      ['TOA5', 'Hill', 'CR1000', '12', 'Std.32', 'CPU:x', 'Table1'],
      ['site', 'RECORD', ...NAMES],
      ['', 'RN', 'Volts', 'Deg C', '%', 'm/s'],
    ];
    expectNumbersAlone([...top, ...body((row) => [WORDS[row], 500 + row])], /"RECORD"/);
  });

  test.each([[['Stoff', 0.1, 1, 10, 100]], [['gene', 0, 0, 6, 6]], [['Metabolite', 107, 101, 122, 115]]])(
    '%j are names',
    (names) => expectNumbersAlone([names, ...body()], /as the column names/),
  );
});

describe('columns that are no measurements', () => {
  const place = (row) => [1 + (row % 3), row * 999, row * 999 + 500];
  test.each([
    [
      ['Gene stable ID', 'Chromosome/scaffold name', 'Gene start (bp)', 'Gene end (bp)'],
      (row) => [`g${row}`, ...place(row)],
    ],
    [["#'chr'", "'start'", "'end'"], place],
    [['Gen', 'Länge'], (row) => [`g${row}`, whole(200, 9000)]],
    [['', 'Length'], (row) => [`ENSG0000${row}`, whole(200, 9000)]],
    [['row ID', 'row m/z', 'row retention time'], (row) => [row + 1, whole(1000, 9000) / 10, whole(1, 200) / 10]],
    [['Entrez'], (row) => (row === 3 ? 'NA' : 1000 + row * 37)],
    [['Name', 'Length', 'EffectiveLength'], (row) => [`t${row}`, 500 + row * 7, 300 + row * 7]],
    [['Messung'], (row) => 501 + row],
    [['Kundennummer'], (row) => 10_000 + row * 3001],
    [['', 'X'], (row) => [row + 1, row + 1]],
    [['name', 'PLZ'], (row) => [WORDS[row], whole(10_000, 99_999)]],
    [['name', 'card'], (row) => [WORDS[row], 4_111_111_111 + row * 977]],
  ])('%j', (names, leading) => expectNumbersAlone([[...names, ...NAMES], ...body(leading)], `"${names.at(-1)}"`));

  test("what Qualtrics records about a response, and SurveyMonkey's keys", () => {
    const keys = ['duration', ...NAMES.map((name) => `QID${name}`)].map((key) => `{"ImportId":"${key}"}`);
    const top = [['Duration', ...NAMES], ['Seconds', ...NAMES.map((name) => `How is ${name}?`)], keys];
    expectNumbersAlone([...top, ...body(() => whole(60, 900))], /describing the rows.*"Duration"/);
    const options = [
      ['Respondent ID', 'Collector ID', 'How good is it?', '', '', 'Age?'],
      ['', '', ...NAMES],
    ];
    expectNumbersAlone([...options, ...body((row) => [114_000 + row * 17, 4002])], /"Collector ID"/);
  });

  test.each([
    [['generator', 'length', 'width', 'c', 'd']],
    [['symbol', 'start', 'end', 'high', 'low']],
    [['drug', 'MW', 'logP', 'c', 'd']],
  ])('%j are all measured', (names) => expectNumbersAlone([names, ...body()], /naming the rows/));
});

describe('cells', () => {
  const second = (text) => read(`x;y\n1.5;2.5\n2.5;${text}\n3.5;4.5\n4.5;1.5\n`);

  test.each(['ND (0.5)', 'ND<0.5', '<LOD (0.5)', '0.5 U', '<0.5*'])('%s is half of its limit', (text) => {
    expect(second(text)).toMatchObject({
      cells: { y: [2.5, 0.25, 4.5, 1.5] },
      warned: expect.stringContaining('half'),
    });
  });

  test.each(['n.n.', '<BG', '>ULOQ', 'No Ct', '未检出', 'k.A.', '#¡DIV/0!', '#VALEUR!', '#Н/Д', '-1.#IND', '~'])(
    '%s is missing, with a warning',
    (text) =>
      expect(second(text)).toMatchObject({
        cells: { y: [2.5, null, 4.5, 1.5] },
        warned: expect.stringContaining(text),
      }),
  );

  test('between semicolons, points separate thousands if the smaller numbers have none', () => {
    const amounts = (last) => read(`x;y\n${list(8, (row) => `5;${row + 1}.88${row}\n`).join('')}5;${last}\n`);
    expect(amounts('811').cells.y.slice(-2)).toEqual([8887, 811]);
    expect(amounts('811').warned).toContain('a thousands separator');
    expect(amounts('8.110').cells.y.slice(-2)).toEqual([8.887, 8.11]);
  });

  test('any other word is a problem, whose remedies are named', () => {
    expect(refusal('x;y\n1.5;2.5\n2.5;trace\n3.5;4.5\n').message).toMatch(/--missing=TEXT.*--row LINE=skip/);
  });

  test.each([
    ["Fr. 1'200.50", 'Fr. -3.00', 'Fr. -'],
    ['1 200,50 Ft', '-3,00 Ft', '-   Ft'],
    ['1 200,50 руб.', '-3,00 руб.', '- руб.'],
    ['$1,200.50', '($3.00)', '—'],
    ['1,200.50', '▲3.00', '0'],
  ])('amounts such as %s', (...cells) => {
    expect(read(`x;y\n${cells.map((text) => `5;${text}\n`).join('')}`).cells.y).toEqual([1200.5, -3, 0]);
  });

  test.each([
    [9, 1, 5, true],
    [9, 1, 8, false],
    [9999, 100, 6000, true],
    [9999, 100, 9900, false],
    [-999, -300, 2000, true],
    [9.96921e36, 0, 40, true],
  ])('%d among %d to %d', (code, low, high, warns) => {
    const values = list(40, (row) => (row % 13 === 1 ? code : low + Math.round(((high - low) * ((row * 7) % 10)) / 9)));
    expect(read(`x\n${values.join('\n')}\n`).warned.includes(`--missing=${code}`)).toBe(warns);
  });
});
