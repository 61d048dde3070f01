import { describe, expect, test } from 'vitest';
import { neighbourGraph } from '../../../app/neighbours/graph.ts';
import { fuzzyGraph } from '../../../app/neighbours/weights.ts';
import { engine, matrixOfRows, shapes } from '../../support/shapes.ts';

const { gaussian } = shapes();
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The paper's definition, with σ found by bisection. */
function plainMemberships(distances) {
  const nearest = distances.find((distance) => distance > 0) ?? 0;
  const weigh = (width) =>
    distances.map((distance) => (distance > nearest ? Math.exp((nearest - distance) / width) : 1));
  let [low, high] = [(1e-3 * total(distances)) / distances.length, 1e3];
  for (let step = 0; step < 60; step++) {
    if (total(weigh((low + high) / 2)) > Math.log2(distances.length + 1)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return weigh(high);
}

function expectWeights({ nodeCount, starts, targets, weights }, lists, weightOf) {
  expect(nodeCount).toBe(lists.length);
  lists.forEach((own, node) => {
    const joined = [...lists.keys()].filter((other) => own.includes(other) || lists[other].includes(node));
    expect([...targets.slice(starts[node], starts[node + 1]).sort()]).toEqual(joined);
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      expect(weights[edge]).toBeCloseTo(weightOf(node, targets[edge]), 4);
    }
  });
}

const few = gaussian(20, [0, 0]);

describe.each([
  ['a cloud', gaussian(300, [0, 0, 0]), 14],
  ['an odd count', gaussian(40, [0, 0, 0]), 5],
  ['one neighbour', few, 1],
  ['one row', [[1, 2]], 5],
  ['repeated rows', [...few, ...few.slice(5), ...Array(9).fill(few[0]), ...Array(3).fill(few[9])], 6],
])('%s', (_, rows, wanted) => {
  const neighbours = neighbourGraph(engine, matrixOfRows(rows), wanted);
  const { count } = neighbours;
  const byRow = (values) => rows.map((_, row) => [...values.subarray(row * count, (row + 1) * count)]);
  const lists = byRow(neighbours.rows);

  test('has the fuzzy union of its neighbourhoods', () => {
    const directed = byRow(neighbours.distances).map(plainMemberships);
    const from = (node, other) => directed[node][lists[node].indexOf(other)] ?? 0;
    expectWeights(fuzzyGraph(engine, neighbours), lists, (a, b) => 1 - (1 - from(a, b)) * (1 - from(b, a)));
  });
});
