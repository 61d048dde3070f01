/** Condenses a dendrogram to the splits that leave two large parts, and selects clusters among those parts. */
import type { TreeNode } from '../summary.ts';
import type { Dendrogram } from '../../neighbours/dendrogram.ts';

/** Densities are 1 / distance. */
interface Branch {
  readonly parent: number;
  readonly size: number;
  readonly birth: number;
  death: number;
  /** The excess of mass: the sum over its rows of the density at which they leave it, less `birth`. */
  stability: number;
}

export interface CondensedTree {
  /** Parents come before their children. */
  readonly branches: readonly Branch[];
  /** By row: the last branch that holds it, and the density at which it falls out. */
  readonly homes: Int32Array;
  readonly densities: Float64Array;
}

export interface Selection {
  readonly method: 'eom' | 'leaf';
  readonly allowRoot: boolean;
}

/**
 * A group too small to be a cluster falls out of its branch at once. With `lingering`, each of its rows still counts
 * towards the branch's stability until it is alone, as in R's dbscan package.
 */
export function condense(dendrogram: Dendrogram, smallest: number, lingering: boolean): CondensedTree {
  const { rowCount, left, right, heights, sizes } = dendrogram;
  const root = 2 * rowCount - 2;
  // Identical rows would be infinitely dense. They count as half the shortest distance between other rows.
  const shortest = (heights.find((height) => height > 0) ?? 2) / 2;
  const branches: Branch[] = [{ parent: -1, size: sizes[root], birth: 0, death: 0, stability: 0 }];
  const homes = new Int32Array(root + 1);
  const densities = new Float64Array(root + 1);
  for (let node = root; node >= rowCount; node--) {
    const children = [left[node], right[node]];
    const branch = branches[homes[node]];
    const density = 1 / Math.max(heights[node], shortest);
    const fallen = densities[node] > 0;
    const lasts = (child: number) => heights[node] > 0 && child >= rowCount && sizes[child] >= smallest;
    const splits = !fallen && children.every(lasts);
    for (const child of children) {
      homes[child] = splits ? branches.length : homes[node];
      if (splits) branches.push({ parent: homes[node], size: sizes[child], birth: density, death: 0, stability: 0 });
      else if (fallen) densities[child] = densities[node];
      else if (!lasts(child)) densities[child] = density;
      const leaves = splits || (lingering ? child < rowCount : !fallen && !lasts(child));
      if (leaves) branch.stability += sizes[child] * (density - branch.birth);
    }
    if (!fallen) branch.death = density;
  }
  return { branches, homes: homes.slice(0, rowCount), densities: densities.slice(0, rowCount) };
}

/** Whether each branch is a better choice than the best of the branches within it. */
function preferredBranches(branches: readonly Branch[], { method, allowRoot }: Selection): boolean[] {
  const within = new Float64Array(branches.length);
  const parents = new Set(branches.map(({ parent }) => parent));
  const preferred = branches.map(() => false);
  for (let index = branches.length - 1; index >= (allowRoot ? 0 : 1); index--) {
    const { parent, stability } = branches[index];
    preferred[index] = method === 'leaf' ? !parents.has(index) : stability >= within[index];
    if (parent >= 0) within[parent] += Math.max(stability, within[index]);
  }
  return preferred;
}

/** Clusters are numbered in the order of their first rows. */
export function selectClusters(tree: CondensedTree, selection: Selection): { labels: Int32Array; nodes: TreeNode[] } {
  const { branches, homes } = tree;
  const preferred = preferredBranches(branches, selection);
  const owners = new Int32Array(branches.length);
  branches.forEach(({ parent }, index) => {
    const inherited = parent < 0 ? -1 : owners[parent];
    owners[index] = inherited < 0 && preferred[index] ? index : inherited;
  });
  const clusters = new Int32Array(branches.length).fill(-1);
  let clusterCount = 0;
  const labels = homes.map((home) => {
    const owner = owners[home];
    if (owner >= 0 && clusters[owner] < 0) clusters[owner] = clusterCount++;
    return owner < 0 ? -1 : clusters[owner];
  });
  const nodes = branches.map(({ parent, size, birth, death }, index) => {
    return { parent, size, birth, death, cluster: clusters[index] };
  });
  return { labels, nodes };
}
