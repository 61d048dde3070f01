/** Builds the kd-tree of app/kernels/assembly/kd-tree.ts, which finds the same nearest centres as the plain search. */
import type { Engine } from '../../kernels/engine.ts';
import { struct } from '../../kernels/struct.ts';
import type { Rows } from './rows.ts';

/** The subtrees at this depth are the blocks that threads share. */
const BLOCK_DEPTH = 4;

export class KdTree {
  private readonly engine: Engine;
  private readonly struct: Int32Array;
  private readonly owners: Int32Array;
  private readonly answers: Int32Array;
  private readonly depth: number;
  private readonly blockCount: number;

  /** Leaves hold at most `leafSize` rows on average. */
  constructor(engine: Engine, rows: Rows, metric: Int32Array, leafSize: number) {
    const { arena } = engine;
    this.engine = engine;
    this.depth = Math.max(0, Math.ceil(Math.log2(rows.count / leafSize)));
    this.blockCount = 2 ** Math.min(this.depth, BLOCK_DEPTH);
    const firstLeaf = 2 ** this.depth;
    this.owners = arena.integers(2 * firstLeaf);
    this.answers = arena.integers(rows.count);
    this.struct = struct(arena, {
      rows: rows.struct,
      metric,
      points: arena.floats(rows.count * rows.stride),
      origins: arena.integers(rows.count),
      ranges: arena.integers(4 * firstLeaf),
      boxes: arena.floats(4 * firstLeaf * rows.stride),
      owners: this.owners,
      answers: this.answers,
      firstLeaf,
    });
    engine.call('fillTree', this.struct);
    for (let nodes = 1; nodes <= this.blockCount; nodes *= 2) {
      engine.blocks('splitNode', nodes, this.struct, nodes, Number(nodes === this.blockCount));
    }
  }

  /** A search for one partition. The tree remembers its last answers, so it serves one partition at a time. */
  searchFor(partition: Int32Array, clusters: number): () => void {
    const { engine, blockCount } = this;
    const listLength = clusters * (this.depth + 2) + 16;
    const lists = engine.arena.integers(blockCount * listLength);
    this.owners.fill(-1);
    this.answers.fill(-1);
    return () => engine.blocks('searchTree', blockCount, this.struct, partition, blockCount, lists, listLength);
  }
}
