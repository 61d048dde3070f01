/** Tables of every column type, with the texts and numbers that writers most often get wrong. */
import fc from 'fast-check';
import { poolTexts } from '../../app/data/table.ts';

const PIECES = [...'?,;|\t\n\r \'"\\%{}@#=+-`éß表😀\0\x1e', 'NA', '12', '\\n', 'word', '@data', '```'];
export const anyText = fc.oneof(
  fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join('')),
  fc.string({ unit: 'binary', maxLength: 6 }),
);

const FIRST_DAY = Date.parse('0100-01-01');
const LAST_DAY = Date.parse('9999-01-01');
const anyNumber = fc
  .oneof(
    fc.double({ noNaN: true }),
    fc.integer(),
    fc.integer().map((value) => value / 1000),
  )
  .map((value) => value + 0);
const anyTime = (unit) => fc.integer({ min: FIRST_DAY / unit, max: LAST_DAY / unit }).map((count) => count * unit);

function anyColumn(name, rowCount, text) {
  const cells = (value) =>
    fc
      .array(fc.option(value, { nil: NaN }), { minLength: rowCount, maxLength: rowCount })
      .map((list) => Float64Array.from(list));
  const coded = (describe) =>
    fc
      .uniqueArray(text, { minLength: 1, maxLength: 4 })
      .chain((texts) => cells(fc.nat(texts.length - 1)).map((values) => ({ name, values, ...describe(texts) })));
  return fc.oneof(
    cells(anyNumber).map((values) => ({ name, type: 'numeric', labels: [], values })),
    fc
      .constantFrom(1, 1000, 86_400_000)
      .chain((unit) => cells(anyTime(unit)))
      .map((values) => ({ name, type: 'date', labels: [], values })),
    coded((labels) => ({ type: 'nominal', labels })),
    coded((texts) => ({ type: 'string', labels: [], texts: poolTexts(texts) })),
  );
}

export function anyTable(text = anyText, name = text) {
  const weights = (count) => fc.array(fc.constantFrom(1, 0, 2.5, 1e-7), { minLength: count, maxLength: count });
  return fc.tuple(fc.uniqueArray(name, { minLength: 1, maxLength: 5 }), fc.nat(60)).chain(([names, rowCount]) =>
    fc.record({
      name: text.map((title) => title || 'table'),
      rowCount: fc.constant(rowCount),
      columns: fc.tuple(...names.map((column) => anyColumn(column, rowCount, text))),
      weights: fc.option(
        weights(rowCount).map((list) => Float64Array.from(list)),
        { freq: 2 },
      ),
    }),
  );
}
