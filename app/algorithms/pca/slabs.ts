/**
 * PCA never copies the whole table. It works through slabs small enough for the cache, which also spares it the page
 * faults of fresh memory: those cost more than its arithmetic.
 */
import type { Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { struct } from '../../kernels/struct.ts';
import { packedLength, type Packed } from '../../linalg/packed.ts';
import { slabThickness, type Slab, type Slabs } from '../../linalg/scatter.ts';
import { readInput } from './coding.ts';
import type { PcaModel } from './model.ts';

const SLAB_CELLS = 2 ** 17;
/** However many inputs there are, a slab has this many rows, so that its products outweigh reading the loadings. */
const FEWEST_ROWS = 64;
/** Inputs in a block, at least, and cells in a block, about. */
const [LEAST_TILE, BLOCK_CELLS] = [8, 8192];

/** The inputs of a table, each as (x − means[i]) / scales[i]. */
export interface Source extends Pick<PcaModel, 'features' | 'coding'> {
  readonly engine: Engine;
  readonly table: Table;
  /** Of each input's cells in the arena, or 0 where they have to be copied in. */
  readonly addresses: Int32Array;
  /** What stands for each input's missing cells. */
  readonly fills: Float64Array;
}

/** Some rows of some inputs. Its `columns` are the inputs. */
export interface TableSlab extends Slab {
  readonly firstInput: number;
  readonly firstRow: number;
  /** Adds the sum of each input's squares to its element of `totals`, which is in the arena and covers all the inputs. */
  addSquares(totals: Float64Array): void;
}

export function sourceOf(engine: Engine, table: Table, model: Pick<PcaModel, 'features' | 'coding'>): Source {
  const { features, coding } = model;
  const addresses = new Int32Array(coding.sources.length);
  const fills = new Float64Array(coding.sources.length);
  for (let input = 0; input < fills.length; input++) {
    const { values } = table.columns[coding.sources[input]];
    if (coding.labels[input] < 0 && engine.arena.holds(values)) addresses[input] = values.byteOffset;
    fills[input] = features[coding.sources[input]].fill;
  }
  return { engine, table, features, coding, addresses, fills };
}

export const isWide = ({ coding, table }: Source) => coding.means.length > table.rowCount;

/** The address of each input's cells in these rows. Those that are not in the arena are copied there. */
function locate(source: Source, firstInput: number, count: number, firstRow: number, length: number): Int32Array {
  const { engine, table, coding, addresses } = source;
  const located = engine.arena.unclearedIntegers(count);
  let copies: Float64Array | undefined;
  for (let index = 0, input = firstInput; index < count; index++, input++) {
    located[index] = addresses[input] + 8 * firstRow;
    if (addresses[input] !== 0) continue;
    copies ??= engine.arena.unclearedFloats(count * length);
    located[index] = copies.byteOffset + 8 * index * length;
    const { values } = table.columns[coding.sources[input]];
    // A wide table has too many columns to make two views for each.
    if (coding.labels[input] < 0 && length === values.length) copies.set(values, index * length);
    else readInput(source, table, input, firstRow, copies.subarray(index * length, (index + 1) * length));
  }
  return located;
}

function cut(source: Source, firstInput: number, columns: number, firstRow: number, rows: number): TableSlab {
  const { engine, coding } = source;
  const { arena } = engine;
  const sources = locate(source, firstInput, columns, firstRow, rows);
  const [fills, origins, scales] = [source.fills, coding.means, coding.scales].map((all) =>
    arena.copyFloats(all.subarray(firstInput, firstInput + columns)),
  );
  const slab = struct(arena, { sources, fills, origins, scales, columns, rows });
  const tile = LEAST_TILE * Math.ceil(BLOCK_CELLS / LEAST_TILE / rows);
  const blockCount = Math.ceil(columns / tile);
  const packed = (kernel: 'packStandardRows' | 'packStandardColumns', count: number, length: number): Packed => {
    const values = arena.unclearedFloats(packedLength({ rows: count, columns: length }));
    engine.blocks(kernel, blockCount, tile, slab, values);
    return { count, length, values };
  };
  return {
    firstInput,
    firstRow,
    rows: () => packed('packStandardRows', rows, columns),
    columns: () => packed('packStandardColumns', columns, rows),
    addSquares: (totals) => engine.blocks('addStandardSquares', blockCount, tile, slab, totals.subarray(firstInput)),
  };
}

/** Visits slabs of some rows and all inputs, or the other way round. What a visit allocates is freed after it. */
export function eachSlab(source: Source, along: 'rows' | 'inputs', visit: (slab: TableSlab) => void): void {
  const [rows, inputs] = [source.table.rowCount, source.coding.means.length];
  const [total, across] = along === 'rows' ? [rows, inputs] : [inputs, rows];
  const thickness = across > total ? Math.max(FEWEST_ROWS, Math.floor(SLAB_CELLS / across)) : slabThickness(across);
  for (let first = 0; first < total; first += thickness) {
    const size = Math.min(thickness, total - first);
    source.engine.arena.scope(() =>
      visit(along === 'rows' ? cut(source, 0, inputs, first, size) : cut(source, first, size, 0, rows)),
    );
  }
}

/** A row for each input, whose scatter is the covariances times n − 1. */
export function inputSlabs(source: Source): Slabs {
  return {
    size: source.coding.means.length,
    length: source.table.rowCount,
    each: (visit) =>
      eachSlab(source, 'rows', (slab) => visit({ rows: slab.columns, columns: slab.rows }, slab.firstRow)),
  };
}

/** A row for each row of the table. Its scatter has the same eigenvalues, apart from zeros. */
export function rowSlabs(source: Source): Slabs {
  return {
    size: source.table.rowCount,
    length: source.coding.means.length,
    each: (visit) => eachSlab(source, 'inputs', (slab) => visit(slab, slab.firstInput)),
  };
}
