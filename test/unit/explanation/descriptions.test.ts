import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countCautions, luckCaution } from '../../../app/explanation/cautions.ts';
import { rankColumns } from '../../../app/explanation/markers.ts';
import { profileClusters } from '../../../app/explanation/descriptions.ts';
import { drawn, explained, fitted, many } from './runs.ts';

function described(rowCount, clusterCount, makers, seed = 1) {
  const table = drawn(rowCount, makers, seed);
  const assignments = new Int32Array(rowCount).map((_, row) => row % clusterCount);
  const sizes = new Array(clusterCount).fill(rowCount / clusterCount);
  return { table, descriptions: profileClusters(table, assignments, sizes).descriptions };
}

test('a middle tier is not high', () => {
  const { descriptions } = described(400, 4, { income: (row, noise) => [10, 20, 70, 80][row % 4] + noise });
  expect(descriptions).toEqual(['low income', 'below-average income', 'above-average income', 'high income']);
  expect(described(300, 3, { income: (row, noise) => 10 * (row % 3) + noise }).descriptions[1]).toBe('middling income');
});

test('one far row does not make its cluster high', () => {
  const { descriptions } = described(12, 2, { income: (row) => (row === 0 ? 666_666 : 10 + (row % 2)) });
  expect(descriptions).toEqual(['no column stands out', 'no column stands out']);
});

test('every word is true of the ranking', () => {
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  const seen = new Set();
  const centres = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 9, maxLength: 9 });
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 9 }), centres, centres, fc.nat(), (count, first, second, seed) => {
      const makers = {
        a: (row, noise) => first[row % count] + noise,
        b: (row, noise) => second[row % count] + Math.exp(noise),
      };
      const { table, descriptions } = described(11 * count, count, makers, seed);
      const third = Math.max(1, Math.floor(count / 3));
      descriptions.forEach((description, cluster) => {
        for (const phrase of description === 'no column stands out' ? [] : description.split('; ')) {
          const [word, ...names] = phrase.split(/ and | /);
          seen.add(word);
          for (const name of names) {
            const values = [...table.columns.find((column) => column.name === name).values];
            const parts = descriptions.map((_, own) => values.filter((_, row) => row % count === own));
            const ranks = [mean, median].map((of) => parts.filter((part) => of(part) > of(parts[cluster])).length);
            const claims = {
              high: ranks.every((rank) => rank < third),
              low: ranks.every((rank) => rank >= count - third),
              middling: ranks.every((rank) => rank >= third && rank < count - third),
              'above-average': mean(parts[cluster]) > mean(values),
              'below-average': mean(parts[cluster]) < mean(values),
            };
            expect(claims[word], description).toBe(true);
          }
        }
      });
    }),
    { seed: 3, numRuns: 150 },
  );
  expect(seen.size).toBe(5);
});

test('XMeans warns before a search by BIC, and after one that cut a long group up', () => {
  const long = drawn(600, { x: (_, noise) => noise, y: () => 0, z: () => 0 });
  const wobble = drawn(600, { a: (_, noise) => noise, b: (_, noise) => noise }, 2).columns;
  [1, 2].forEach((index) =>
    long.columns[index].values.set(long.columns[0].values.map((x, row) => x + 0.25 * wobble[index - 1].values[row])),
  );
  const { message, remedy } = fitted('xmeans', long).outcome.summary.advice.find((advice) => advice.remedy);
  expect(message).toContain('it cuts a long or skewed group into several');
  const cut = fitted('xmeans', long, { options: remedy.options }).outcome;
  expect(countCautions(cut)[0].message).toContain(`These ${cut.sizes.length} clusters lie close together`);

  const round = drawn(300, {
    x: (row, noise) => 20 * (row % 3) + noise,
    y: (row, noise) => 40 * ((row % 3) % 2) + noise,
  });
  const { outcome } = fitted('xmeans', round, { options: remedy.options });
  expect([outcome.sizes.length, countCautions(outcome)]).toEqual([3, []]);
});

test('few rows in many columns come with the count of perfect markers that noise gives', () => {
  const { columns } = drawn(
    8,
    many(3500, (_, noise) => noise),
  );
  const { aucs } = rankColumns(
    columns,
    columns.map(() => 'fitted'),
    Int32Array.of(0, 1, 0, 1, 0, 1, 0, 1),
    2,
  );
  expect(luckCaution(4, 8, 3500)).toContain('about 100 would also tell 4 rows from the other 4');
  expect(Math.abs(aucs[0].filter((auc) => auc === 0 || auc === 1).length - 100)).toBeLessThan(30);

  const cautionOn = (rows) =>
    explained(
      'kmeans',
      drawn(
        rows,
        many(70, (row, noise) => 5 * (row % 2) + noise),
      ),
    ).clusters[0].caution;
  expect([cautionOn(8), cautionOn(20)]).toEqual([expect.stringContaining('about 2 would'), undefined]);
});

test('a column of 0 and 1 is profiled as a share', () => {
  const table = drawn(12, { replied: (row) => (row ? row % 2 : NaN), children: (row) => row % 3 });
  const { traits } = profileClusters(table, new Int32Array(12).fill(1, 6), [6, 6]);
  expect(Object.fromEntries(traits.map(({ column, binary }) => [column, binary]))).toEqual({
    replied: true,
    children: false,
  });
});
