/** What is drawn along one side of a dendrogram or a heat map: a tree, colour bars and labels. */
import type { DrawnTree } from '../../../app/api.ts';
import { textWidth } from '../../charts/measure.ts';
import { useTheme } from '../../ui/index.ts';
import type { Bar } from './bars.ts';
import { fitted, round, TEXT_SIZE, type Mark } from './scene.ts';

/** The places that are in view, from the first up to the end. */
export type Span = readonly [first: number, end: number];

/** A side lies along x, or with `down` along y. Depths are pixels on the other axis. */
export interface Side {
  readonly span: Span;
  readonly start: number;
  readonly length: number;
  readonly down: boolean;
}

export const BAR = 11;
export const BAR_STEP = BAR + 3;
const SMALLEST_TEXT = 8;

export const pitchOf = ({ span, length }: Side) => length / (span[1] - span[0]);
export const pixelOf = (side: Side, place: number) => side.start + (place - side.span[0]) * pitchOf(side);
export const placeAt = (side: Side, pixel: number) => side.span[0] + (pixel - side.start) / pitchOf(side);

/** Leaves stand at depth `foot`, and the greatest height that is drawn at `top`. */
export interface Depths {
  readonly foot: number;
  readonly top: number;
  readonly height: number;
}

export const depthOf = ({ foot, top, height }: Depths, at: number) =>
  foot + (top - foot) * Math.min(1, at / (height || 1));

/** The height of the lowest merge that spans all that is in view. */
export function heightOver({ heights, firsts, ends }: DrawnTree, [first, end]: Span): number {
  return heights.find((_, merge) => firsts[merge] <= first && ends[merge] >= end) ?? 0;
}

/** A path for each colour. A branch that is narrower than a pixel is one line. */
export function treeMarks(tree: DrawnTree, side: Side, depths: Depths, colourOf: (node: number) => string): Mark[] {
  const { children, heights, places, firsts, ends } = tree;
  const count = heights.length + 1;
  const [first, end] = side.span;
  const paths = new Map<string, string>();
  const point = (place: number, height: number) => {
    const pair = [round(pixelOf(side, Math.min(end, Math.max(first, place)))), round(depthOf(depths, height))];
    return (side.down ? pair.reverse() : pair).join(' ');
  };
  const draw = (node: number, from: string, to: string) =>
    paths.set(colourOf(node), `${paths.get(colourOf(node)) ?? ''}M${from}L${to}`);
  const placeOf = (node: number) => (node < count ? node + 0.5 : places[node - count]);
  const isOpen = (node: number) => node >= count && (ends[node - count] - firsts[node - count]) * pitchOf(side) >= 1.5;

  for (const waiting = count > 1 ? [2 * count - 2] : []; waiting.length > 0;) {
    const [node] = waiting.splice(-1);
    const merge = node - count;
    if (ends[merge] <= first || firsts[merge] >= end) continue;
    const pair = [children[2 * merge], children[2 * merge + 1]];
    const [height, shown] = [heights[merge], heights[merge] <= depths.height];
    if (shown) draw(node, point(placeOf(pair[0]), height), point(placeOf(pair[1]), height));
    for (const child of pair) {
      const [place, open] = [placeOf(child), isOpen(child)];
      if (open) waiting.push(child);
      if (place > first && place < end)
        draw(child, point(place, height), point(place, open ? heights[child - count] : 0));
    }
  }
  return [...paths].map(([colour, path]) => ({ kind: 'path', path, colour, width: pitchOf(side) > 8 ? 1.5 : 1 }));
}

/** Neighbours of one colour are one rectangle. Where many share a pixel, one of them stands for it. */
export function barMarks({ colourAt }: Bar, side: Side, depth: number): Mark[] {
  const [first, end] = side.span;
  const step = Math.max(1, Math.floor(0.5 / pitchOf(side)));
  const marks: Mark[] = [];
  for (let from = first, to = first; from < end; from = to) {
    const colour = colourAt(from);
    while (to < end && colourAt(to) === colour) to = Math.min(end, to + step);
    const along = pixelOf(side, from);
    const length = Math.min(pixelOf(side, to) + 0.5, side.start + side.length) - along;
    const box = side.down
      ? { x: depth, y: along, width: BAR, height: length }
      : { x: along, y: depth, width: length, height: BAR };
    marks.push({ kind: 'rect', colour, ...box });
  }
  return marks;
}

/** Names along a side, and those of them that a search has found. */
export interface Labels {
  readonly textAt: (place: number) => string;
  readonly found: readonly number[];
}

/** Every place in view if there is room for them all, and else the found ones that have room. */
function labelled({ found }: Labels, side: Side): number[] {
  const [first, end] = side.span;
  if (pitchOf(side) >= SMALLEST_TEXT) return Array.from({ length: end - first }, (_, index) => first + index);
  let last = -Infinity;
  return found
    .filter((place) => place >= first && place < end)
    .sort((one, other) => one - other)
    .filter((place) => (place - last) * pitchOf(side) > TEXT_SIZE && (last = place) >= 0);
}

/** How much depth the labels want, up to `most`, and whether they must stand upright for it. */
export function labelRoom(labels: Labels, side: Side, most: number): { depth: number; upright: boolean } {
  const widest = labelled(labels, side).reduce(
    (width, place) => Math.max(width, textWidth(labels.textAt(place), TEXT_SIZE)),
    0,
  );
  if (widest === 0) return { depth: 0, upright: false };
  if (!side.down && widest + 8 <= pitchOf(side)) return { depth: TEXT_SIZE + 8, upright: false };
  return { depth: Math.min(most, Math.ceil(widest) + 8), upright: !side.down };
}

export function labelMarks(
  labels: Labels,
  side: Side,
  from: number,
  { depth, upright }: ReturnType<typeof labelRoom>,
): Mark[] {
  const { text: ink, accent } = useTheme().colours.value;
  const found = new Set(labels.found);
  const size = pitchOf(side) >= SMALLEST_TEXT ? Math.min(TEXT_SIZE, Math.floor(pitchOf(side))) : TEXT_SIZE;
  return labelled(labels, side).map((place) => {
    const along = pixelOf(side, place + 0.5);
    const style = { kind: 'text', size, colour: found.has(place) ? accent : ink } as const;
    if (!side.down && !upright)
      return { ...style, text: labels.textAt(place), x: along, y: from + 11, anchor: 'middle' };
    const text = fitted(labels.textAt(place), depth - 6, size);
    return side.down
      ? { ...style, text, x: from + 5, y: along }
      : { ...style, text, x: along, y: from + 5, anchor: 'end', upright };
  });
}
