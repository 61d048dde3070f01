import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adjustedRand, normalisedMutualInformation } from '../../../app/evaluation/agreement.ts';
import { bestMapping } from '../../../app/evaluation/mapping.ts';

const label = fc.integer({ min: -1, max: 4 });

test('the adjusted Rand index equals a count over all pairs of rows', () => {
  const property = fc.property(fc.array(fc.tuple(label, label), { maxLength: 30 }), (rows) => {
    const pairs = [0, 0, 0, 0];
    rows.forEach(([a, b], row) =>
      rows.slice(row + 1).forEach(([c, d]) => pairs[2 * Number(a === c) + Number(b === d)]++),
    );
    const [neither, second, first, both] = pairs;
    const scale = (both + first) * (first + neither) + (both + second) * (second + neither);
    const expected = first + second === 0 ? 1 : (2 * (both * neither - first * second)) / scale;
    expect(
      adjustedRand(
        rows.map(([a]) => a),
        rows.map(([, b]) => b),
      ),
    ).toBeCloseTo(expected, 10);
  });
  fc.assert(property, { seed: 1 });
});

test('mutual information is 1 for a renaming, 0 for independence, and 0.8 for a split of one group', () => {
  expect(normalisedMutualInformation([0, 0, 1, 1], [3, 3, -1, -1])).toBe(1);
  expect(normalisedMutualInformation([0, 0, 1, 1], [0, 1, 0, 1])).toBe(0);
  expect(normalisedMutualInformation([0, 0, 1, 1], [0, 0, 1, 2])).toBeCloseTo(0.8, 12);
  expect(normalisedMutualInformation([0, 0], [1, 1])).toBe(1);
});

test('a label for every row needs no table of labels by labels', () => {
  const own = Int32Array.from({ length: 200_000 }, (_, row) => row);
  expect(adjustedRand(own, own.toReversed())).toBe(1);
});

function bestByTrial([row, ...rest], taken = []) {
  if (!row) return 0;
  const choices = row.map((count, column) =>
    taken.includes(column) ? 0 : count + bestByTrial(rest, [...taken, column]),
  );
  return Math.max(bestByTrial(rest, taken), ...choices);
}

test('the best mapping is one-to-one, and as good as any', () => {
  const matrix = fc
    .integer({ min: 1, max: 5 })
    .chain((width) =>
      fc.array(fc.array(fc.nat(6), { minLength: width, maxLength: width }), { minLength: 1, maxLength: 5 }),
    );
  const property = fc.property(matrix, (counts) => {
    const pairs = bestMapping(counts).flatMap((row, column) => (row < 0 ? [] : [{ row, count: counts[row][column] }]));
    expect(new Set(pairs.map(({ row }) => row)).size).toBe(pairs.length);
    expect(pairs.every(({ count }) => count > 0)).toBe(true);
    expect(pairs.reduce((sum, { count }) => sum + count, 0)).toBe(bestByTrial(counts));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a tie between mappings falls as it does in Weka', () => {
  expect(
    bestMapping([
      [3, 0, 2, 0],
      [3, 0, 1, 0],
      [4, 4, 3, 4],
    ]),
  ).toEqual([1, -1, 0, 2]);
  expect(
    bestMapping([
      [3, 0, 1, 0, 0, 1],
      [3, 0, 0, 0, 1, 0],
      [2, 5, 2, 3, 3, 0],
    ]),
  ).toEqual([0, 2, -1, -1, 1, -1]);
});

test('the best mapping of 200 clusters beats the greedy one', () => {
  // Taking each 10 first would leave a 0 where two 9s were to be had.
  const cell = (row, column) => (row >> 1 !== column >> 1 ? 0 : [10, 9, 9, 0][2 * (row % 2) + (column % 2)]);
  const indices = Array.from({ length: 200 }, (_, index) => index);
  expect(bestMapping(indices.map((row) => indices.map((column) => cell(row, column))))).toEqual(
    indices.map((index) => index ^ 1),
  );
});
