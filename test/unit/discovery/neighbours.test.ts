import { describe, expect, test } from 'vitest';
import { fillGaps } from '../../../app/algorithms/mixture/donors.ts';
import { DisjointSets } from '../../../app/neighbours/disjoint-sets.ts';
import { KdTree, nearestNeighbours } from '../../../app/neighbours/kd-tree.ts';
import { spanningTree } from '../../../app/neighbours/spanning-tree.ts';
import { engine, matrixOfRows, shapes } from '../../support/shapes.ts';

const distance = (first, second) => Math.hypot(...first.map((value, column) => value - second[column]));
const rising = (values) => [...values].sort((first, second) => first - second);
const expectClose = (actual, expected) =>
  expect([...actual]).toEqual(expected.map((value) => expect.closeTo(value, 10)));

/** The lengths of the tree's edges, by Prim's algorithm. */
function primLengths(count, reach) {
  const costs = new Map(Array.from({ length: count - 1 }, (_, row) => [row + 1, reach(0, row + 1)]));
  const lengths = [];
  while (costs.size > 0) {
    const [next, cost] = [...costs].reduce((least, entry) => (entry[1] < least[1] ? entry : least));
    costs.delete(next);
    lengths.push(cost);
    for (const [row, known] of costs) costs.set(row, Math.min(known, reach(next, row)));
  }
  return lengths;
}

const { gaussian } = shapes();

describe.each([
  ['one row', gaussian(1, [0, 0])],
  ['one column', gaussian(50, [0])],
  ['one row more than a leaf', gaussian(17, [0, 0])],
  ['several blocks', [...gaussian(200, [0, 0, 0]), ...gaussian(100, [9, 0, 0])]],
  ['eight columns', gaussian(70, new Array(8).fill(0))],
  ['ties and duplicates', gaussian(150, [0, 0], 2).map((row) => row.map(Math.round))],
])('the kd-tree on %s', (_, rows) => {
  const count = Math.min(5, rows.length);
  const nearestTo = (query) => rising(rows.map((row) => distance(row, query))).slice(0, count);

  test('finds the neighbours that a full search finds', () => {
    const queries = [...rows.slice(0, 140), ...gaussian(5, rows[0], 3)];
    const found = nearestNeighbours(engine, matrixOfRows(rows), matrixOfRows(queries), count);
    const expected = queries.flatMap(nearestTo);
    expectClose(found.distances, expected);
    expectClose(
      [...found.rows].map((row, at) => distance(rows[row], queries[Math.floor(at / count)])),
      expected,
    );
  });

  test("spans the rows with edges as short as Prim's", () => {
    const cores = Float64Array.from(rows, (row) => nearestTo(row).at(-1));
    const reach = (first, second) => Math.max(cores[first], cores[second], distance(rows[first], rows[second]));
    const { from, to, lengths } = engine.arena.scope(() => spanningTree(new KdTree(engine, matrixOfRows(rows)), cores));
    const sets = new DisjointSets(rows.length);
    expect(from.filter((row, edge) => sets.join(row, to[edge]))).toHaveLength(rows.length - 1);
    expectClose(
      lengths,
      [...from].map((row, edge) => reach(row, to[edge])),
    );
    expectClose(rising(lengths), rising(primLengths(rows.length, reach)));
  });
});

test('a gap is filled from the nearest donor that has the cell', () => {
  const { gaussian, random } = shapes(2);
  const holed = (count) => gaussian(count, [0, 0, 0]).map((row) => row.map((cell) => (random.nextInt(4) ? cell : NaN)));
  const [rows, donors] = [holed(100), holed(31)];
  const gap = (row, donor) =>
    row.reduce((sum, cell, at) => sum + (isNaN(cell) ? 0 : isNaN(donor[at]) ? 2 : (cell - donor[at]) ** 2), 0);
  const filled = (row, column) =>
    donors
      .filter((donor) => !isNaN(donor[column]))
      .reduce((best, donor) => (gap(row, donor) < gap(row, best) ? donor : best));
  const expected = rows.flatMap((row) => row.map((cell, column) => (isNaN(cell) ? filled(row, column)[column] : cell)));
  expect([...fillGaps(engine, matrixOfRows(rows), Float64Array.from(donors.flat())).values]).toEqual(expected);
});
