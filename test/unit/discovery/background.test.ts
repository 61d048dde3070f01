import { describe, expect, test } from 'vitest';
import { auto } from '../../../app/algorithms/auto/index.ts';
import { searchSentences } from '../../../app/analysis/methods/auto.ts';
import { decodeModel, encodeModel } from '../../../app/analysis/model-file.ts';
import { shortCitation } from '../../../app/analysis/methods/references.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { run } from '../../support/analysis.ts';
import { shapes, tableOfRows } from '../../support/shapes.ts';

const fit = (rows, options) => run('auto', tableOfRows(rows), { options });

describe('a dense patch in a sparse background', () => {
  const { box } = shapes();
  const rows = [...box(1500, [-0.4, -0.4], [0.4, 0.4]), ...box(1000, [-1, -1], [1, 1])];
  const inside = Int32Array.from(rows, (row) => +row.every((x) => Math.abs(x) < 0.4));
  const { model, summary, clustering } = fit(rows);
  const { densityDip } = model.levels[model.level];

  test('is parted from it', () => expect(adjustedRand(clustering.assignments, inside)).toBeGreaterThan(0.9));

  test('has its evidence in the verdict, the model file, the report and the methods', () => {
    const dip = densityDip.toFixed(2);
    const evidence = `in between than chance would give: a dip of ${dip}, where a single cloud rarely passes 3.00.`;
    expect(summary.explanation).toEqual({ text: expect.stringContaining(evidence), clarity: 'fair' });
    expect(auto.summarise(decodeModel(encodeModel(model), 'a.json')).explanation).toEqual(summary.explanation);
    expect(auto.report(model)).toContain(`2 clusters: dip ${dip}, Dense and sparse rows (suggested)`);
    expect(searchSentences(model, shortCitation).at(-1)).toContain(`Byers and Raftery 1998), with a dip of ${dip} `);
  });

  test('is left whole if that is asked for', () => expect(fit(rows, { clusters: '1' }).summary.clusterCount).toBe(1));
});

test.each([
  ['a bell', (s) => s.gaussian(2000, [0, 0])],
  ['one column', (s) => s.gaussian(2000, [0])],
  ['a scale of five steps', (s) => s.gaussian(2000, [3]).map(([x]) => [Math.min(5, Math.max(1, Math.round(x)))])],
])('the tails of %s are no background', (_, make) => {
  for (const seed of [1, 2]) expect(fit(make(shapes(seed))).summary.clusterCount).toBe(1);
});
