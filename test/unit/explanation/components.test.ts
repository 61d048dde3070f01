import { describe, expect, test } from 'vitest';
import { followingSentence } from '../../../app/explanation/associations.ts';
import { chanceOfShare } from '../../../app/explanation/chance.ts';
import { knownColumnsOf, withAdjustment } from '../../../app/explanation/known-columns.ts';
import { noiseLevelOf } from '../../../app/explanation/noise.ts';
import { describeResult } from '../../../app/views/result.ts';
import { engine } from '../../support/analysis.ts';
import { tableOf } from '../../support/tables.ts';
import { context, drawn, explained, fitted, many } from './runs.ts';

const resultOf = (run) => describeResult({ ...run, subjectId: 1, className: null, applied: false }, engine);

describe('known columns', () => {
  const table = drawn(24, {
    ...many(
      40,
      (row, noise, gene) =>
        (gene < 10 ? 20 * (row % 3) : gene < 20 ? 6 * (row % 2) : gene === 20 ? row % 2 : 0) +
        (gene === 20 ? 0 : noise),
    ),
    ...{ batch: (row) => 'abc'[row % 3], dose: (row) => row % 2, name: (row) => `s${row}`, constant: () => 1 },
  });
  const settings = {
    options: { 'centre-only': true, variance: 1 },
    ignore: ['batch', 'dose', 'name', 'constant'],
    prepare: ['top=20'],
  };

  test('are named in the summary, with a recipe that takes one out', () => {
    const run = fitted('pca', table, settings);
    expect(resultOf(run).sentences.at(-1)).toMatch(
      /^PC1 follows “batch” \(R² >99.9%\)\. PC2 follows “dose” \(R² 9[\d.]+%\)\.$/,
    );
    const { columns, followed } = knownColumnsOf(run, engine);
    expect(columns.map(({ name }) => name)).toEqual(['batch', 'dose', 'constant']);
    expect(followed[0].adjusted).toEqual(['adjust=batch', 'top=20']);
    const adjusted = knownColumnsOf(fitted('pca', table, { ...settings, prepare: followed[0].adjusted }), engine);
    expect(adjusted.followed).toMatchObject([{ component: 1, column: 'dose' }]);
  });

  test('the strongest columns include one that the recipe dropped', () => {
    const { drivers } = explained('pca', table, settings);
    expect(drivers[1][0]).toMatchObject({ column: 'g20', loading: null, correlation: expect.closeTo(1, 1) });
    expect(drivers[1][1].loading).toBeCloseTo(Math.sqrt(0.1), 1);
  });

  test('have the R² of a line or of group means, over the rows where they are known', () => {
    const small = tableOf({ x: [1, 2, 3, 6, 50], number: [1, 3, 2, 4, null], label: ['a', 'a', 'b', 'b', null] });
    const { associations } = explained('pca', small, { ignore: ['number', 'label'] });
    expect(associations.map(({ share }) => share)).toEqual([49 / 70, 9 / 14].map((share) => expect.closeTo(share, 12)));
    expect(followingSentence(associations)).toBeNull();
  });

  test('one sentence names every component that follows a column', () => {
    const followed = [1, 2, 3].map((component) => ({ component, column: 'donor', share: 0.9, follows: true }));
    expect(followingSentence(followed)).toBe('PC1 follows “donor” (R² 90%), as do PC2 and PC3.');
  });

  test('an effect goes out before columns are chosen or scaled', () => {
    expect([[], ['log', 'scale=standard', 'components=5']].map((recipe) => withAdjustment(recipe, 'b'))).toEqual([
      ['adjust=b'],
      ['log', 'adjust=b', 'scale=standard', 'components=5'],
    ]);
  });

  test('chance is that of the F test', () => {
    // Beta(1, b) and Beta(½, ½) have tails in closed form.
    expect(chanceOfShare(0.3, 23, 2)).toBeCloseTo(0.7 ** 10, 10);
    expect(chanceOfShare(0.01, 203, 2)).toBeCloseTo(0.99 ** 100, 9);
    expect(chanceOfShare(0.75, 3, 1)).toBeCloseTo(1 / 3, 9);
  });
});

describe('parallel analysis', () => {
  const factors = (rows, columns, count, seed) => {
    const hidden = drawn(
      rows,
      many(3, (_, noise) => noise),
      100 + seed,
    ).columns;
    return drawn(
      rows,
      many(columns, (row, noise, index) => noise + (index % 4 < count ? hidden[index % 4].values[row] : 0)),
      seed,
    );
  };
  test.each([
    [300, 16, 3],
    [30, 800, 2],
    [40_000, 40, 3],
  ])('finds the factors in %i rows of %i columns', (rows, columns, count) => {
    expect(noiseLevelOf(fitted('pca', factors(rows, columns, count, 1)), context).count).toBe(count);
  });

  test('seldom finds any in noise', () => {
    const counts = Array.from(
      { length: 20 },
      (_, seed) => noiseLevelOf(fitted('pca', factors(60, 8, 0, seed + 1)), context).count,
    );
    expect(counts.filter(Boolean).length).toBeLessThanOrEqual(3);
  });

  test.each(['adjust=pair', 'adjust-levels=pair'])('is not fooled by the directions that %s takes away', (step) => {
    const countOf = (effect, seed, ownRows = true) => {
      const genes = many(400, (row, noise, index) => noise + (index < 40 ? effect * (row % 2) : 0));
      const table = drawn(12, { pair: (row) => `p${row >> 1}`, ...genes }, seed);
      const run = fitted('pca', table, { ignore: ['pair'], prepare: [step, 'top=200'] });
      return noiseLevelOf({ ...run, ownRows }, context).count;
    };
    expect([1, 2, 3, 4, 5].filter((seed) => countOf(0, seed) > 0).length).toBeLessThanOrEqual(1);
    expect([countOf(4, 1), countOf(4, 1, false)]).toEqual([1, 1]);
  });

  test('says so where all that were computed stand above it', () => {
    const run = fitted('pca', factors(300, 16, 3, 1), { options: { leading: 2 } });
    expect(noiseLevelOf(run, context)).toMatchObject({ count: 2, atLeast: true });
    expect(resultOf(run).sentences).toContain('The run computed no more than 2 components.');
  });

  test('and the scree plot take the eigenvalues of a rotated run from before its rotation', () => {
    const table = factors(300, 16, 3, 1);
    const [plain, rotated] = ['none', 'varimax'].map((rotate) =>
      fitted('pca', table, { options: { components: 3, rotate } }),
    );
    expect(noiseLevelOf(rotated, context)).toEqual(noiseLevelOf(plain, context));
    expect(resultOf(rotated)).toMatchObject({
      rotated: true,
      leadingOnly: false,
      eigenvalues: resultOf(plain).eigenvalues,
    });
    expect(resultOf(rotated).shares[0]).toBeLessThan(resultOf(plain).shares[0]);
  });
});
