import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanNumber } from '../../../app/formats/bytes/numbers.ts';
import { readTable } from '../../../app/formats/read.ts';
import { ReadError } from '../../../app/formats/types.ts';
import { anyTable, anyText } from '../../support/any-table.ts';
import { cellsOf, sourceOf, written } from '../../support/reading.ts';
import { workbookOf } from '../../support/workbooks.ts';

const check = (property, numRuns) => fc.assert(property, { seed: 7, numRuns });
const anyCuts = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });

test('numbers are rounded exactly as the language rounds them', () => {
  const digits = (maxLength) =>
    fc.string({ unit: fc.constantFrom(...'01234567890099'), minLength: 1, maxLength, size: 'max' });
  const spelled = fc.tuple(
    fc.constantFrom('', '-', '+'),
    digits(12),
    digits(16),
    fc.option(fc.integer({ min: -30, max: 30 })),
  );
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
  const anySpelling = fc.oneof(
    spelled.map(([sign, whole, fraction, power]) => `${sign}${whole}.${fraction}${power === null ? '' : `E${power}`}`),
    doubles.map(String),
    fc.integer().map((value) => String(value / 7919)),
    fc.integer().map((value) => (value / 7919).toExponential(18)),
    // Exactly halfway between two doubles, and just beside that.
    fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.constantFrom('5', '50001', '49999')).map((parts) => parts.join('.')),
  );
  const target = new Float64Array(1);
  check(
    fc.property(anySpelling, (text) => {
      const end = scanNumber(Buffer.from(`${text},`), 0, 46, target, 0);
      return end === text.length && Object.is(target[0], Number(text));
    }),
    20_000,
  );
});

test('any table survives ARFF, wherever the input is cut', () => {
  const essence = (table) => ({
    name: table.name,
    columns: table.columns.map(({ name, type, labels }) => ({ name, type, labels })),
    cells: cellsOf(table),
    weights: Array.from({ length: table.rowCount }, (_, row) => table.weights?.[row] ?? 1),
  });
  check(
    fc.property(anyTable(), anyCuts, (table, cuts) => {
      const result = readTable(sourceOf(written(table, 'arff'), 'table.arff', cuts));
      expect(essence(result.table)).toEqual(essence(table));
      expect(result.warnings).toEqual([]);
    }),
    200,
  );
});

test("any table's cells survive CSV, wherever the input is cut", () => {
  // CSV has no types, so a text must not spell a number. The reader also trims and normalises texts.
  const text = fc
    .tuple(fc.constantFrom('q', '=', "'=", '-q', '@', '#', '"', "'"), anyText)
    .map(([first, rest]) => `${first}${rest}q`.normalize('NFC').replace(/[\r\u00a0]/g, ''));
  // A first row of texts that recur below it is taken for data.
  const name = text.map((title) => `${title.replaceAll('\n', '')}n`);
  check(
    fc.property(anyTable(text, name), anyCuts, (table, cuts) => {
      const result = readTable(sourceOf(written(table, 'csv'), 'table.csv', cuts));
      expect(cellsOf(result.table)).toEqual(cellsOf(table));
    }),
    300,
  );
});

const SEEDS = {
  ARFF: `% note\n@relation r\n@attribute x real\n@attribute c {a,'b c'}\n@attribute d date "yyyy-MM-dd"\n@attribute s string
@attribute bag relational\n@attribute f real\n@end bag\n@data\n1.5e2,a,2021-04-03,'it\\'s',"1\\n2",{2}\n{0 ?,1 'b c'}\n`,
  CSV: 'Title;;\nname;x;when\n"a;""b""";1.234,5;13/04/2021\nc;NA;14/04/2021\nTotal;1.234,5;\n',
  xlsx: workbookOf(
    {
      Data: [
        ['x', 'y'],
        [1, 'a'],
      ],
    },
    { level: 0 },
  ),
};

test.each(Object.keys(SEEDS))('mutated %s gives a whole table or a located error', (format) => {
  const insertion = fc.oneof(fc.uint8Array({ maxLength: 3 }), anyText);
  const edits = fc.array(fc.tuple(fc.nat(5000), fc.nat(6), insertion), { minLength: 1, maxLength: 4 });
  const mutate = (bytes, [place, removed, inserted]) => {
    const [at, added] = [place % bytes.length, Buffer.from(inserted)];
    // A zip archive whose length changes is refused before anything in it is read.
    return Buffer.concat([
      bytes.subarray(0, at),
      added,
      bytes.subarray(at + (format === 'xlsx' ? added.length : removed)),
    ]);
  };
  check(
    fc.property(edits, fc.subarray(['missing', 'skip-rows', 'add-labels']), (list, repairs) => {
      const bytes = list.reduce(mutate, Buffer.from(SEEDS[format]));
      try {
        const { table } = readTable(sourceOf(bytes), { repairs });
        const cells = Object.values(cellsOf(table));
        expect(cells.map(({ length }) => length)).toEqual(table.columns.map(() => table.rowCount));
        expect(cells.flat()).not.toContain(undefined);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        const lineCount = bytes.toString('latin1').split(/\r\n|\r|\n/).length;
        for (const { line } of error.failure.problems)
          expect(line >= 1 && (line <= lineCount || format === 'xlsx')).toBe(true);
        expect(error.message).toMatch(/^test(: \S| has \d+ problems?:\n {2}line \d)/);
      }
    }),
    format === 'ARFF' ? 1500 : 500,
  );
});
