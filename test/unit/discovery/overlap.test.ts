import { describe, expect, test } from 'vitest';
import { evened, gainOf } from '../../../app/algorithms/auto/candidates/gain.ts';
import { asIfEven, lineFor } from '../../../app/algorithms/auto/clouds.ts';
import { figuresApart } from '../../../app/algorithms/auto/figures.ts';
import { auto } from '../../../app/algorithms/auto/index.ts';
import { searchSentences } from '../../../app/analysis/methods/auto.ts';
import { decodeModel, encodeModel } from '../../../app/analysis/model-file.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { run } from '../../support/analysis.ts';
import { engine, matrixOfRows, shapes, tableOfRows, truthOf } from '../../support/shapes.ts';

const filled = (length, value) => new Array(length).fill(value);
const fit = (rows, options) => run('auto', tableOfRows(rows), { options });

describe('the gain', () => {
  const even = (sizes) => ({ sizes, information: Math.log(sizes.length) });

  test("is half the logarithm of 1 / Wilks' lambda, less the entropy of the sizes", () => {
    // Each column has a length of 1. The clusters' means take 0.8 of the first, and none of the second.
    const rows = [-3, -1, 1, 3].map((x, row) => [x / Math.sqrt(20), [0.5, -0.5, -0.5, 0.5][row]]);
    const gain = gainOf(matrixOfRows(rows), Int32Array.of(0, 0, 1, 1), even([2, 2]));
    expect(gain).toBeCloseTo(Math.log(1 / 0.2) / 2 - Math.log(2), 12);
  });

  test('does not change when the rows are turned, moved and enlarged', () => {
    const { gaussian } = shapes();
    const clouds = [gaussian(100, [0, 0]), gaussian(100, [3, 1])];
    const of = (rows) => gainOf(evened(engine, matrixOfRows(rows)), truthOf(clouds), even([100, 100]));
    const turned = clouds.flat().map(([x, y]) => [30 * x - 40 * y + 7, 40 * x + 30 * y]);
    expect(of(turned)).toBeCloseTo(of(clouds.flat()), 9);
  });
});

/** Two groups that differ a little in each of many columns, all of which also follow each row's size. */
function sheets() {
  const { gaussian, random } = shapes();
  return [0.6, -0.6].map((shift) =>
    gaussian(150, filled(16, 0)).map((row) => {
      const size = random.nextNormal();
      return row.map((value, column) => value + size + (column % 2 ? shift : -shift));
    }),
  );
}

describe('groups without a valley', () => {
  const clouds = sheets();
  const outcome = fit(clouds.flat());
  const { levels, level, findings } = outcome.model;
  const { gain, separation, sizes } = levels[level];

  test('are found by their gain, and the verdict gives both figures', () => {
    expect(adjustedRand(outcome.clustering.assignments, truthOf(clouds))).toBeGreaterThan(0.8);
    expect(separation).toBeLessThan(lineFor(findings.chance, sizes));
    expect(gain).toBeGreaterThan(findings.chance.gain);
    const figures = `a gain of ${gain.toFixed(2)}, where a single cloud rarely passes ${findings.chance.gain.toFixed(2)}.`;
    expect(outcome.summary.explanation).toEqual({ text: expect.stringContaining(figures), clarity: 'fair' });
    expect(outcome.summary.explanation.text).toContain('No clear gap parts them');
  });

  test('keep their verdict in a model file', () => {
    expect(auto.summarise(decodeModel(encodeModel(outcome.model), 'a.json')).explanation).toEqual(
      outcome.summary.explanation,
    );
  });

  test('are told as such in the methods', () => {
    expect(searchSentences(outcome.model, String).at(-1)).toContain(`over one Gaussian of ${gain.toFixed(2)} per row`);
  });

  test('lend no weight to more clusters than there are', () => {
    expect(fit(clouds.flat(), { clusters: '6' }).summary.explanation.clarity).toBe('weak');
  });
});

test('a figure and its line are never written alike', () => {
  expect(figuresApart(0.5, -0.25)).toEqual(['0.50', '−0.25']);
  expect(figuresApart(0.2231, 0.2172)).toEqual(['0.223', '0.217']);
  expect(figuresApart(1, 1)).toEqual(['1.00', '1.00']);
});

test('a dense core and its sparse wings are three clusters', () => {
  const { gaussian } = shapes();
  const clouds = [
    gaussian(150, filled(5, 0), 0.5),
    gaussian(35, [3, 3, 3, 0, 0], 1.5),
    gaussian(35, [-3, -3, 0, 3, 0], 1.5),
  ];
  expect(adjustedRand(fit(clouds.flat()).clustering.assignments, truthOf(clouds))).toBeGreaterThan(0.95);
});

test.each([
  ['an arc', (s) => s.arc(800, 1, 0.05, { to: 0.5 })],
  ['heavy tails', (s) => s.gaussian(300, filled(6, 0)).map((row) => row.map((x) => x * (1 + x * x) ** 0.25))],
  ['a skewed cloud', (s) => s.gaussian(300, filled(6, 0)).map((row) => row.map((x) => Math.exp(x / 3)))],
])('%s is not made into groups by its gain', (_, make) => {
  for (const seed of [1, 2, 3]) expect(fit(make(shapes(seed))).summary.clusterCount).toBe(1);
});

test('a separation that any line through a cloud has is never beyond chance', () => {
  const chance = { cloudCount: 4, usual: -0.4, seldom: -0.35, hardlyEver: -0.3 };
  for (const sizes of [[50, 50], filled(20, 5)]) expect(lineFor(chance, sizes)).toBeGreaterThan(0.1);
});

test("a cloud's lopsided split counts as the even one that is as far beyond chance", () => {
  const chance = { cloudCount: 4, usual: 0, seldom: 0.2, hardlyEver: 0.4 };
  const sizes = [380, 20];
  expect(lineFor(chance, sizes)).toBeGreaterThan(0.45);
  expect(asIfEven({ separation: lineFor(chance, sizes), sizes })).toBeCloseTo(0.4, 12);
});
