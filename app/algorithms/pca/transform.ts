/** Sends rows through a fitted PCA, a slab of them at a time. */
import { allocateColumns, numericColumn, type Matrix, type Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { copyVectors, dotProducts, transpose, type Vectors } from '../../linalg/products.ts';
import { inputNames } from './coding.ts';
import type { PcaModel } from './model.ts';
import { componentNames } from './names.ts';
import { eachSlab } from './slabs.ts';

function loadingVectors(engine: Engine, { loadings, coding }: PcaModel, count: number): Vectors {
  return copyVectors(engine, loadings, count, coding.sources.length);
}

/** Calls `take` with the row-major scores of each slab of rows. They lie in the arena until it returns. */
function eachSlice(
  model: PcaModel,
  table: Table,
  engine: Engine,
  loadings: Vectors,
  take: (scores: Matrix, start: number) => void,
): void {
  eachSlab({ ...model, engine, table }, 'rows', ({ vectors, firstRow }) => {
    const values = dotProducts(engine, transpose(engine, vectors), loadings);
    take({ rows: vectors.length, columns: loadings.count, values }, firstRow);
  });
}

export function pcaScores(model: PcaModel, table: Table, engine: Engine, count = model.componentCount): Matrix {
  const columns = Math.min(count, model.componentCount);
  const values = new Float64Array(table.rowCount * columns);
  engine.arena.scope(() => {
    const loadings = loadingVectors(engine, model, columns);
    eachSlice(model, table, engine, loadings, (scores, start) => values.set(scores.values, start * columns));
  });
  return { rows: table.rowCount, columns, values };
}

/** Adds a number to any name that has come before, as two components can read the same at three decimals. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let copy = 2; taken.has(unique); copy++) unique = `${name}_${copy}`;
    taken.add(unique);
    return unique;
  });
}

export function applyPca(model: PcaModel, table: Table, engine: Engine): Table {
  const { means, scales } = model.coding;
  const back = model.options['map-back'];
  const names = distinct(back ? inputNames(model) : componentNames(model));
  const targets = allocateColumns(names.length, table.rowCount);
  engine.arena.scope(() => {
    const loadings = loadingVectors(engine, model, model.componentCount);
    const byInput = back ? transpose(engine, loadings) : null;
    eachSlice(model, table, engine, loadings, ({ rows, columns, values }, start) => {
      const cells = byInput ? dotProducts(engine, copyVectors(engine, values, rows, columns), byInput) : values;
      targets.forEach((target, column) => {
        const [scale, mean] = back ? [scales[column], means[column]] : [1, 0];
        for (let row = 0; row < rows; row++) target[start + row] = cells[row * names.length + column] * scale + mean;
      });
    });
  });
  return { ...table, columns: names.map((name, column) => numericColumn(name, targets[column])) };
}
