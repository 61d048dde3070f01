/** Spanning trees from the links of a neighbour graph alone. */
import { DisjointSets } from './disjoint-sets.ts';
import type { Neighbours } from './kd-tree.ts';
import type { Edges } from './spanning-tree.ts';

/** A number whose high bits are a length in single precision has room for this many links in its low ones. */
const MOST_LINKS = 2 ** 22;

/** Kruskal's tree by mutual reachability, shortest edge first. Parts that no link joins are joined last. */
export function linkTree({ count, rows, distances }: Neighbours, core: number): Edges {
  if (rows.length > MOST_LINKS) throw new RangeError(`${rows.length} links are too many to sort.`);
  const rowCount = rows.length / count;
  const coreOf = (row: number) => distances[row * count + core - 1];
  const reachOf = (link: number) => Math.max(distances[link], coreOf(Math.floor(link / count)), coreOf(rows[link]));
  const reaches = new Float32Array(rows.length);
  const [bits, keys] = [new Int32Array(reaches.buffer), new Float64Array(rows.length)];
  for (let link = 0; link < rows.length; link++) {
    reaches[link] = reachOf(link);
    keys[link] = bits[link] * MOST_LINKS + link;
  }
  const [from, to, lengths]: number[][] = [[], [], []];
  const sets = new DisjointSets(rowCount);
  const join = (first: number, second: number, length: number) => {
    if (!sets.join(first, second)) return;
    from.push(first);
    to.push(second);
    lengths.push(length);
  };
  for (const key of keys.sort()) {
    const link = key - Math.floor(key / MOST_LINKS) * MOST_LINKS;
    join(Math.floor(link / count), rows[link], reaches[link]);
  }
  const far = 2 * (lengths.at(-1) || 1);
  for (let row = 1; row < rowCount; row++) join(0, row, far);
  return { from: Int32Array.from(from), to: Int32Array.from(to), lengths: Float64Array.from(lengths) };
}
