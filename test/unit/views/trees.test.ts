import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutTree } from '../../../app/neighbours/merges/joins.ts';
import { clusteredHeatMap } from '../../../app/views/trees/heat-map.ts';
import { layOutTree } from '../../../app/views/trees/layout.ts';
import { engine, run } from '../../support/analysis.ts';
import { blobs, tableOf } from '../../support/tables.ts';

const changes = (values) => values.filter((value, at) => at > 0 && value !== values[at - 1]).length;
const named = (subject, outcome) => ({
  outcome,
  subject,
  subjectId: 1,
  className: null,
  applied: false,
  identifiers: [],
});
const BY_TREES = { rowOrder: 'tree', columnOrder: 'tree' };

test('on a laid-out tree, every cut leaves each cluster in one piece, under a stem that lies over it', () => {
  const property = fc.property(
    fc.integer({ min: 2, max: 60 }),
    fc.integer({ min: 1, max: 8 }),
    fc.nat(),
    (rows, wanted, seed) => {
      const { merges } = run('hierarchical', blobs({ rows, columns: 2, clusters: 3, seed })).summary;
      const { tree, order } = layOutTree(merges);
      const clusters = cutTree(merges, wanted);
      expect(changes(order.map((row) => clusters[row]))).toBe(Math.min(wanted, rows) - 1);
      expect(tree.places.every((place, merge) => place > tree.firsts[merge] && place < tree.ends[merge])).toBe(true);
      expect([tree.firsts.at(-1), tree.ends.at(-1)]).toEqual([0, rows]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a heat map holds the prepared cells of the kept columns, under their own names and the dataset's row numbers", () => {
  const cells = { a: [2, 64, 4, 9e9, 128], flat: [4, 4, 4, 4, 4.1], b: [256, 2, 512, 1, null], c: [1, 32, 2, 1, 64] };
  const table = tableOf(cells);
  const settings = { prepare: ['log', 'top=3', 'components=2'], rows: { excludeRows: '4' } };
  const map = clusteredHeatMap(named(table, run('hierarchical', table, settings)), BY_TREES, engine);
  const { names, means, deviations } = map.columns;
  expect(names.toSorted()).toEqual(['a', 'b', 'c']);
  expect(Math.abs(names.indexOf('a') - names.indexOf('c'))).toBe(1);
  expect([...map.rows.rows].sort()).toEqual([0, 1, 2, 4]);
  expect(changes(map.rows.clusters)).toBe(1);
  map.rows.rows.forEach((row, place) => {
    const shown = names.map((_, at) => means[at] + deviations[at] * map.scores[place * names.length + at]);
    expect(shown).toEqual(
      names.map((name) => (cells[name][row] === null ? NaN : expect.closeTo(Math.log2(cells[name][row]), 5))),
    );
  });
  expect(map.sentences[0]).toBe("The rows' tree is the run's own.");
});

test('a long table is sampled, says so, and keeps each cluster together', () => {
  const table = blobs({ rows: 2500, columns: 3, clusters: 4 });
  const outcome = run('kmeans', table, { options: { clusters: 4 } });
  const { rows, sentences } = clusteredHeatMap(named(table, outcome), { ...BY_TREES, rowOrder: 'cluster' }, engine);
  expect([rows.rows.length, changes(rows.clusters), rows.tree]).toEqual([2000, 3, null]);
  expect(rows.clusters).toEqual(rows.rows.map((row) => outcome.clustering.assignments[row]));
  expect(sentences[0]).toBe('A sample of 2,000 of 2,500 rows.');
});

test('a run on labels alone has no heat map, and says why', () => {
  const table = tableOf({ kind: ['a', 'b', 'a', 'b'] });
  expect(() => clusteredHeatMap(named(table, run('kmeans', table)), BY_TREES, engine)).toThrow(/fitted only labels/);
});
