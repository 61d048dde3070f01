import { describe, expect, test } from 'vitest';
import { gainsOf } from '../../../app/algorithms/auto/candidates/classes.ts';
import { auto } from '../../../app/algorithms/auto/index.ts';
import { searchSentences } from '../../../app/analysis/methods/auto.ts';
import { decodeModel, encodeModel } from '../../../app/analysis/model-file.ts';
import { indexOfLargest } from '../../../app/data/features.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { createEngine } from '../../../main/threads/engine.ts';
import { run } from '../../support/analysis.ts';
import { fitTable, shapes, tableOfRows, truthOf } from '../../support/shapes.ts';

const filled = (length, value) => new Array(length).fill(value);
const fit = (rows, options) => run('auto', tableOfRows(rows), { options });
const scoreOf = (outcome, clouds) => adjustedRand(outcome.clustering.assignments, truthOf(clouds));
const each = (clouds, change) => clouds.map((cloud, index) => cloud.map((row) => change(row, index)));
/** So many labels, each of which is the kind's own in three rows of four, and is now and then missing. */
const answers = ({ random }, kind, count) =>
  filled(count).map(() => (random.nextInt(30) ? 'abc'[random.nextInt(8) < 3 ? random.nextInt(3) : kind] : null));
/** Three kinds of row, which their numbers do not tell apart. */
const kinds = (s, numbers) =>
  [0, 1, 2].map((kind) => s.gaussian(150, filled(numbers, 0)).map((row) => [...row, ...answers(s, kind, 10)]));

describe('a label does not cut up what the numbers show', () => {
  test('in round clusters', () => {
    const s = shapes();
    const clouds = each([s.gaussian(300, [0, 0]), s.gaussian(300, [9, 0])], (row, index) => [
      ...row,
      'ab'[s.random.nextInt(4) ? index : 1 - index],
    ]);
    expect(scoreOf(fit(clouds.flat()), clouds)).toBe(1);
  });

  test('in moons, which a mixture would cut too', () => {
    const { arc } = shapes();
    const moons = [arc(300, 1, 0.05, { to: 0.5 }), arc(300, 1, 0.05, { from: 0.5, centre: [1, 0.5] })];
    const clouds = each(moons, ([x, y]) => [x, y, x < 0.5 ? 'left' : 'right']);
    expect(scoreOf(fit(clouds.flat()), clouds)).toBe(1);
  });
});

test.each([
  ['a town and its region', (_, town) => ['abcdefgh'[town], 'xyz'[Math.floor(town / 3)]]],
  ['a number and its band', ([x]) => [x < -0.5 ? 'low' : x < 0.5 ? 'middle' : 'high']],
  ['a rare flag and a common one', (_, town, random) => [Number(random.nextInt(25) === 0), town % 2]],
])('%s make no clusters of one cloud', (_, labelsOf) => {
  for (const seed of [1, 2, 3]) {
    const { gaussian, random } = shapes(seed);
    const rows = gaussian(400, [0, 0, 0]).map((row) => [...row, ...labelsOf(row, random.nextInt(8), random)]);
    expect(fit(rows).summary.explanation.clarity).toBe('none');
  }
});

describe.each([0, 2])('kinds that only their labels tell apart, beside %i numbers,', (numbers) => {
  const clouds = kinds(shapes(), numbers);
  const outcome = fit(clouds.flat());
  const { classGain } = outcome.model.levels[outcome.model.level];

  test('are found, and the verdict gives their gain', () => {
    expect(outcome.summary.clusterCount).toBe(3);
    // No rule does better than a row's commonest answer. The margin is for the rows that tie.
    const votes = clouds
      .flat()
      .map((row) => indexOfLargest([...'abc'].map((one) => row.filter((cell) => cell === one).length)));
    expect(scoreOf(outcome, clouds)).toBeGreaterThan(adjustedRand(Int32Array.from(votes), truthOf(clouds)) - 0.02);
    const text = expect.stringContaining(`even without their most telling label: a gain of ${classGain.toFixed(2)}.`);
    expect(outcome.summary.explanation).toEqual({ text, clarity: 'fair' });
  });

  test('keep their verdict in a model file', () => {
    const { explanation } = auto.summarise(decodeModel(encodeModel(outcome.model), 'a.json'));
    expect(explanation).toEqual(outcome.summary.explanation);
  });

  test('are told as such in the methods', () => {
    const methods = searchSentences(outcome.model, String).filter(Boolean).join('. ');
    expect(methods).toContain(`fitted to ${numbers ? 'the numbers and ' : ''}10 nominal or binary columns`);
    expect(methods).toContain(`over a single class is ${classGain.toFixed(2)} per row`);
    expect(methods.includes('left out nominal and binary columns')).toBe(numbers > 0);
  });

  test.each([
    ['1', [1]],
    ['2', [2]],
    ['4..5', [4, 5]],
  ])('give way to -N %s', (clusters, counts) => {
    const { summary } = fit(clouds.flat(), { clusters });
    expect(summary.levels.every((count) => counts.includes(count))).toBe(true);
    expect(summary.clusterCount).toBe(counts[0]);
  });
});

