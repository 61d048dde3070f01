import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reactive } from 'vue';
import { decode, decodeReply, encode, encodeReply } from '../../../app/bridge/wire.ts';

const carry = (value) => decode(encode(value));

test('any plain value comes back as it went', () => {
  const marked = fc.string().map((text) => `\u0000${text}`);
  const number = fc.double().filter((value) => !Object.is(value, -0));
  const leaf = fc.oneof(number, marked, fc.string({ unit: 'binary' }), fc.boolean(), fc.constant(null));
  const arrays = fc.oneof(fc.float64Array(), fc.float32Array(), fc.int32Array(), fc.uint8Array(), fc.uint16Array());
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, arrays, fc.array(tie('value')), fc.dictionary(fc.string(), tie('value'))),
  }));
  const property = fc.property(value, (message) => void expect(carry(message)).toEqual(message));
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('text that looks like an encoded value stays text', () => {
  const texts = ['\u0000number NaN', '\u0000Uint8Array 3', '\u0000\u0000', '\u0000'];
  expect(carry(texts)).toEqual(texts);
});

test('a typed array travels as its own bytes, and no more', () => {
  const shared = new Float64Array(new SharedArrayBuffer(80_000)).map((_, index) => index / 3);
  const part = shared.subarray(10, 1010);
  expect(encode({ part }).length).toBeLessThan(8050);
  expect(carry({ part })).toEqual({ part });
});

test('reactive proxies and Node buffers travel as plain values', () => {
  const request = reactive({ roles: { ignored: [1, 2] }, rows: Int32Array.of(7), bytes: Buffer.from('ab') });
  expect(carry(request)).toEqual({ roles: { ignored: [1, 2] }, rows: Int32Array.of(7), bytes: Uint8Array.of(97, 98) });
});

test('a message that is cut short is refused', () => {
  expect(() => decode(encode([Int32Array.of(1, 2)]).slice(0, -4))).toThrow('damaged');
});

test('a failure travels as its message', async () => {
  const reply = await encodeReply(() => Promise.reject(new Error('No such run.')));
  expect(() => decodeReply(reply)).toThrow(/^No such run\.$/);
  expect(decodeReply(await encodeReply(() => ({ error: 0.5 })))).toEqual({ error: 0.5 });
});
