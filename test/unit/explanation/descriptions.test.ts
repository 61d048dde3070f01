import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countCautions } from '../../../app/explanation/cautions.ts';
import { profileClusters } from '../../../app/explanation/descriptions.ts';
import { drawn, fitted } from './runs.ts';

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