test('labels divide further what the numbers only halve', () => {
  const s = shapes();
  const clouds = [0, 1, 2].map((kind) =>
    s.gaussian(150, [kind ? 4 : 0, 0]).map((row) => [...row, ...answers(s, kind, 10)]),
  );
  const outcome = fit(clouds.flat());
  expect(outcome.summary.clusterCount).toBe(3);
  expect(outcome.summary.levels).toContain(2);
});

test('classes are the same on one thread and on two', async () => {
  const table = tableOfRows(kinds(shapes(), 2).flat());
  const threaded = createEngine(2);
  threaded.engine.startHelpers();
  try {
    expect(fitTable(auto, table, {}, threaded.engine)).toEqual(fitTable(auto, table));
  } finally {
    await threaded.close();
  }
});

test('answers count alike as words and as 0 and 1', () => {
  const s = shapes();
  const clouds = [0, 1].map((kind) => filled(150).map(() => answers(s, kind, 10).map((answer) => answer === 'a')));
  const [words, digits] = [String, Number].map((write) => fit(clouds.flat().map((row) => row.map(write))));
  expect(scoreOf(words, clouds)).toBeGreaterThan(0.9);
  expect(adjustedRand(words.clustering.assignments, digits.clustering.assignments)).toBe(1);
});

test('classes are found where most of a large table is a few rows over and over', () => {
  const { random } = shapes();
  const answer = (kind) => 'ab'[random.nextInt(50) ? kind : 1 - kind];
  const clouds = [4000, 1000].map((length, kind) => filled(length).map(() => filled(4).map(() => answer(kind))));
  expect(scoreOf(fit(clouds.flat()), clouds)).toBeGreaterThan(0.95);
});

test('labels are searched where the only number varies in rows of no weight', () => {
  const clouds = kinds(shapes(), 0);
  const rows = clouds.flat().map((row, place) => [place < 3 ? place : 0, ...row]);
  expect(
    run(
      'auto',
      tableOfRows(
        rows,
        rows.map((_, place) => Number(place >= 3)),
      ),
    ).summary.clusterCount,
  ).toBe(3);
});

test('many unrelated flags are one cloud, and can still be divided on request', () => {
  const { random } = shapes();
  const rows = filled(100).map(() => filled(30).map(() => random.nextInt(2)));
  expect(fit(rows).summary.clusterCount).toBe(1);
  expect(fit(rows, { clusters: '2' }).summary).toMatchObject({ clusterCount: 2, explanation: { clarity: 'weak' } });
});

test('gaps between labels are no evidence', () => {
  const { summary } = fit(kinds(shapes(), 0).flat(), { method: 'valleys' });
  expect(summary.clusterCount).toBeGreaterThan(1);
  expect(summary.explanation.clarity).toBe('weak');
});

test('the verdict speaks of principal components only where the numbers were reduced', () => {
  const s = shapes();
  const textOf = (numbers, labels) => {
    const clouds = [0, 1].map((kind) => s.gaussian(40, filled(numbers, 4 * kind)));
    const rows = each(clouds, (row, kind) => [...row, ...answers(s, kind, labels)]).flat();
    const { summary } = run('auto', tableOfRows(rows), { prepare: ['none'] });
    expect(summary.clusterCount).toBe(2);
    return summary.explanation.text;
  };
  expect(textOf(60, 2)).toContain('reduced to 50 principal components');
  expect(textOf(3, 20)).not.toContain('principal');
});

test("the classes' gain is what they tell of all labels but one, less their entropy and their parameters", () => {
  const labels = Int32Array.of(0, 0, 1, 1);
  const candidate = { labels, clusterCount: 2, information: Math.LN2, gain: 0.25 };
  // Two copies of the classes, one with a missing cell, and a column of which they tell nothing.
  const nominal = [
    [0, 0, 1, 1],
    [0, 0, 1, NaN],
    [0, 1, 0, 1],
  ].map((codes) => ({
    labels: ['a', 'b'],
    values: Float64Array.from(codes),
  }));
  const second = (2 * Math.log(3 / 2) + Math.log(3)) / 4;
  const gainWith = (columns) => gainsOf(candidate, { numbers: { rows: 4, columns }, nominal }).classGain;
  expect(gainWith(0)).toBeCloseTo(-Math.LN2 + second - (2 * 4) / 4, 12);
  expect(gainWith(2)).toBeCloseTo(0.25 + second - (2 * 6) / 4, 12);
});
