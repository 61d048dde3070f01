import { expect, test } from 'vitest';
import { decodeModel, encodeModel } from '../../../app/analysis/model-file.ts';
import { farGroups, run } from '../../support/analysis.ts';
import { tableOf } from '../../support/tables.ts';

const { model } = run('kmeans', tableOf(farGroups(20)), { options: { 'keep-missing': true } });
const text = encodeModel(model);

test('the numbers that JSON cannot spell come back', () => {
  const odd = { ...model, overall: { size: 1, centre: Float64Array.of(NaN, -0) } };
  expect(decodeModel(encodeModel(odd), 'm.json')).toEqual(odd);
});

test('a file may be laid out anew, or gain a byte order mark', () => {
  expect(decodeModel(`\uFEFF${JSON.stringify(JSON.parse(text), null, 2)}`, 'm.json')).toEqual(model);
});

test.each([
  ['cut short', text.slice(0, 200), /m.json is damaged: it is cut short/],
  ['changed in one digit', text.replace('"seed":10', '"seed":11'), /m.json is damaged: it has changed/],
  ['without its model', '{"format":"pukeko-model","version":1}', /m.json is damaged/],
  ['of the wrong shape', encodeModel({ ...model, clusters: [] }), /m.json is damaged: clusters/],
  [
    'with a wrong option',
    encodeModel({ ...model, options: { ...model.options, distance: 'far' } }),
    /damaged.*"distance"/,
  ],
  ['without an option', encodeModel({ ...model, options: {} }), /damaged.*"clusters"/],
  ['newer', text.replace('"version":2', '"version":3'), /m.json was saved by a newer version/],
  ['of an unknown algorithm', encodeModel({ ...model, algorithm: 'spectral' }), /newer version.*"spectral"/],
  ['empty', '', /m.json is not a Pukeko model/],
  ['other JSON', '{"version":1}', /m.json is not a Pukeko model/],
  ['null', 'null', /m.json is not a Pukeko model/],
  ['from Weka', '\uFFFD\uFFFD\0\x05sr\0\x12weka.clusterers.EM', /m.json is a Weka model/],
])('a file that is %s is refused', (_, contents, message) => {
  expect(() => decodeModel(contents, 'm.json')).toThrow(message);
});
