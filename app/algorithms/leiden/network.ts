/** A graph as the Leiden algorithm sees it: each node may stand for many rows. It lasts as long as its arena scope. */
import type { Engine } from '../../kernels/engine.ts';
import { struct } from '../../kernels/struct.ts';
import type { Graph } from '../../neighbours/weights.ts';

/** A kernel takes so many nodes at a time. Its optimised code is ready within a few calls, but never within one. */
export const NODES_PER_CALL = 256;

export function inCalls(nodeCount: number, call: (first: number, end: number) => void): void {
  for (let first = 0; first < nodeCount; first += NODES_PER_CALL) {
    call(first, Math.min(nodeCount, first + NODES_PER_CALL));
  }
}

export interface Network extends Graph {
  /** By node: the weight of all edges at its rows, those among them included, which are not listed. */
  readonly degrees: Float64Array;
  readonly header: Int32Array;
}

/** `graph` lies in the arena. The degrees are left at 0. */
function networkOver({ arena }: Engine, { nodeCount, starts, targets, weights }: Graph): Network {
  const fields = { nodeCount, starts, targets, weights, degrees: arena.floats(nodeCount) };
  const tally = { sums: arena.floats(nodeCount), groups: arena.unclearedIntegers(nodeCount + 1) };
  return { ...fields, header: struct(arena, { ...fields, ...tally }) };
}

export function networkOf(engine: Engine, { nodeCount, starts, targets, weights }: Graph): Network {
  const { arena } = engine;
  const network = networkOver(engine, {
    nodeCount,
    starts: arena.copyIntegers(starts),
    targets: arena.copyIntegers(targets),
    weights: arena.copySingles(weights),
  });
  inCalls(nodeCount, (first, end) => engine.call('sumDegrees', network.header, first, end));
  return network;
}

/** Numbers the labels from 0 as they first occur, in place, and returns their count. They must be below their length. */
export function numberLabels(engine: Engine, labels: Int32Array): number {
  const { arena } = engine;
  return arena.scope(() => engine.call('numberLabels', labels, labels.length, arena.integers(labels.length)));
}

/** The network that has a node for each of `nodeCount` parts, and the label that each part has from its nodes. */
export function aggregate(engine: Engine, network: Network, labels: Int32Array, parts: Int32Array, nodeCount: number) {
  const { arena } = engine;
  const room = Math.min(network.starts[network.nodeCount], nodeCount ** 2);
  const coarse = networkOver(engine, {
    nodeCount,
    starts: arena.integers(nodeCount + 1),
    targets: arena.unclearedIntegers(room),
    weights: arena.unclearedSingles(room),
  });
  const partLabels = arena.unclearedIntegers(nodeCount);
  arena.scope(() => {
    const firsts = arena.unclearedIntegers(nodeCount).fill(-1);
    const nexts = arena.unclearedIntegers(network.nodeCount);
    engine.call('chainParts', parts, labels, network.nodeCount, firsts, nexts, partLabels);
    inCalls(nodeCount, (first, end) =>
      engine.call('joinParts', network.header, parts, firsts, nexts, coarse.header, first, end),
    );
  });
  return { coarse, partLabels };
}
