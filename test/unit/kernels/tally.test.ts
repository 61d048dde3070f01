import { expect, test } from 'vitest';
import { describeFeatures } from '../../../app/data/features.ts';
import { Random } from '../../../app/data/random.ts';
import { numericColumn } from '../../../app/data/table.ts';
import { engine } from '../../support/fits.ts';

function plainFeature({ name, type, labels, values }, weights) {
  let [minimum, maximum, sum, total, missing] = [Infinity, -Infinity, 0, 0, 0];
  values.forEach((value, row) => {
    if (Number.isNaN(value)) return missing++;
    [minimum, maximum] = [Math.min(minimum, value), Math.max(maximum, value)];
    sum += (weights?.[row] ?? 1) * value;
    total += weights?.[row] ?? 1;
  });
  if (missing === values.length) return { name, type, labels, fill: 0, minimum: 0, maximum: 0, missing };
  return { name, type, labels, fill: Math.min(maximum, Math.max(minimum, sum / total)), minimum, maximum, missing };
}

test.each([
  [1, 1],
  [2, 7],
  [200, 43],
  [200, 1313],
  [2100, 65],
  [70_000, 3],
])('%i rows of %i columns are tallied to the last bit as by a plain loop, wherever they lie', (rowCount, count) => {
  const random = new Random(rowCount + count);
  const draw = (value) => Float64Array.from({ length: rowCount }, value);
  const columns = Array.from({ length: count }, (_, index) =>
    numericColumn(
      `c${index}`,
      draw(() => (random.nextInt(4) === 0 ? NaN : 10 * (index % 3) - 10 + random.nextNormal())),
    ),
  );
  for (const weights of [null, draw(() => 0.5 + random.nextDouble())]) {
    const expected = columns.map((column) => plainFeature(column, weights));
    expect(describeFeatures({ rowCount, columns, weights }, engine)).toEqual(expected);
    engine.arena.scope(() => {
      const resident = columns.map((column) => ({ ...column, values: engine.arena.copyFloats(column.values) }));
      expect(describeFeatures({ rowCount, columns: resident, weights }, engine)).toEqual(expected);
    });
  }
});
