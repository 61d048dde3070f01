import { afterEach, expect, test, vi } from 'vitest';
import { fitRows, planFit } from '../../../app/analysis/fit.ts';
import { rowRange } from '../../../app/data/sampling.ts';
import { counts, quiet, runWith } from '../../support/recipes.ts';
import { tableOf } from '../../support/tables.ts';

const table = tableOf(counts({ rows: 1500, columns: 200 }));
const TABLE_BYTES = 8 * 1500 * 200;
const roles = { classColumn: null, identifiers: [], ignored: [] };

/** Counts the arrays of a hundredth of the table or more that are made from now on, whether or not they are kept. */
function countAllocations() {
  const made = { bytes: 0 };
  for (const [name, size] of [
    ['SharedArrayBuffer', 1],
    ['Float64Array', 8],
  ]) {
    const construct = (target, [length, ...rest]) => {
      if (typeof length === 'number' && size * length > TABLE_BYTES / 100) made.bytes += size * length;
      return new target(length, ...rest);
    };
    vi.stubGlobal(name, new Proxy(globalThis[name], { construct }));
  }
  return made;
}
afterEach(() => vi.unstubAllGlobals());

function copiesMade(prepare, rows) {
  const plan = planFit({ table, settings: { algorithm: 'kmeans', options: {}, roles, prepare } });
  const made = countAllocations();
  fitRows(plan, rows, quiet);
  vi.unstubAllGlobals();
  return made.bytes / TABLE_BYTES;
}

test.each([
  ['all rows', null],
  ['chosen rows', rowRange(1499)],
])('on %s, a recipe takes one more copy of the table, beside the columns that it makes', (_, rows) => {
  const plain = copiesMade([], rows);
  const recipe = ['normalise=median-ratio', 'log-plus-one', 'impute=median', 'scale=standard', 'top=150'];
  expect(copiesMade([...recipe, 'components=4'], rows) - plain).toBeCloseTo(1, 1);
  expect(copiesMade(['top=150', 'components=4'], rows) - plain).toBeLessThan(0.05);
});

test('a recipe that has no room is refused before it copies anything', () => {
  const made = countAllocations();
  const context = { availableBytes: TABLE_BYTES - 1 };
  expect(() => runWith('kmeans', table, { prepare: ['log-plus-one'], context })).toThrow(
    /Preparing 1,500 rows and 200 columns needs about 3 MB.*Use fewer rows or columns/,
  );
  expect(made.bytes).toBe(0);
});
