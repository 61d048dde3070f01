/** A merge tree laid along a line, so that no branches cross. */
import type { Merges } from '../../neighbours/merges/joins.ts';

/** Its leaves are numbered by their place on the line. Leaf i lies from i to i + 1. */
export interface DrawnTree extends Merges {
  /** For each merge, where its stem stands, and the leaves under it: from `firsts` up to `ends`. */
  readonly places: Float64Array;
  readonly firsts: Int32Array;
  readonly ends: Int32Array;
}

/** `order` gives the row at each place. */
export function layOutTree({ children, heights }: Merges): { tree: DrawnTree; order: Int32Array } {
  const count = heights.length + 1;
  const sizes = new Int32Array(2 * count - 1).fill(1);
  heights.forEach((_, merge) => (sizes[count + merge] = sizes[children[2 * merge]] + sizes[children[2 * merge + 1]]));
  const starts = new Int32Array(sizes.length);
  for (let merge = count - 2; merge >= 0; merge--) {
    starts[children[2 * merge]] = starts[count + merge];
    starts[children[2 * merge + 1]] = starts[count + merge] + sizes[children[2 * merge]];
  }
  const order = new Int32Array(count);
  for (let row = 0; row < count; row++) order[starts[row]] = row;
  const places = new Float64Array(count - 1);
  const placeOf = (node: number) => (node < count ? starts[node] + 0.5 : places[node - count]);
  places.forEach((_, merge) => (places[merge] = (placeOf(children[2 * merge]) + placeOf(children[2 * merge + 1])) / 2));
  const firsts = starts.slice(count);
  const ends = firsts.map((first, merge) => first + sizes[count + merge]);
  const renumbered = children.map((node) => (node < count ? starts[node] : node));
  return { tree: { children: renumbered, heights, places, firsts, ends }, order };
}
