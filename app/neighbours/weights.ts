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

function edgeStarts({ count, rows }: Neighbours, nodeCount: number, returns: Int32Array): Int32Array {
  const starts = new Int32Array(nodeCount + 1);
  for (let edge = 0; edge < rows.length; edge++) if (returns[edge] < 0) starts[rows[edge] + 1]++;
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node] + count;
  return starts;
}

/** An edge that both ends name weighs a + b − ab. */
function undirected(engine: Engine, neighbours: Neighbours, directed: Float32Array): Graph {
  const { count, rows } = neighbours;
  const nodeCount = rowCountOf(neighbours);
  const returns = engine.arena.unclearedIntegers(rows.length);
  engine.blocks('returningEdges', blocksOf(neighbours), engine.arena.copyIntegers(rows), nodeCount, count, returns);
  const starts = edgeStarts(neighbours, nodeCount, returns);
  const targets = new Int32Array(starts[nodeCount]);
  const weights = new Float32Array(targets.length);
  const ends = starts.slice(1);
  for (let node = 0, edge = 0; node < nodeCount; node++) {
    for (let to = starts[node]; to < starts[node] + count; to++, edge++) {
      const weight = directed[edge];
      const back = returns[edge] >= 0 ? directed[returns[edge]] : 0;
      targets[to] = rows[edge];
      weights[to] = weight + back - weight * back;
      if (returns[edge] >= 0) continue;
      const added = --ends[rows[edge]];
      targets[added] = node;
      weights[added] = weight;
    }
  }
  return { nodeCount, starts, targets, weights };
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
