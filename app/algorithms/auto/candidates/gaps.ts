/** HDBSCAN's clusters, from the links of the neighbour graph. Its noise joins the cluster that it reaches first. */
import { rowRange } from '../../../data/sampling.ts';
import { dendrogramOf } from '../../../neighbours/dendrogram.ts';
import { DisjointSets } from '../../../neighbours/disjoint-sets.ts';
import type { Neighbours } from '../../../neighbours/kd-tree.ts';
import type { Edges } from '../../../neighbours/spanning-tree.ts';
import { condense, selectClusters } from '../../hdbscan/condensed-tree.ts';

/** Kruskal's tree by mutual reachability, shortest edge first. Parts that no link joins are joined last. */
function reachabilityTree({ count, rows, distances }: Neighbours, core: number): Edges {
  const rowCount = rows.length / count;
  const coreOf = (row: number) => distances[row * count + core - 1];
  const reaches = distances.map((distance, link) =>
    Math.max(distance, coreOf(Math.floor(link / count)), coreOf(rows[link])),
  );
  const order = rowRange(rows.length).sort((first, second) => reaches[first] - reaches[second] || first - second);
  const [from, to, lengths]: number[][] = [[], [], []];
  const sets = new DisjointSets(rowCount);
  const join = (first: number, second: number, length: number) => {
    if (!sets.join(first, second)) return;
    from.push(first);
    to.push(second);
    lengths.push(length);
  };
  for (const link of order) join(Math.floor(link / count), rows[link], reaches[link]);
  const far = 2 * (lengths.at(-1) || 1);
  for (let row = 1; row < rowCount; row++) join(0, row, far);
  return { from: Int32Array.from(from), to: Int32Array.from(to), lengths: Float64Array.from(lengths) };
}

function withoutNoise(labels: Int32Array, { from, to }: Edges): Int32Array {
  const sets = new DisjointSets(labels.length);
  const owners = labels.slice();
  from.forEach((row, edge) => {
    const [first, second] = [owners[sets.find(row)], owners[sets.find(to[edge])]];
    if (first >= 0 && second >= 0) return;
    sets.join(row, to[edge]);
    owners[sets.find(row)] = Math.max(first, second);
  });
  return labels.map((_, row) => Math.max(0, owners[sets.find(row)]));
}

/** A small neighbourhood sees narrow gaps, and a large one sees through noise and thin bridges. */
export function gapPartitions(neighbours: Neighbours): Int32Array[] {
  const { count, rows } = neighbours;
  const root = Math.sqrt(rows.length / count);
  return [...new Set([1, Math.ceil(count / 3), count])].flatMap((core) => {
    const tree = reachabilityTree(neighbours, core);
    const dendrogram = dendrogramOf(tree, null);
    return [root / 2, 2 * root].map((smallest) => {
      const condensed = condense(dendrogram, Math.max(2, smallest), false);
      return withoutNoise(selectClusters(condensed, { method: 'eom', allowRoot: false }).labels, tree);
    });
  });
}
