/** Searches that scan only the cells nearest to a query. They last as long as their arena scope. */
import { rowRange } from '../data/sampling.ts';
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { Catalogue, stageRows } from './catalogue.ts';
import type { Neighbours } from './kd-tree.ts';

/** Points divided into cells. */
export interface Division {
  /** Row-major. */
  readonly centres: Float64Array;
  /** By point: its centre. */
  readonly cells: Int32Array;
  /** How many cells a search scans. */
  readonly probes: number;
}

/** As `Catalogue.scan`: the queries and the answer lie in the kernels' memory, and the distances are squared. */
export type Finder = (queries: Matrix, count: number) => Neighbours;

export function matrixOf(values: Float64Array, columns: number): Matrix {
  return { rows: values.length / columns, columns, values };
}

/** A query whose nearest cells hold too few rows scans them all. */
export function rowFinder(rows: Catalogue, findCells: Finder, probes: number): Finder {
  return (queries, count) => {
    if (probes === rows.cellCount) return rows.scan(queries, count);
    const found = rows.scan(queries, count, findCells(queries, probes));
    const short = rowRange(queries.rows).filter((query) => found.rows[(query + 1) * count - 1] < 0);
    const again = rows.scan(stageRows(rows.engine, queries, short), count);
    short.forEach((query, index) => {
      found.rows.set(again.rows.subarray(index * count, (index + 1) * count), query * count);
      found.distances.set(again.distances.subarray(index * count, (index + 1) * count), query * count);
    });
    return found;
  };
}

/** Where the centres are many, `districts` divides them in their turn. */
export function centreFinder(engine: Engine, centres: Matrix, districts?: Division): Finder {
  if (!districts) {
    const all = new Catalogue(engine, centres);
    return (queries, count) => all.scan(queries, count);
  }
  const middles = matrixOf(districts.centres, centres.columns);
  const divided = new Catalogue(engine, centres, districts.cells, middles.rows);
  return rowFinder(divided, centreFinder(engine, middles), districts.probes);
}
