import fc from 'fast-check';
import { expect, test } from 'vitest';
import { selectRows } from '../../../app/data/table.ts';
import { PukekoError } from '../../../app/errors.ts';
import { cellsOf, follow, learn, measurements, runWith, STEP_TEXTS } from '../../support/recipes.ts';
import { tableOf } from '../../support/tables.ts';

const check = (property) => fc.assert(property, { seed: 12, numRuns: 80 });
const anyShape = fc.record({
  rows: fc.integer({ min: 12, max: 40 }),
  columns: fc.oneof(fc.integer({ min: 3, max: 8 }), fc.constant(60)),
  missing: fc.constantFrom(0, 0.15),
  seed: fc.nat(),
});
const anyRecipe = (...more) => fc.array(fc.constantFrom(...STEP_TEXTS, ...more), { minLength: 1, maxLength: 4 });

/** Passes over a recipe that is refused, such as a log after centring. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof PukekoError)) throw error;
    return fc.pre(false);
  }
}

test('a new row gets the same result alone as in a batch', () => {
  check(
    fc.property(anyShape, anyRecipe(), (shape, texts) => {
      const { recipe } = unlessRefused(() => learn(texts, tableOf(measurements(shape))));
      const fresh = tableOf(measurements({ ...shape, rows: 11, seed: shape.seed + 1 }));
      const batch = unlessRefused(() => follow(recipe, fresh).table);
      for (let row = 0; row < fresh.rowCount; row++) {
        expect(cellsOf(follow(recipe, selectRows(fresh, [row])).table)).toEqual(cellsOf(selectRows(batch, [row])));
      }
    }),
  );
});

/** The same cells, but for other numbers and another batch in these rows. */
function spoil(cells, rows) {
  const other = (cell, column) => (typeof cell === 'string' ? 'z' : (cell ?? 1) * (3 + column));
  const columns = Object.entries(cells).map(([name, values], column) => [
    name,
    values.map((cell, row) => (rows.includes(row) ? other(cell, column) : cell)),
  ]);
  return Object.fromEntries(columns);
}

test('held-out rows never influence a step, the suggestion, or the model', () => {
  check(
    fc.property(anyShape, anyRecipe('auto'), (shape, prepare) => {
      const cells = measurements(shape);
      const settings = { prepare, evaluation: { mode: 'split', percent: 70, seed: shape.seed } };
      const { model, heldOut } = unlessRefused(() => runWith('kmeans', cells, settings));
      expect(heldOut.length).toBeGreaterThan(0);
      expect(unlessRefused(() => runWith('kmeans', spoil(cells, heldOut), settings)).model).toEqual(model);
    }),
  );
});

test('leaving rows out gives the result of a table that never had them', () => {
  check(
    fc.property(anyShape, anyRecipe('auto'), (shape, prepare) => {
      const cells = measurements(shape);
      const kept = [...Array(shape.rows).keys()].filter((row) => ![4, 5, 8].includes(row));
      const smaller = unlessRefused(() => runWith('kmeans', selectRows(tableOf(cells), kept), { prepare }));
      const filtered = runWith('kmeans', spoil(cells, [4, 5, 8]), { prepare, rows: { excludeRows: '5-6,9' } });
      expect([...filtered.kept.rows]).toEqual(kept);
      expect(filtered.model).toEqual(smaller.model);
      expect(filtered.clustering).toEqual(smaller.clustering);
    }),
  );
});
