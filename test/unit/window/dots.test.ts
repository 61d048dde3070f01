import { expect, test } from 'vitest';
import { paintDots } from '../../../renderer/charts/dots.ts';

const [RED, BLUE] = [
  [255, 0, 0, 1],
  [0, 0, 255, 0.5],
];

/** Eight pixels square, with the view from 0 to 4 in the middle four. */
function picture(xs: number[], ys: number[], side: number) {
  const pixels = { width: 8, height: 8, data: new Uint8ClampedArray(4 * 64) };
  const range = [0, 4] as const;
  const dots = { places: [Float64Array.from(xs), Float64Array.from(ys)], ranges: [range, range], side, margin: 2 };
  return {
    paint: (points: number[], ink: number[]) => paintDots(pixels, dots, points, ink),
    at: (column: number, row: number) => [...pixels.data.subarray(4 * (8 * row + column)).subarray(0, 4)],
    covered: () => pixels.data.reduce((total, value, at) => total + (at % 4 === 3 ? value / 255 : 0), 0),
  };
}

test('a dot inks each pixel as far as it covers it, with y running upwards', () => {
  const { paint, at, covered } = picture([0.5], [3.5], 2);
  paint([0], RED);
  expect([at(2, 2), at(3, 2), at(3, 3), at(4, 2)]).toEqual([
    [255, 0, 0, 255],
    [255, 0, 0, 128],
    [255, 0, 0, 64],
    [0, 0, 0, 0],
  ]);
  expect(covered()).toBeCloseTo(4, 1);
});

test('a faint dot keeps its colour on the empty page, and mixes with one beneath it', () => {
  const { paint, at } = picture([0.5, 2.5], [3.5, 3.5], 1);
  paint([0], RED);
  paint([0, 1], BLUE);
  expect([at(2, 2), at(4, 2)]).toEqual([
    [128, 0, 128, 255],
    [0, 0, 255, 128],
  ]);
});

test('a dot on the edge of the view is whole, and one beyond it or without a place is left out', () => {
  const { paint, covered } = picture([4, 4.1, 1, NaN], [0, 1, -0.1, 1], 2);
  paint([0, 1, 2, 3], RED);
  expect(covered()).toBe(4);
});
