import { expect, test } from 'vitest';
import { allWarnings } from '../../../app/analysis/outcome-json.ts';
import { previewTable, reviewRun, reviewTable } from '../../../app/analysis/review.ts';
import { Random } from '../../../app/data/random.ts';
import { mayBeWild, wildValues } from '../../../app/preparation/wild-values.ts';
import { total } from '../../support/fits.ts';
import { counts, quiet, rangeOf, runWith } from '../../support/recipes.ts';
import { tableOf } from '../../support/tables.ts';

const random = new Random(5);
const even = rangeOf(100, (row) => 1000 + 10 * row);
const settings = { algorithm: 'auto', roles: { classColumn: null, identifiers: [], ignored: [] } };
const messagesOf = (cells, rows?) =>
  reviewTable({ ...settings, rows }, tableOf(cells)).findings.map(({ message }) => message);
const cells = {
  income: even.with(30, 666666).with(40, null).with(41, null),
  wine: rangeOf(100, (row) => -100 * Math.log(1 - row / 100)),
  complained: rangeOf(100, (row) => Number(row % 20 === 0)),
};

test('a wild value, missing cells and a long tail are pointed out, and the wild value is no tail', () => {
  expect(messagesOf(cells)).toEqual([
    '"income" is 666,666 in row 31, and nowhere else above 1990.',
    '"income" is missing in 2 rows.',
    '"wine" is skewed, with a long tail of large values.',
  ]);
});

test("findings keep the table's row numbers, and follow the filter", () => {
  const { findings, rowCount, kept } = reviewTable({ ...settings, rows: { excludeRows: '1-5,41' } }, tableOf(cells));
  expect(findings.slice(0, 2).map(({ rows }) => [...rows])).toEqual([[30], [41]]);
  expect([rowCount, total(kept), kept[40]]).toEqual([94, 94, 0]);
  expect(messagesOf(cells, { exclude: ['income > 5000'] }).join()).not.toContain('666');
});

test('among many columns, a value is wild only beyond them all', () => {
  const others = Object.fromEntries(rangeOf(250, (index) => [`gene${index}`, even]));
  const faint = (value) => even.map((each) => each / 100).with(7, value);
  expect(messagesOf({ ...others, faint: faint(500) })).toEqual([]);
  expect(messagesOf({ ...others, faint: faint(5000) })).toEqual([expect.stringMatching(/^"faint" is 5000 in row 8/)]);
});

test('wild values are found at either end, and in company', () => {
  expect(messagesOf({ x: even.with(3, -9999).with(8, 70000).with(9, 90000) })).toEqual([
    '"x" is 70,000 to 90,000 in rows 9, 10, and nowhere else above 1990.',
    '"x" is -9999 in row 4, and nowhere else below 1000.',
  ]);
});

test.each([
  ['a value that is only far out', even.with(50, 3800)],
  ['a second group', even.map((value, row) => (row < 10 ? 1e6 : value))],
  ['a rare flag', rangeOf(100, (row) => Number(row === 3))],
  ['one of a few', [1, 2, 3, 4, 500]],
])('%s is not wild', (_, values) => {
  expect(wildValues(Float64Array.from(values))).toEqual([]);
});

test('bells and exponential tails hold no wild value', () => {
  for (const draw of [() => random.nextNormal(), () => -Math.log(1 - random.nextDouble())]) {
    expect(rangeOf(100, () => wildValues(Float64Array.from(rangeOf(500, draw)))).flat()).toEqual([]);
  }
});

test('nothing is said of single cells where many columns have wild ones', () => {
  expect(messagesOf(Object.fromEntries(rangeOf(6, (index) => [`x${index}`, even.with(index, 1e6)])))).toEqual([]);
});

