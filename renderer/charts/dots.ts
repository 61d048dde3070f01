/** Paints a crowd of small squares straight into pixels. A canvas takes ten times as long to fill them one by one. */
import type { Range } from '../../app/api.ts';

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, as in an ImageData. */
  readonly data: Uint8ClampedArray;
}

export interface Dots {
  /** By axis: every point's place, and what is in view. */
  readonly places: readonly Float64Array[];
  readonly ranges: readonly Range[];
  /** In pixels. The view leaves `margin` free on each side, for the dots that lie on its edge. */
  readonly side: number;
  readonly margin: number;
}

/** Red, green and blue up to 255, and alpha up to 1. */
export type Ink = readonly number[];

/** A pixel that is partly covered takes that share of the ink. */
function paintSquare({ width, data }: Pixels, left: number, top: number, side: number, ink: Ink): void {
  for (let row = Math.floor(top); row < top + side; row++) {
    const strength = ink[3] * (Math.min(row + 1, top + side) - Math.max(row, top));
    for (let column = Math.floor(left); column < left + side; column++) {
      const alpha = strength * (Math.min(column + 1, left + side) - Math.max(column, left));
      const at = 4 * (row * width + column);
      const total = alpha + (data[at + 3] / 255) * (1 - alpha);
      const share = alpha / total;
      data[at] += share * (ink[0] - data[at]);
      data[at + 1] += share * (ink[1] - data[at + 1]);
      data[at + 2] += share * (ink[2] - data[at + 2]);
      data[at + 3] = 255 * total;
    }
  }
}

/** Paints those of `points` that are in view, over what is there. */
export function paintDots(pixels: Pixels, { places, ranges, side, margin }: Dots, points: readonly number[], ink: Ink) {
  const [xs, ys] = places;
  const [[left, right], [bottom, top]] = ranges;
  const [width, height] = [pixels.width - 2 * margin, pixels.height - 2 * margin];
  const corner = margin - side / 2;
  for (let index = 0; index < points.length; index++) {
    const across = (xs[points[index]] - left) / (right - left);
    const down = (top - ys[points[index]]) / (top - bottom);
    if (!(across >= 0 && across <= 1 && down >= 0 && down <= 1)) continue;
    paintSquare(pixels, corner + across * width, corner + down * height, side, ink);
  }
}
