/** Sends rows through a fitted PCA, a slice of them at a time. */
import { allocateColumns, numericColumn, type Matrix, type Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { allocateVectors, copyVectors, dotProducts, transpose, vectorAt, type Vectors } from '../../linalg/products.ts';
import { inputNames, readInput } from './coding.ts';
import type { PcaModel } from './model.ts';
import { componentNames } from './names.ts';

const SLICE_CELLS = 2 ** 20;

function loadingVectors(engine: Engine, { loadings, coding }: PcaModel, count: number): Vectors {
  return copyVectors(engine, loadings, count, coding.sources.length);
}

/** Calls `take` with the row-major scores of each slice. They lie in the arena until it returns. */
function eachSlice(
  model: PcaModel,
  table: Table,
  engine: Engine,
  loadings: Vectors,
  take: (scores: Matrix, start: number) => void,
): void {
  const { means, scales } = model.coding;
  const sliceRows = Math.ceil(SLICE_CELLS / means.length);
  for (let start = 0; start < table.rowCount; start += sliceRows) {
    engine.arena.scope(() => {
      const rows = Math.min(sliceRows, table.rowCount - start);
      const inputs = allocateVectors(engine, means.length, rows);
      for (let input = 0; input < means.length; input++) {
        const vector = vectorAt(inputs, input);
        readInput(model, table, input, start, vector);
        for (let row = 0; row < rows; row++) vector[row] = (vector[row] - means[input]) / scales[input];
      }
      take({ rows, columns: loadings.count, values: dotProducts(engine, transpose(engine, inputs), loadings) }, start);
    });
  }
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
