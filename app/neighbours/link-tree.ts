/** Spanning trees from the links of a neighbour graph alone. */
import type { Engine } from '../kernels/engine.ts';
import { sortingSpace, struct } from '../kernels/struct.ts';
import type { Neighbours } from './kd-tree.ts';
import type { Edges } from './spanning-tree.ts';

/** Kruskal's tree by mutual reachability, shortest edge first. Parts that no link joins are joined last. */
export function linkTree(engine: Engine, { count, rows, distances }: Neighbours, core: number): Edges {
  const { arena } = engine;
  const rowCount = rows.length / count;
  return arena.scope(() => {
    const targets = arena.copyIntegers(rows);
    const [reaches, order] = [arena.unclearedSingles(rows.length), arena.unclearedIntegers(rows.length)];
    const scratch = sortingSpace(arena, rows.length);
    engine.call('sortLinks', targets, arena.copyFloats(distances), rowCount, count, core, reaches, order, scratch);
    const [from, to] = [arena.unclearedIntegers(rowCount - 1), arena.unclearedIntegers(rowCount - 1)];
    const lengths = arena.unclearedFloats(rowCount - 1);
    const forest = struct(arena, { parents: arena.unclearedIntegers(rowCount), from, to, lengths, edgeCount: 0 });
    engine.call('joinLinks', forest, targets, rowCount, count, reaches, order);
    return { from: from.slice(), to: to.slice(), lengths: lengths.slice() };
  });
}
