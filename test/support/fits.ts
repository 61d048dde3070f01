import { quietContext } from '../../app/algorithms/algorithm.ts';
import { resolveOptions } from '../../app/algorithms/options.ts';
import { Engine } from '../../app/kernels/engine.ts';

export const engine = new Engine();

/** Fits in this thread, and gives the model with its summary and its trace. */
export function fitted(algorithm, table, options = {}, inputs = {}) {
  const trace = [];
  const context = { ...quietContext(engine, inputs), trace: (line) => trace.push(line) };
  const result = algorithm.fit(table, resolveOptions(algorithm, options), context);
  return { ...result, summary: algorithm.summarise(result.model), trace };
}

/** The table's cells, row by row. */
export function rowsOf({ rowCount, columns }) {
  return Array.from({ length: rowCount }, (_, row) => columns.map(({ values }) => values[row]));
}

export const total = (values) => Array.from(values).reduce((sum, value) => sum + value, 0);
