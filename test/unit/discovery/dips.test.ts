import { describe, expect, test } from 'vitest';
import { lineFor } from '../../../app/algorithms/auto/clouds.ts';
import { DIP_LINE, dipOf } from '../../../app/algorithms/auto/dips.ts';
import { auto } from '../../../app/algorithms/auto/index.ts';
import { searchSentences } from '../../../app/analysis/methods/auto.ts';
import { decodeModel, encodeModel } from '../../../app/analysis/model-file.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { run } from '../../support/analysis.ts';
import { engine, matrixOfRows, shapes, tableOfRows, truthOf } from '../../support/shapes.ts';

const fit = (rows, options) => run('auto', tableOfRows(rows), { options });
const cutAt = (rows, ...places) => Int32Array.from(rows, ([x]) => places.filter((place) => x > place).length);
const dipAt = (rows, ...places) => dipOf(engine, matrixOfRows(rows), cutAt(rows, ...places));
const pair = (count, seed = 1) => [0, 4].flatMap((x) => shapes(2 * seed + x).gaussian(count, [x, 0]));

describe('a dip', () => {
  test('grows as the square root of the rows', () => {
    const rows = pair(200);
    expect(dipAt(rows, 2)).toBeGreaterThan(DIP_LINE);
    expect(dipAt([rows, rows, rows, rows].flat(), 2)).toBeCloseTo(2 * dipAt(rows, 2), 9);
  });

  test('does not change when the rows are sheared and moved', () => {
    const rows = pair(200);
    const sheared = rows.map(([x, y]) => [3 * x - 4 * y + 7, x + 5 * y]);
    expect(dipOf(engine, matrixOfRows(sheared), cutAt(rows, 2))).toBeCloseTo(dipAt(rows, 2), 3);
  });

  test('is that of the weakest boundary', () => expect(dipAt(pair(1000), 2, 4)).toBeLessThan(0));

  test('scatters as a standard normal in a flat cloud', () => {
    const { box } = shapes();
    const dips = Array.from({ length: 200 }, () => dipAt(box(1000, [0, 0], [2, 1]), 1));
    const mean = dips.reduce((total, dip) => total + dip) / dips.length;
    expect(Math.abs(mean)).toBeLessThan(0.3);
    expect(Math.hypot(...dips) / Math.sqrt(dips.length)).toBeLessThan(1.3);
  });

  test('is absent from a skewed cloud, whose middle is below the plain mean of its ends', () => {
    const rows = shapes()
      .box(5000, [0], [1])
      .map(([share]) => [-Math.log(1 - share)]);
    expect(dipAt(rows, 1.5)).toBeLessThan(DIP_LINE);
  });
});

describe('Gaussians that touch', () => {
  test.each([1, 2, 4])('are parted nearly where their true densities meet, in %i columns', (columns) => {
    for (const seed of [1, 2, 3]) {
      const { gaussian } = shapes(seed);
      const centre = (x) => [x, 0, 0, 0].slice(0, columns);
      const rows = [...gaussian(1400, centre(0)), ...gaussian(600, centre(3.6))];
      // Where a row is as likely to be of either, which is not half-way.
      const ideal = cutAt(rows, 1.8 + Math.log(1400 / 600) / 3.6);
      expect(adjustedRand(fit(rows).clustering.assignments, ideal)).toBeGreaterThan(0.95);
    }
  });

  const clouds = [0, 3.6].map((x, seed) => shapes(seed).gaussian(1000, [x]));

  test('have their dip in the verdict, the model file and the methods', () => {
    const { model, summary, clustering } = fit(clouds.flat());
    const { dip, separation, sizes } = model.levels[model.level];
    expect(adjustedRand(clustering.assignments, truthOf(clouds))).toBeGreaterThan(0.8);
    expect(separation).toBeLessThan(lineFor(model.findings.chance, sizes));
    const evidence = `a dip of ${dip.toFixed(2)}, where a single cloud rarely passes 3.00.`;
    expect(summary.explanation).toEqual({ text: expect.stringContaining(evidence), clarity: 'fair' });
    expect(auto.summarise(decodeModel(encodeModel(model), 'a.json')).explanation).toEqual(summary.explanation);
    expect(searchSentences(model, String).at(-1)).toContain(`at least ${dip.toFixed(2)} standard errors below`);
  });

  test('do not overrule a number or a method that was asked for', () => {
    expect(fit(clouds.flat(), { clusters: '1' }).summary.clusterCount).toBe(1);
    expect(fit(clouds.flat(), { clusters: '4' }).summary.clusterCount).toBe(4);
    const { model } = fit(clouds.flat(), { method: 'compact' });
    expect(model.levels[model.level].method).toBe('compact');
  });
});
