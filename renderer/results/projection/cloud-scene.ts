/** A cloud of points in three dimensions, as flat shapes that a canvas and an SVG file both draw. */
import type { PlacedAxis } from '../../../app/api.ts';

export interface Turn {
  /** About the vertical, and then towards the viewer, in radians. */
  readonly yaw: number;
  readonly pitch: number;
}

export interface Scene {
  readonly lines: readonly { x1: number; y1: number; x2: number; y2: number; strong: boolean }[];
  readonly labels: readonly { x: number; y: number; text: string }[];
  /** Points from the farthest to the nearest. The other arrays are by point. */
  readonly order: Int32Array;
  readonly xs: Float32Array;
  readonly ys: Float32Array;
  /** From −1, the farthest, to 1. */
  readonly depths: Float32Array;
}

type Vector = readonly number[];

/** No side of the box is thinner than this share of the longest, so that a weak component can still be seen. */
const THINNEST = 0.35;
const EYE_DISTANCE = 6;
const MARGIN = 4;

/** The points in a box around the origin, whose longest side runs from −1 to 1. */
export function boxed(axes: readonly PlacedAxis[]) {
  const extents = axes.map(({ values }) => {
    const low = values.reduce((least, value) => Math.min(least, value), Infinity);
    return { low, span: values.reduce((most, value) => Math.max(most, value - low), 0) || 1 };
  });
  const longest = Math.max(...extents.map(({ span }) => span));
  const halves = extents.map(({ span }) => Math.max(THINNEST, span / longest));
  const places = extents.map(({ low, span }, axis) =>
    axes[axis].values.map((value) => halves[axis] * ((2 * (value - low)) / span - 1)),
  );
  return { titles: axes.map(({ title }) => title), halves, places };
}

/** The twelve edges of a box. The three that leave its lowest corner are its axes. */
function edges(halves: Vector) {
  return [0, 1, 2].flatMap((axis) =>
    [0, 1, 2, 3].map((corner) => {
      const signs = [corner & 1 ? 1 : -1, corner & 2 ? 1 : -1];
      const end = (sign: number) => signs.toSpliced(axis, 0, sign).map((each, index) => each * halves[index]);
      return { axis, from: end(-1), to: end(1), beyond: end(1 + 0.3 / halves[axis]), strong: corner === 0 };
    }),
  );
}

export function cloudScene(
  { titles, halves, places }: ReturnType<typeof boxed>,
  { yaw, pitch }: Turn,
  size: { width: number; height: number },
): Scene {
  const radius = Math.hypot(...halves);
  const scale = (Math.min(size.width, size.height) / 2 - MARGIN) / radius;
  const [cosYaw, sinYaw, cosPitch, sinPitch] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  const project = ([x, y, z]: Vector) => {
    const forward = z * cosYaw - x * sinYaw;
    const depth = (y * sinPitch + forward * cosPitch) / radius;
    const near = (scale * EYE_DISTANCE) / (EYE_DISTANCE - depth);
    return [
      size.width / 2 + near * (x * cosYaw + z * sinYaw),
      size.height / 2 - near * (y * cosPitch - forward * sinPitch),
      depth,
    ];
  };

  const count = places[0].length;
  const [xs, ys, depths] = [0, 1, 2].map(() => new Float32Array(count));
  for (let point = 0; point < count; point++) {
    [xs[point], ys[point], depths[point]] = project([places[0][point], places[1][point], places[2][point]]);
  }
  const box = edges(halves);
  return {
    ...{ xs, ys, depths },
    order: Int32Array.from(xs.keys()).sort((first, second) => depths[first] - depths[second]),
    lines: box.map(({ from, to, strong }) => {
      const [[x1, y1], [x2, y2]] = [project(from), project(to)];
      return { x1, y1, x2, y2, strong };
    }),
    labels: box
      .filter(({ strong }) => strong)
      .map(({ axis, beyond }) => {
        const [x, y] = project(beyond);
        const inside = (place: number, margin: number, length: number) =>
          Math.max(margin, Math.min(length - margin, place));
        return { x: inside(x, 36, size.width), y: inside(y, 8, size.height), text: titles[axis] };
      }),
  };
}

/** The nearest point within `reach` pixels of a place, or −1. */
export function pointAt({ order, xs, ys }: Scene, [x, y]: Vector, reach: number): number {
  return order.findLast((point) => Math.hypot(xs[point] - x, ys[point] - y) <= reach) ?? -1;
}
