import { expect, test } from 'vitest';
import { CLUSTER_COLOURS, colourAt, linearChannels, NOISE_COLOUR } from '../../../renderer/ui/palette.ts';

/** Machado, Oliveira and Fernandes (2009), at full severity. */
const SIGHTS = {
  normal: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritanopia: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
};
const TO_CONES = [0.412221, 0.536333, 0.051446, 0.211903, 0.6807, 0.107397, 0.088302, 0.281719, 0.629979];
const TO_OKLAB = [0.210454, 0.793618, -0.004072, 1.977998, -2.428592, 0.450594, 0.025904, 0.782772, -0.808676];
/** About the least difference in Oklab that can be seen. */
const NOTICEABLE = 0.02;

const times = (matrix, [a, b, c]) =>
  [0, 3, 6].map((row) => matrix[row] * a + matrix[row + 1] * b + matrix[row + 2] * c);

function seen(colour, sight) {
  const light = times(SIGHTS[sight], linearChannels(colour)).map((value) => Math.min(1, Math.max(0, value)));
  return times(TO_OKLAB, times(TO_CONES, light).map(Math.cbrt));
}

function closestPair(colours, sight) {
  const points = colours.map((colour) => seen(colour, sight));
  const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
  return Math.min(...points.flatMap((point, index) => points.slice(0, index).map((other) => distance(point, other))));
}

test.each(Object.keys(SIGHTS))('with %s sight, 40 clusters and noise differ, and the first 12 by more', (sight) => {
  expect(CLUSTER_COLOURS).toHaveLength(40);
  expect(closestPair([...CLUSTER_COLOURS, NOISE_COLOUR], sight)).toBeGreaterThan(1.5 * NOTICEABLE);
  expect(closestPair(CLUSTER_COLOURS.slice(0, 12), sight)).toBeGreaterThan((sight === 'normal' ? 8 : 4) * NOTICEABLE);
});

test.each(['#ffffff', '#171c29'])('every cluster stands out from a page of %s', (page) => {
  for (const colour of CLUSTER_COLOURS) expect(closestPair([colour, page], 'normal')).toBeGreaterThan(7 * NOTICEABLE);
});

test('a scale is blended between its stops, and held at its ends', () => {
  const scale = ['#000000', '#ff0000', '#ffffff'];
  expect([-1, 0.25, 0.5, 2, NaN].map((position) => colourAt(scale, position))).toEqual([
    ...['#000000', '#800000', '#ff0000', '#ffffff', '#000000'],
  ]);
});
