import { expect, test } from 'vitest';
import { formatAlike } from '../../../renderer/compare/figures.ts';

test.each([
  [
    [0.761, 1.08537],
    ['0.761', '1.085'],
  ],
  [
    [88.95, -291.24],
    ['89.0', '−291.2'],
  ],
  [
    [0.5, 0.42917, null],
    ['0.5000', '0.4292', '–'],
  ],
  [
    [6.99811, 6.99849],
    ['6.9981', '6.9985'],
  ],
  [
    [17, 123456],
    ['17', '123,456'],
  ],
  [
    [12345.6, 0.00123],
    ['12,346', '0.0012'],
  ],
  [
    [1, 1 + 1e-12],
    ['1.000', '1.000'],
  ],
])('%j reads as %j', (values, texts) => expect(formatAlike(values)).toEqual(texts));
