/** The two phases of the Leiden algorithm that move nodes. The labels and the parts lie in the kernels' memory. */
import type { Random } from '../../data/random.ts';
import { rowRange, shuffle } from '../../data/sampling.ts';
import type { Engine } from '../../kernels/engine.ts';
import { struct } from '../../kernels/struct.ts';
import { inCalls, NODES_PER_CALL, type Network } from './network.ts';

export interface Search {
  readonly engine: Engine;
  /** The resolution over the sum of all degrees. */
  readonly penalty: number;
  readonly random: Random;
}

/** Moves nodes to their best communities, in place. A node is visited again only after a neighbour has moved. */
export function moveNodes({ nodeCount, header }: Network, labels: Int32Array, { engine, penalty, random }: Search) {
  const { arena } = engine;
  arena.scope(() => {
    const queue = arena.unclearedIntegers(nodeCount + 1);
    queue.set(shuffle(rowRange(nodeCount), random));
    const moving = struct(arena, {
      network: header,
      labels,
      totals: arena.floats(nodeCount),
      sizes: arena.integers(nodeCount),
      unused: arena.unclearedIntegers(nodeCount),
      unusedCount: 0,
      queue,
      head: 0,
      waiting: nodeCount,
      queued: arena.bytes(nodeCount).fill(1),
    });
    engine.call('beginMoving', moving);
    for (let waiting = nodeCount; waiting > 0;) waiting = engine.call('moveNodes', moving, penalty, NODES_PER_CALL);
  });
}

/**
 * Divides each community into connected parts, each named after its first node. A node that is still alone joins the
 * part that gains most, provided that both are well connected to the rest of their community.
 */
export function refine({ nodeCount, header }: Network, labels: Int32Array, search: Search): Int32Array {
  const { engine, penalty, random } = search;
  const { arena } = engine;
  const parts = arena.unclearedIntegers(nodeCount);
  arena.scope(() => {
    const refining = struct(arena, {
      network: header,
      labels,
      wholes: arena.floats(nodeCount),
      parts,
      totals: arena.unclearedFloats(nodeCount),
      outward: arena.unclearedFloats(nodeCount),
      joined: arena.bytes(nodeCount),
      order: arena.copyIntegers(shuffle(rowRange(nodeCount), random)),
    });
    inCalls(nodeCount, (first, end) => engine.call('beginRefining', refining, first, end));
    inCalls(nodeCount, (first, end) => engine.call('refineNodes', refining, penalty, first, end));
  });
  return parts;
}
