/**
 * PCA never copies the whole table. It works through slabs small enough for the cache, which also spares it the page
 * faults of fresh memory: those cost more than its arithmetic.
 */
import type { Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { allocateVectors, TILE, tiles, vectorAt, type Vectors } from '../../linalg/products.ts';
import { readInput } from './coding.ts';
import type { PcaModel } from './model.ts';

const SLAB_CELLS = 2 ** 17;
/** However long the other side is, a slab is this thick, so that its products outweigh adding them up. */
const LEAST_THICKNESS = 64;

/** The inputs of a table, each as (x − means[i]) / scales[i]. */
export interface Source extends Pick<PcaModel, 'features' | 'coding'> {
  readonly engine: Engine;
  readonly table: Table;
}

export interface Slab {
  /** A vector for each input. */
  readonly vectors: Vectors;
  /** The sum of each vector's squares. */
  readonly squares: Float64Array;
  readonly firstInput: number;
  readonly firstRow: number;
}

function cut(source: Source, firstInput: number, count: number, firstRow: number, length: number): Slab {
  const { engine, table, coding, features } = source;
  const vectors = allocateVectors(engine, count, length);
  const fills = engine.arena.floats(count);
  const sources = engine.arena.integers(count);
  for (let index = 0; index < count; index++) {
    const input = firstInput + index;
    const { values } = table.columns[coding.sources[input]];
    const plain = coding.labels[input] < 0;
    if (plain && engine.arena.holds(values)) {
      sources[index] = values.byteOffset + 8 * firstRow;
    } else {
      sources[index] = vectors.values.byteOffset + 8 * index * vectors.stride;
      // A wide table has too many columns to make two views for each.
      if (plain && length === values.length) vectors.values.set(values, index * vectors.stride);
      else readInput(source, table, input, firstRow, vectorAt(vectors, index));
    }
    fills[index] = features[coding.sources[input]].fill;
  }
  const [origins, scales] = [coding.means, coding.scales].map((all) =>
    engine.arena.copyFloats(all.subarray(firstInput, firstInput + count)),
  );
  const squares = engine.arena.floats(count);
  engine.blocks(
    'standardiseVectors',
    tiles(count),
    TILE,
    sources,
    vectors.values,
    count,
    length,
    fills,
    origins,
    scales,
    squares,
  );
  return { vectors, squares, firstInput, firstRow };
}

/** Visits slabs of some rows and all inputs, or the other way round. What a visit allocates is freed after it. */
export function eachSlab(source: Source, along: 'rows' | 'inputs', visit: (slab: Slab) => void): void {
  const [rows, inputs] = [source.table.rowCount, source.coding.means.length];
  const [total, across] = along === 'rows' ? [rows, inputs] : [inputs, rows];
  const thickness = Math.max(LEAST_THICKNESS, Math.floor(SLAB_CELLS / across));
  for (let first = 0; first < total; first += thickness) {
    const size = Math.min(thickness, total - first);
    source.engine.arena.scope(() =>
      visit(along === 'rows' ? cut(source, 0, inputs, first, size) : cut(source, first, size, 0, rows)),
    );
  }
}
