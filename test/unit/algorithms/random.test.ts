import { expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { folds, sampleRows } from '../../../app/data/sampling.ts';

test("the numbers are java.util.Random's", () => {
  const draw = (seed) => {
    const random = new Random(seed);
    return [random.nextInt(), random.nextInt(10), random.nextInt(64), random.nextInt(2 ** 30 + 1), random.nextDouble()];
  };
  expect(draw(42)).toEqual([-1170105035, 3, 43, 102948884, 0.30871945533265976]);
  expect(draw(-7)).toEqual([1155869324, 7, 43, 314447087, 0.8518782305056931]);
});

test('folds hold every row out once, the first ones a row more', () => {
  const parts = [...folds(23, 10, new Random(1))];
  const everyRow = Int32Array.from({ length: 23 }, (_, row) => row);
  expect(parts.map(({ heldOut }) => heldOut.length)).toEqual([3, 3, 3, 2, 2, 2, 2, 2, 2, 2]);
  expect(Int32Array.from(parts.flatMap(({ heldOut }) => [...heldOut])).sort()).toEqual(everyRow);
  for (const { training, heldOut } of parts) expect(Int32Array.of(...training, ...heldOut).sort()).toEqual(everyRow);
});

test('a sample has distinct rows, in order, from all over the table', () => {
  const rows = [...sampleRows(1000, 100, new Random(1))];
  expect(rows).toEqual([...new Set(rows)].sort((first, second) => first - second));
  expect(rows).toHaveLength(100);
  expect(rows[50]).toBeGreaterThan(350);
  expect(rows[50]).toBeLessThan(650);
});
