/** An undirected, weighted graph from each row's neighbours. Two rows are joined if either is a neighbour of the other. */
import type { Engine } from '../kernels/engine.ts';
import type { Neighbours } from './kd-tree.ts';

/** Fixed by app/kernels/assembly/edges.ts. */
const ROWS_PER_BLOCK = 256;

/** Node i has the edges from starts[i] up to starts[i + 1]. Each edge is listed at both of its ends. */
export interface Graph {
  readonly nodeCount: number;
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float32Array;
}

/** The peak memory of making a graph, and the graph, for each neighbour of each row. */
export const BYTES_PER_EDGE = 36;

/** Only a single row has no neighbours. */
const rowCountOf = ({ count, rows }: Neighbours) => (count === 0 ? 1 : rows.length / count);
const blocksOf = (neighbours: Neighbours) => Math.ceil(rowCountOf(neighbours) / ROWS_PER_BLOCK);

/** An edge that both ends name weighs a + b − ab. A node's own neighbours come first. */
function undirected(engine: Engine, neighbours: Neighbours, directed: Float32Array): Graph {
  const { arena } = engine;
  const { count } = neighbours;
  const nodeCount = rowCountOf(neighbours);
  const rows = arena.copyIntegers(neighbours.rows);
  const returns = arena.unclearedIntegers(rows.length);
  engine.blocks('returningEdges', blocksOf(neighbours), rows, nodeCount, count, returns);
  const starts = arena.integers(nodeCount + 1);
  const edgeCount = engine.call('edgeStarts', rows, nodeCount, count, returns, starts);
  const [targets, weights] = [arena.unclearedIntegers(edgeCount), arena.unclearedSingles(edgeCount)];
  const ends = arena.copyIntegers(starts.subarray(1));
  engine.call('uniteEdges', rows, nodeCount, count, returns, directed, starts, ends, targets, weights);
  return { nodeCount, starts: starts.slice(), targets: targets.slice(), weights: weights.slice() };
}

/** How firmly each neighbour belongs to its row, in the arena. The nearest weighs 1, and all log₂(count + 1) together. */
export function memberships(engine: Engine, neighbours: Neighbours): Float32Array {
  const { count, distances } = neighbours;
  const weights = engine.arena.unclearedSingles(distances.length);
  engine.arena.scope(() => {
    const staged = engine.arena.copyFloats(distances);
    const total = Math.log2(count + 1);
    engine.blocks('memberships', blocksOf(neighbours), staged, rowCountOf(neighbours), count, total, weights);
  });
  return weights;
}

/** The fuzzy union of the rows' neighbourhoods (McInnes, Healy and Melville, 2018). */
export function fuzzyGraph(engine: Engine, neighbours: Neighbours): Graph {
  return engine.arena.scope(() => undirected(engine, neighbours, memberships(engine, neighbours)));
}
