/**
 * The minimum spanning tree under mutual reachability, max(core(a), core(b), distance(a, b)), by Borůvka's algorithm
 * over a kd-tree. A row's nearest foreign row is remembered between rounds, and searched again only once the two
 * are in one component.
 */
import { rowRange } from '../data/sampling.ts';
import { struct } from '../kernels/struct.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { LEAF, type KdTree } from './kd-tree.ts';

/** Edges between rows, in no order. */
export interface Edges {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly lengths: Float64Array;
}

/** Gives each node the `combine` of the values at its positions. */
function summariseNodes<Values extends Int32Array | Float64Array>(
  tree: KdTree,
  values: Values,
  nodes: Values,
  combine: (first: number, second: number) => number,
): void {
  const visit = (node: number, first: number, end: number): number => {
    const middle = (first + end) >> 1;
    if (end - first > 1) {
      return (nodes[node] = combine(visit(2 * node + 1, first, middle), visit(2 * node + 2, middle, end)));
    }
    let value = values[first * LEAF];
    const stop = Math.min(end * LEAF, values.length);
    for (let position = first * LEAF + 1; position < stop; position++) value = combine(value, values[position]);
    return (nodes[node] = value);
  };
  visit(0, 0, tree.leafCount);
}

/** The arrays of `Forest` in app/kernels/assembly/density.ts, in its order. */
function plantForest(tree: KdTree, coreDistances: Float64Array) {
  const { arena } = tree.engine;
  const { rows } = tree.points;
  const cores = arena.floats(rows);
  for (let position = 0; position < rows; position++) cores[position] = coreDistances[tree.order[position]] ** 2;
  const nodeCores = arena.floats(tree.nodeCount);
  summariseNodes(tree, cores, nodeCores, Math.min);
  return {
    cores,
    components: arena.copyIntegers(rowRange(rows)),
    targets: arena.integers(rows).fill(-1),
    reaches: arena.copyFloats(cores),
    bounds: arena.floats(rows),
    nodeCores,
    nodeComponents: arena.integers(tree.nodeCount),
  };
}

/** Forgets the edges that now lie inside a component. Notes the shortest of the rest, and where it starts. */
function findShortestEdges(forest: ReturnType<typeof plantForest>, starts: Int32Array): void {
  const { components, targets, reaches, bounds } = forest;
  bounds.fill(Infinity);
  starts.fill(-1);
  for (let position = 0; position < components.length; position++) {
    const component = components[position];
    if (targets[position] < 0) continue;
    if (components[targets[position]] === component) targets[position] = -1;
    else if (reaches[position] < bounds[component]) {
      bounds[component] = reaches[position];
      starts[component] = position;
    }
  }
}

/** `coreDistances` is by row. */
export function spanningTree(tree: KdTree, coreDistances: Float64Array, onProgress?: (share: number) => void): Edges {
  const { engine, order, points } = tree;
  const edgeCount = points.rows - 1;
  const edges = {
    from: new Int32Array(edgeCount),
    to: new Int32Array(edgeCount),
    lengths: new Float64Array(edgeCount),
  };
  engine.arena.scope(() => {
    const forest = plantForest(tree, coreDistances);
    const { components, targets, reaches } = forest;
    const state = struct(engine.arena, forest);
    const { blockCount, scratch } = tree.blocksFor(points.rows);
    const sets = new DisjointSets(points.rows);
    const starts = new Int32Array(points.rows);
    for (let found = 0; found < edgeCount;) {
      onProgress?.(1 - Math.log(points.rows - found) / Math.log(points.rows));
      summariseNodes(tree, components, forest.nodeComponents, (first, second) => (first === second ? first : -1));
      findShortestEdges(forest, starts);
      engine.blocks('nearestForeign', blockCount, tree.header, state, points.values, scratch);
      findShortestEdges(forest, starts);
      const before = found;
      for (const start of starts) {
        if (start < 0 || !sets.join(start, targets[start])) continue;
        edges.from[found] = order[start];
        edges.to[found] = order[targets[start]];
        edges.lengths[found++] = Math.sqrt(reaches[start]);
      }
      if (found === before) throw new Error('The distances between the rows are too large to compute.');
      for (let position = 0; position < points.rows; position++) components[position] = sets.find(position);
    }
  });
  return edges;
}
