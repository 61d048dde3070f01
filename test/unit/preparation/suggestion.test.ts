import { describe, expect, test } from 'vitest';
import { suggestRecipe } from '../../../app/preparation/suggestion.ts';
import { shapes, tableOfRows } from '../../support/shapes.ts';

const filled = (length, value) => new Array(length).fill(value);
const changed = (rows, change) => rows.map((row, place) => row.map((cell, column) => change(cell, column, place)));

function suggest(rows, decomposes = false) {
  const table = tableOfRows(rows);
  return suggestRecipe({ table, features: table, decomposes });
}
const stepsOf = (rows, decomposes) => suggest(rows, decomposes).map(({ step }) => step);

describe('for a few columns', () => {
  const cloud = (columns) => shapes().gaussian(400, filled(columns, 0));
  const first = (change) => changed(cloud(4), (cell, column, row) => (column === 0 ? change(cell, row) : cell));

  test.each([
    ['measurements', cloud(4), ['scale=standard']],
    ['coordinates', cloud(2), ['scale=none']],
    ['two units', changed(cloud(2), (cell, column) => cell * 100 ** column), ['scale=standard']],
    ['amounts', first((cell) => Math.exp(5 + cell)), ['log-plus-one@x0', 'scale=standard']],
    ['tiny concentrations', first((cell) => Math.exp(cell - 9)), ['log@x0', 'scale=standard']],
    ['a small second group', first((cell, row) => 10 + cell + (row < 40 ? 12 : 0)), ['scale=standard']],
    ['a wild value', first((cell, row) => (row ? 10 + cell : 1e6)), ['scale=standard', 'scale=robust@x0']],
    ['gaps', first((cell, row) => (row < 3 ? null : cell)), ['impute=nearest', 'scale=standard']],
    ['many readings of a few samples', shapes().gaussian(8, filled(30, 9)), ['scale=none']],
    ['labels alone', changed(cloud(2), (cell) => (cell > 0 ? 'a' : 'b')), []],
  ])('%s', (_, rows, steps) => expect(stepsOf(rows)).toEqual(steps));

  test('a reason counts the gaps and names their column', () => {
    expect(suggest(first((cell, row) => (row < 3 ? null : cell)))[0].reason).toMatch(/^3 cells are missing, in "x0"\./);
  });
});

describe('for many columns', () => {
  const noise = (rows, columns) => shapes().gaussian(rows, filled(columns, 0));
  const counts = (rows, columns, least) =>
    changed(noise(rows, columns), (cell, column, row) =>
      Math.floor((1 + (row % 3)) * Math.exp(least + (column % 40) ** 2 / 200 + cell)),
    );

  test('counts of a few samples are scaled by their median ratio, logged and cut to 500', () => {
    expect(stepsOf(counts(8, 900, 1), true)).toEqual([
      'normalise=median-ratio',
      'log-plus-one',
      'top=500',
      'scale=none',
    ]);
  });

  test('sparse counts of many cells are scaled by their totals, and reduced', () => {
    expect(stepsOf(counts(100, 2100, -7))).toEqual([
      ...['normalise=total', 'log-plus-one', 'top=2000', 'scale=none'],
      expect.stringMatching(/^components=/),
    ]);
  });

  test('columns keep a unit that they share, and lose units that differ', () => {
    expect(stepsOf(noise(30, 60), true)).toEqual(['scale=none']);
    const units = changed(noise(30, 60), (cell, column) => cell * 10 ** (column % 5));
    expect(stepsOf(units, true)).toEqual(['scale=standard']);
  });

  test('spectra are compared by shape', () => {
    const spectra = changed(noise(30, 60), (cell, column) => cell + 5 * Math.sin(column / 9));
    expect(stepsOf(spectra)[0]).toBe('normalise=standard');
  });
});
