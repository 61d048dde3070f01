import { describe, expect, test } from 'vitest';
import { algorithms } from '../../../app/algorithms/registry.ts';
import { optionProblems, resolveOptions } from '../../../app/algorithms/options.ts';
import { LONGEST_TRACK, useAxis } from '../../../renderer/data/axis.ts';
import { roleOfEach, withRole } from '../../../renderer/data/roles.ts';
import { draftsOf, valuesOf } from '../../../renderer/run/drafts.ts';
import { draftOfEvaluation, evaluationOf, evaluationProblems } from '../../../renderer/run/evaluation.ts';
import { formatMetric, formatNumber, formatSeconds } from '../../../renderer/ui/format.ts';

describe('a list longer than an element can be', () => {
  const axisOf = () => useAxis({ count: 5_000_000, itemSize: 28, viewport: 280 });

  test('reaches its last row at the end of the scrollbar', () => {
    const axis = axisOf();
    expect(axis.track.value).toBe(LONGEST_TRACK);
    axis.scrolled(LONGEST_TRACK - 0.5);
    expect([axis.first.value, axis.end.value]).toEqual([4_999_990, 5_000_000]);
  });

  test("moves by one row, and keeps its place when the scrollbar's rounding comes back", () => {
    const axis = axisOf();
    axis.reveal(2_000_000);
    axis.reveal(2_000_001);
    axis.scrolled(Math.round(axis.scrollPosition.value));
    expect([axis.end.value, axis.overhang.value]).toEqual([2_000_002, 0]);
  });
});

test('a column has one role, a table has one class, and text is no feature', () => {
  const types = ['numeric', 'nominal', 'string', 'nominal'];
  const start = { classColumn: 3, identifiers: [1], ignored: [] };
  expect(roleOfEach(start, types)).toEqual(['feature', 'identifier', 'ignored', 'class']);
  expect(withRole(start, [1], 'class')).toEqual({ classColumn: 1, identifiers: [], ignored: [] });
  expect(withRole(start, [3, 0], 'ignored')).toEqual({ classColumn: null, identifiers: [1], ignored: [0, 3] });
});

describe('the run form', () => {
  test.each(algorithms)('gives the defaults of $name until it is touched', (algorithm) => {
    expect(valuesOf(algorithm.options, draftsOf(algorithm.options))).toEqual(resolveOptions(algorithm, {}));
  });

  test.each(['3x', '0x10', '1,5', '1e999'])('does not take "%s" for a number', (clusters) => {
    const kmeans = algorithms.find(({ name }) => name === 'kmeans');
    const values = valuesOf(kmeans.options, { ...draftsOf(kmeans.options), clusters });
    expect(optionProblems(kmeans, values).clusters).toContain(`not "${clusters}"`);
  });

  test('gives back the evaluation that filled it, and says what is wrong with another', () => {
    const split = { mode: 'split', percent: 80, seed: 7 };
    expect(evaluationOf(draftOfEvaluation(split))).toEqual(split);
    const draft = { ...draftOfEvaluation(), mode: 'cross-validation', seed: '' };
    expect(Object.keys(evaluationProblems(draft, 9))).toEqual(['seed', 'folds']);
  });
});

test('figures are short, and lose no digit before the point', () => {
  const shown = [0, 0.12345678, -1234.56, 1234567.8, 1e-7, 2.5e15, -Infinity, NaN, null].map((x) => formatNumber(x));
  expect(shown).toEqual(['0', '0.1235', '−1235', '1,234,568', '1e-7', '2.5e15', '−∞', '–', '–']);
  const metrics = [999, 1223, -2768.4, 12_345, 0.12345].map((x) => formatMetric(x));
  expect(metrics).toEqual(['999', '1,223', '−2,768', '12,345', '0.1235']);
  expect([0.0002, 0.9999, 59.99].map(formatSeconds)).toEqual(['1 ms', '1.0 s', '1 min 0 s']);
});
