import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentOf, pack, pieces, shared } from '../../../main/store/packing.ts';

const bytesOf = (value) => Buffer.concat(pack(value).parts);

const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.double(),
    fc.string({ unit: 'binary' }),
    fc.constantFrom(null, true, NaN, -0, Infinity, -Infinity),
    fc.float64Array(),
    fc.int32Array(),
    fc.uint8Array(),
    fc.array(tie('value')),
    fc.dictionary(fc.constantFrom('a', 'at', 'length', '$', '$$', '$a'), tie('value'), { noNullPrototype: true }),
  ),
}));

test('any plain value comes back as it was', () => {
  fc.assert(
    fc.property(anyValue, (value) => void expect(shared(value)).toStrictEqual(value)),
    { seed: 1 },
  );
});

test('the pieces of any size add up to the whole', () => {
  fc.assert(
    fc.property(anyValue, fc.integer({ min: 1, max: 200 }), (value, size) => {
      const copies = Array.from(pieces(pack(value), size), (piece) => piece.slice());
      expect(Buffer.concat(copies).equals(bytesOf(value))).toBe(true);
    }),
    { seed: 2 },
  );
});

test('the bytes are those that the manual describes', () => {
  const header = '{"n":{"$":"NaN"},"a":{"$":"i32","at":0,"length":1},"b":{"$":"f64","at":8,"length":1}}';
  const expected = Buffer.alloc(112);
  expected.writeUInt32LE(header.length);
  expected.write(header, 4);
  expected.writeInt32LE(-2, 96);
  expected.writeDoubleLE(1.5, 104);
  expect(bytesOf({ n: NaN, a: Int32Array.of(-2), b: Float64Array.of(1.5) })).toEqual(expected);
});

test('the hash follows the content, and not where it lies', () => {
  const view = Float64Array.of(9, 1, 2).subarray(1);
  expect(contentOf(view).hash).toBe(contentOf(Float64Array.of(1, 2)).hash);
  expect(contentOf(view).hash).not.toBe(contentOf(Float64Array.of(1, 3)).hash);
});