test.each([
  ['kmeans', {}, "Each was filled in with its column's mean."],
  ['kmeans', { prepare: ['impute=median'] }, 'The recipe says how they were filled in.'],
  ['kmeans', { options: { 'keep-missing': true } }, 'The fit did without those cells.'],
  ['mixture', { options: { clusters: 2 } }, 'The fit did without those cells.'],
])('a result of %s with %j says what became of missing cells', (algorithm, given, fate) => {
  const { findings } = reviewRun(runWith(algorithm, cells, given), tableOf(cells));
  expect(findings.at(-1).message).toBe(`"income" is missing in 2 rows. ${fate}`);
});

test.each([
  ['kmeans', {}],
  ['kmeans', { prepare: ['log@income'] }],
  ['kmeans', { options: { clusters: 4, init: 'kmeans++', restarts: 5 } }],
  ['em', { options: { clusters: 2 }, rows: { excludeRows: '1-5' } }],
  ['hierarchical', {}],
  ['pca', {}],
])('the warnings of %s with %j name the wild row and the filled cells, once each', (algorithm, given) => {
  const warnings = allWarnings(runWith(algorithm, cells, given));
  expect(warnings.filter((text) => /row 31\b/i.test(text))).toHaveLength(1);
  expect(warnings.filter((text) => /missing in 2 rows|2 missing cells/.test(text))).toHaveLength(1);
});

test('a glance never rules out a column with a wild value, and rules out a bell', () => {
  const glance = (values) => mayBeWild(values, { minimum: Math.min(...values), maximum: Math.max(...values) });
  const columns = rangeOf(400, () => {
    const values = Float64Array.from(rangeOf(12 + random.nextInt(900), () => random.nextDouble()));
    const far = (random.nextInt(2) ? 1 : -1) * (1.5 + 2 * random.nextDouble());
    for (let count = 1 + random.nextInt(5); count > 0; count--) values[random.nextInt(values.length)] = far;
    return values;
  });
  const wild = columns.filter((values) => wildValues(values).length > 0);
  expect(wild.length).toBeGreaterThan(100);
  expect(wild.every(glance)).toBe(true);
  expect(glance(Float64Array.from(rangeOf(5000, () => random.nextNormal())))).toBe(false);
});

test('a preview shows each column after each step, up to the step that cannot be taken', () => {
  const prepare = ['log@income', 'scale=range', 'log'];
  const { titles, stages, problem, sampled } = previewTable({ ...settings, prepare }, tableOf(cells), quiet);
  const income = stages.map(({ distributions }) => distributions[titles.indexOf('income')]);
  expect(income.map(({ maximum }) => maximum)).toEqual([666666, Math.log2(666666), 1]);
  expect(income.map(({ counts }) => total(counts))).toEqual([98, 98, 98]);
  expect([problem, sampled]).toEqual([expect.stringContaining('"log" cannot be taken'), null]);
});

test('a preview has the warnings of its steps', () => {
  const table = tableOf({ ...cells, site: rangeOf(100, (row) => row % 4) });
  const { warnings } = previewTable({ ...settings, prepare: ['adjust=site'] }, table, quiet);
  expect(warnings).toEqual([expect.stringContaining('If its 4 values name batches')]);
});

test("a preview of a wide table shows the rows' totals coming together", () => {
  const table = tableOf(counts({ depthOf: (row) => 1 + row }));
  const { titles, stages } = previewTable({ ...settings, prepare: ['normalise=total', 'top=10'] }, table, quiet);
  const [before, after] = stages.map(({ distributions }) => distributions[titles.indexOf("The rows' totals")]);
  expect(before.maximum / before.minimum).toBeGreaterThan(10);
  expect(after.maximum).toBe(after.minimum);
  expect(stages.map(({ columnCount }) => columnCount)).toEqual([300, 300, 10]);
});

test('a long column is searched if its extremes leave room for a wild value', () => {
  const values = Float64Array.from({ length: 20_000 }, (_, row) => (row % 7 === 0 ? NaN : row % 101));
  expect(wildValues(values)).toEqual([]);
  expect(wildValues(values.with(12_345, 301))).toEqual([{ rows: [12_345], next: 100 }]);
  expect(wildValues(values.with(12_345, -201))).toEqual([{ rows: [12_345], next: 0 }]);
});
