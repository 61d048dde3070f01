/** Sends rows through a fitted PCA, a slab of them at a time. */
import { restoreTypes } from '../../data/restore.ts';
import { allocateColumns, numericColumn, type Matrix, type Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { pack, packedProducts, transposed, viewOf, type View } from '../../linalg/packed.ts';
import { inputNames } from './coding.ts';
import type { PcaModel } from './model.ts';
import { componentNames } from './names.ts';
import { eachSlab, sourceOf } from './slabs.ts';

/** The first `count` rows of the loadings, or of the weights, in the arena. */
function firstRows(engine: Engine, { coding }: PcaModel, cells: Float64Array, count: number): View {
  const inputs = coding.sources.length;
  return viewOf(engine.arena.copyFloats(cells.subarray(0, count * inputs)), count, inputs);
}

/** Calls `take` with the row-major scores of each slab of rows. They lie in the arena until it returns. */
function eachSlice(
  model: PcaModel,
  table: Table,
  engine: Engine,
  count: number,
  take: (scores: View, start: number) => void,
): void {
  engine.arena.scope(() => {
    const weights = pack(engine, firstRows(engine, model, model.rotated?.weights ?? model.loadings, count));
    eachSlab(sourceOf(engine, table, model), 'rows', ({ rows, firstRow }) =>
      take(packedProducts(engine, rows(), weights), firstRow),
    );
  });
}

export function pcaScores(model: PcaModel, table: Table, engine: Engine, count = model.componentCount): Matrix {
  const columns = Math.min(count, model.componentCount);
  const values = new Float64Array(table.rowCount * columns);
  eachSlice(model, table, engine, columns, (scores, start) => values.set(scores.values, start * columns));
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
    const count = model.componentCount;
    const byInput = back && pack(engine, transposed(firstRows(engine, model, model.loadings, count)));
    eachSlice(model, table, engine, count, (scores, start) => {
      const { rows, values: cells } = byInput ? packedProducts(engine, pack(engine, scores), byInput) : scores;
      targets.forEach((target, column) => {
        const [scale, mean] = back ? [scales[column], means[column]] : [1, 0];
        for (let row = 0; row < rows; row++) target[start + row] = cells[row * names.length + column] * scale + mean;
      });
    });
  });
  if (back && model.options['restore-types']) {
    return { ...table, columns: restoreTypes(model.features, model.coding, targets) };
  }
  return { ...table, columns: names.map((name, column) => numericColumn(name, targets[column])) };
}
