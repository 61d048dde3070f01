/** HDBSCAN's clusters, from the links of the neighbour graph. Its noise joins the cluster that it reaches first. */
import type { Engine } from '../../../kernels/engine.ts';
import { dendrogramOf } from '../../../neighbours/dendrogram.ts';
import { DisjointSets } from '../../../neighbours/disjoint-sets.ts';
import type { Neighbours } from '../../../neighbours/kd-tree.ts';
import { linkTree } from '../../../neighbours/link-tree.ts';
import type { Edges } from '../../../neighbours/spanning-tree.ts';
import { condense, selectClusters } from '../../hdbscan/condensed-tree.ts';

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

/** For a small and a large least size of a cluster, with densities from so many neighbours. */
export function gapPartitions(engine: Engine, neighbours: Neighbours, core: number): Int32Array[] {
  const root = Math.sqrt(neighbours.rows.length / neighbours.count);
  const tree = linkTree(engine, neighbours, core);
  const dendrogram = dendrogramOf(tree, null);
  return [root / 2, 2 * root].map((smallest) => {
    const condensed = condense(dendrogram, Math.max(2, smallest), false);
    return withoutNoise(selectClusters(condensed, { method: 'eom', allowRoot: false }).labels, tree);
  });
}
