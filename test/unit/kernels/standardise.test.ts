import { expect, test } from 'vitest';
import { eachSlab, sourceOf } from '../../../app/algorithms/pca/slabs.ts';
import { Random } from '../../../app/data/random.ts';
import { numericColumn } from '../../../app/data/table.ts';
import { pack, transposed, viewOf } from '../../../app/linalg/packed.ts';
import { engine } from '../../support/fits.ts';

/** The panels that hold any vector, without the sign of a zero. */
const cellsOf = ({ count, length, values }) =>
  Array.from(values.subarray(0, 4 * Math.ceil(count / 4) * length), (value) => value + 0);

test('a slab is packed, and its squares are summed, as if its cells had been standardised one by one', () => {
  const random = new Random(1);
  const draw = (length, value) => Float64Array.from({ length }, value);
  const { arena } = engine;
  for (let trial = 0; trial < 60; trial++) {
    arena.scope(() => {
      const [rows, count] = [1 + random.nextInt(13), 1 + random.nextInt(13)];
      const columns = Array.from({ length: count }, (_, index) => {
        const values = draw(rows, () => (random.nextInt(5) === 0 ? NaN : random.nextNormal()));
        return numericColumn(`c${index}`, random.nextInt(2) ? arena.copyFloats(values) : values);
      });
      const [fills, means, scales] = [0, 1, 2].map(() => draw(count, () => 0.5 + random.nextDouble()));
      const sources = Int32Array.from(columns.keys());
      const coding = { sources, labels: sources.map(() => -1), means, scales };
      const features = Array.from(fills, (fill) => ({ fill }));
      const plain = columns.map(({ values }, column) =>
        Array.from(values, (x) => ((Number.isNaN(x) ? fills[column] : x) - means[column]) * (1 / scales[column])),
      );
      const byColumn = viewOf(arena.copyFloats(plain.flat()), count, rows);
      const squares = arena.floats(count);
      eachSlab(sourceOf(engine, { rowCount: rows, columns }, { features, coding }), 'rows', (slab) => {
        expect(cellsOf(slab.columns())).toEqual(cellsOf(pack(engine, byColumn)));
        expect(cellsOf(slab.rows())).toEqual(cellsOf(pack(engine, transposed(byColumn))));
        slab.addSquares(squares);
      });
      const expected = plain.map((cells) => cells.reduce((sum, cell) => sum + cell * cell, 0));
      expect([...squares]).toEqual(expected.map((sum) => expect.closeTo(sum, 10)));
    });
  }
});
