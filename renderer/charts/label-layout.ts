/**
 * Places labels so that none covers another, each as near its anchor as the points and lines allow. It is greedy, in
 * the order given, over rings of candidate places (Christensen, Marks and Shieber, 1995). All lengths are pixels.
 */
import type { Place } from './drag.ts';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Segment = readonly [from: Place, to: Place];

export interface WantedLabel {
  readonly anchor: Place;
  readonly width: number;
  readonly height: number;
  /** It may cover points, at a cost. Any other label is left out where it would. */
  readonly needed?: boolean;
  /** It would best lie on its anchor. */
  readonly centred?: boolean;
  /** It stands off, with a leader, even where there is room beside its anchor. */
  readonly led?: boolean;
  /** The direction that it prefers, in radians. */
  readonly towards?: number;
}

export interface PlacedLabel<Label> {
  readonly label: Label;
  readonly box: Box;
  /** Where it is too far from its anchor, or too near another point, to be read without one. */
  readonly leader: Segment | null;
}

export interface Surroundings {
  readonly bounds: Box;
  readonly points: readonly Place[];
  readonly radius: number;
  readonly lines: readonly Segment[];
}

const RINGS = [0, 9, 20, 34, 52, 76, 108];
const ANGLES = Array.from({ length: 16 }, (_, step) => (step * Math.PI) / 8);
const GAP = 3;
/** A label beside its point could be taken for that of another within this distance. */
const DOUBT = 7;
const CELL = 2;
/** As so many pixels further away. */
const COSTS = { doubt: 14, crossing: 40, point: 20, line: 60, turn: 4 };

const grown = ({ x, y, width, height }: Box, by: number): Box => ({
  ...{ x: x - by, y: y - by },
  ...{ width: width + 2 * by, height: height + 2 * by },
});

export function overlaps(first: Box, second: Box): boolean {
  return (
    Math.max(first.x, second.x) < Math.min(first.x + first.width, second.x + second.width) &&
    Math.max(first.y, second.y) < Math.min(first.y + first.height, second.y + second.height)
  );
}

export function holds({ x, y, width, height }: Box, [across, down]: Place): boolean {
  return across >= x && across <= x + width && down >= y && down <= y + height;
}

/** Liang and Barsky's clipping: whether any part of the segment is left. */
export function pierces([from, to]: Segment, { x, y, width, height }: Box): boolean {
  let [enter, leave] = [0, 1];
  for (const [axis, low, high] of [
    [0, x, x + width],
    [1, y, y + height],
  ]) {
    const [first, second] = [low, high].map((side) => (side - from[axis]) / (to[axis] - from[axis] || 1e-9));
    enter = Math.max(enter, Math.min(first, second));
    leave = Math.min(leave, Math.max(first, second));
  }
  return enter < leave;
}

function cross([a, b]: Segment, [c, d]: Segment): boolean {
  const side = (from: Place, to: Place, [x, y]: Place) =>
    (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** Counts the points in a box at once, however many there are, from a table of summed areas. */
export function pointCounter({ bounds, points }: Pick<Surroundings, 'bounds' | 'points'>): (box: Box) => number {
  const [columns, rows] = [bounds.width, bounds.height].map((side) => Math.max(0, Math.ceil(side / CELL)) + 2);
  const column = (x: number) => Math.max(0, Math.min(columns - 2, Math.floor((x - bounds.x) / CELL)));
  const row = (y: number) => Math.max(0, Math.min(rows - 2, Math.floor((y - bounds.y) / CELL)));
  const sums = new Int32Array(columns * rows);
  for (const point of points) if (holds(bounds, point)) sums[(row(point[1]) + 1) * columns + column(point[0]) + 1]++;
  for (let at = columns + 1; at < sums.length; at++) {
    if (at % columns > 0) sums[at] += sums[at - 1] + sums[at - columns] - sums[at - columns - 1];
  }
  return ({ x, y, width, height }) => {
    const [left, right, top, bottom] = [
      column(x),
      column(x + width) + 1,
      row(y) * columns,
      (row(y + height) + 1) * columns,
    ];
    return sums[bottom + right] - sums[bottom + left] - sums[top + right] + sums[top + left];
  };
}

/** The box that touches the place `distance` from the anchor, on its far side. */
function boxAt({ anchor: [x, y], width, height }: WantedLabel, distance: number, angle: number): Box {
  const [across, down] = [Math.cos(angle), Math.sin(angle)];
  const longer = Math.max(Math.abs(across), Math.abs(down));
  const lean = (part: number) => Math.max(-1, Math.min(1, 1.5 * part)) - 1;
  return {
    x: x + (distance * across) / longer + (lean(across) * width) / 2,
    y: y + (distance * down) / longer + (lean(down) * height) / 2,
    ...{ width, height },
  };
}

function leaderTo([x, y]: Place, box: Box, clearance: number): Segment {
  const end: Place = [
    Math.max(box.x, Math.min(box.x + box.width, x)),
    Math.max(box.y, Math.min(box.y + box.height, y)),
  ];
  const share = clearance / (Math.hypot(end[0] - x, end[1] - y) || 1);
  return [[x + share * (end[0] - x), y + share * (end[1] - y)], end];
}

/** Those that find no place are left out. */
export function placeLabels<Label extends WantedLabel>(
  labels: readonly Label[],
  around: Surroundings,
  most = Infinity,
) {
  const { bounds, radius, lines } = around;
  const pointsIn = pointCounter(around);
  const placed: PlacedLabel<Label>[] = [];

  /** What is wrong with a place, beyond its distance. */
  function cost({ label, box, leader }: PlacedLabel<Label>): number {
    if (!holds(bounds, [box.x, box.y]) || !holds(bounds, [box.x + box.width, box.y + box.height])) return Infinity;
    const covered = label.centred ? 0 : pointsIn(grown(box, radius));
    if (covered > 0 && !label.needed) return Infinity;
    let total = COSTS.point * Math.log2(1 + covered) + COSTS.line * lines.filter((line) => pierces(line, box)).length;
    if (!leader && !label.needed && pointsIn(grown(box, radius + DOUBT)) > 1) total += COSTS.doubt;
    for (const other of placed) {
      if (overlaps(grown(box, 1), other.box)) return Infinity;
      if ((other.leader && pierces(other.leader, box)) || (leader && pierces(leader, other.box))) {
        if (!label.needed) return Infinity;
        total += COSTS.line;
      }
      if (leader && other.leader && cross(leader, other.leader)) total += COSTS.crossing;
    }
    return total;
  }

  function bestPlace(label: Label): PlacedLabel<Label> | undefined {
    const { anchor, width, height, towards = 0 } = label;
    const middle = { label, box: { x: anchor[0] - width / 2, y: anchor[1] - height / 2, width, height }, leader: null };
    if (label.centred && cost(middle) < Infinity) return middle;
    let [best, least]: [PlacedLabel<Label> | undefined, number] = [undefined, Infinity];
    for (const ring of RINGS.slice(label.led ? 1 : 0)) {
      for (const angle of ring < least ? ANGLES : []) {
        const box = boxAt(label, radius + GAP + ring, angle);
        const led = ring > 0 || label.centred;
        const candidate = { label, box, leader: led ? leaderTo(anchor, box, label.needed ? 0 : radius + 1) : null };
        const total = ring + COSTS.turn * (1 - Math.cos(angle - towards)) + cost(candidate);
        if (total < least) [best, least] = [candidate, total];
      }
    }
    return best;
  }

  for (const label of labels) {
    const place = placed.length < most && holds(bounds, label.anchor) && bestPlace(label);
    if (place) placed.push(place);
  }
  return placed;
}
