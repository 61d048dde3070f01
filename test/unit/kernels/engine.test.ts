import { expect, test, vi } from 'vitest';
import { quietContext } from '../../../app/algorithms/algorithm.ts';
import { resolveOptions } from '../../../app/algorithms/options.ts';
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { PukekoError } from '../../../app/errors.ts';
import { Arena } from '../../../app/kernels/arena.ts';
import { Engine } from '../../../app/kernels/engine.ts';
import { createEngine } from '../../../main/threads/engine.ts';
import { blobs } from '../../support/tables.ts';

test('a scope hands its memory out again, cleared', () => {
  const arena = new Arena();
  const first = arena.scope(() => arena.floats(100).fill(7).byteOffset);
  const again = arena.floats(100);
  expect(again.byteOffset).toBe(first);
  expect(again).toEqual(new Float64Array(100));
});

test('an array outlives the growth of the memory', () => {
  const engine = new Engine();
  const early = engine.arena.copyFloats([0, -1]);
  engine.arena.floats(5_000_000);
  engine.call('exponentiate', early, 2);
  expect([...early]).toEqual([1, expect.closeTo(Math.exp(-1), 15)]);
});

test('more memory than WebAssembly can address is refused with a remedy', () => {
  expect(() => new Arena().floats(2 ** 30)).toThrow(/8\.6 GB.*fewer rows/);
});

test('the vector exponential is within a few units in the last place', () => {
  const engine = new Engine();
  const inputs = Array.from({ length: 4000 }, (_, index) => -707 * (index / 4000) ** 3);
  const values = engine.arena.copyFloats([...inputs, -709, -Infinity]);
  engine.call('exponentiate', values, values.length);
  const errors = inputs.map((input, index) => Math.abs(values[index] / Math.exp(input) - 1));
  expect(Math.max(...errors)).toBeLessThan(4 * Number.EPSILON);
  expect([...values.subarray(-2)]).toEqual([0, 0]);
});

test('of several failed tasks, the first in order is reported', () => {
  const run = (input) => {
    if (input > 1) throw new PukekoError(`No ${input}`);
  };
  expect(() => new Engine().map({ name: 'picky', run }, [1, 2, 3])).toThrow('No 2');
});

test('a table of one block starts no thread', () => {
  const start = vi.fn();
  const kmeans = algorithmNamed('kmeans');
  const context = quietContext(new Engine({ count: 7, start }));
  kmeans.fit(blobs({ rows: 150, columns: 4, clusters: 3 }), resolveOptions(kmeans, { clusters: 3 }), context);
  expect(start).not.toHaveBeenCalled();
});

test.each([
  ['kmeans', { clusters: 12, restarts: 3 }, 30_000],
  ['xmeans', { 'max-clusters': 12, rounds: 4, 'use-kdtree': true }, 30_000],
  ['em', { clusters: 4, iterations: 10 }, 30_000],
  ['em', {}, 1500],
  ['pca', {}, 30_000],
])('%s %o gives the same bits on one thread and on three', async (name, options, rows) => {
  const algorithm = algorithmNamed(name);
  const table = blobs({ rows, columns: name === 'pca' ? 60 : 5, clusters: 4, spread: 2 });
  const fit = (engine) => algorithm.fit(table, resolveOptions(algorithm, options), quietContext(engine));
  const { engine, close } = createEngine(3);
  engine.startHelpers();
  const alone = fit(new Engine());
  // A helper that is still starting takes no work, and would make this a comparison of one thread with itself.
  await new Promise((resolve) => setTimeout(resolve, 300));
  const shared = fit(engine);
  close();
  expect(shared.model).toEqual(alone.model);
});
