/**
 * UMAP's stochastic gradient descent, in an order that threads cannot change: each node samples its own edges, and moves
 * against where the others last were. In the paper both the pull and the push on a node grow with its degree, so giving
 * all nodes equal turns leaves their balance as it is.
 */
import type { Engine } from '../../kernels/engine.ts';
import { struct } from '../../kernels/struct.ts';
import type { Graph } from '../../neighbours/weights.ts';
import type { Curve } from './curve.ts';

// Both are fixed by app/kernels/assembly/layout.ts.
const NODES_PER_BLOCK = 512;
export const SLOTS = 64;
/** In a round, each node is pulled once. Its weights add up to about 6, so this is some 330 of the paper's epochs. */
const ROUNDS = 2000;
/** Nodes see one another's moves after so many rounds. */
const ROUNDS_PER_STEP = 2;

/** Moves the nodes from `start`, which has an x and a y for each. The graph has at least two nodes. */
export function descend(
  engine: Engine,
  graph: Graph,
  start: Float64Array,
  { a, b, seed }: Curve & { seed: number },
  onProgress?: (fraction: number) => void,
): Float64Array {
  const { arena } = engine;
  const { nodeCount, starts, targets, weights } = graph;
  const padded = 4 * Math.ceil(nodeCount / 4);
  const blockCount = Math.ceil(nodeCount / NODES_PER_BLOCK);
  return arena.scope(() => {
    const header = struct(arena, { nodeCount, padded, slots: arena.integers(SLOTS * padded), seed });
    const edges = [arena.copyIntegers(starts), arena.copyIntegers(targets), arena.copySingles(weights)] as const;
    engine.blocks('fillSlots', blockCount, header, ...edges);
    const length = 2 * (nodeCount + Math.min(padded, NODES_PER_BLOCK));
    let [before, after] = [arena.singles(length), arena.singles(length)];
    before.set(start);
    for (let round = 0; round < ROUNDS; round += ROUNDS_PER_STEP) {
      for (let at = start.length; at < length; at += start.length) before.copyWithin(at, 0, start.length);
      const done = round / ROUNDS;
      // It falls as a square, not evenly, which leaves more rounds for settling among the nearest.
      const rate = (1 - done) ** 2;
      engine.blocks('descend', blockCount, header, before, after, round, round + ROUNDS_PER_STEP, a, b, rate);
      [before, after] = [after, before];
      onProgress?.(done);
    }
    return Float64Array.from(before.subarray(0, start.length));
  });
}
