/** A table that is read into the engine's memory, as on the command line, against one in memory of its own. */
import { expect, test } from 'vitest';
import { quietContext } from '../../../app/algorithms/algorithm.ts';
import { resolveOptions } from '../../../app/algorithms/options.ts';
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { selectColumns } from '../../../app/data/table.ts';
import { readTable } from '../../../app/formats/read.ts';
import { Engine } from '../../../app/kernels/engine.ts';
import { cellsOf, sourceOf } from '../../support/reading.ts';
import { blobsArff, blobsCsv } from '../../support/steps.ts';

const SHAPE = { rows: 5001, columns: 6, clusters: 4 };

test.each([
  ['ARFF', blobsArff(SHAPE)],
  ['CSV', blobsCsv(SHAPE)],
])('%s gives the same table and the same models, and fits leave it as it was', (_, text) => {
  const engine = new Engine();
  const { table: own } = readTable(sourceOf(text));
  const { table: resident } = readTable(sourceOf(text), {}, { engine, resident: true });
  expect([own, resident].map(({ columns }) => engine.arena.holds(columns[0].values))).toEqual([false, true]);

  for (const [name, options] of [
    ['kmeans', { clusters: 5, 'show-deviations': true }],
    ['kmeans', { clusters: 5, distance: 'manhattan' }],
    ['kmeans', { clusters: 20 }],
    ['xmeans', { rounds: 3 }],
    ['em', { clusters: 2, iterations: 3 }],
    ['pca', {}],
  ]) {
    const algorithm = algorithmNamed(name);
    // With and without the last column, which is nominal, and with a gap between the others.
    for (const kept of [
      [0, 2, 5],
      [0, 1, 3, 6],
    ]) {
      const fit = (table) =>
        algorithm.fit(selectColumns(table, kept), resolveOptions(algorithm, options), quietContext(engine));
      expect(fit(resident)).toEqual(fit(own));
    }
  }
  expect(cellsOf(resident)).toEqual(cellsOf(own));
});
