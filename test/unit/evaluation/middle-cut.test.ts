import { expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { rowRange } from '../../../app/data/sampling.ts';
import { mean, sum } from '../../../app/data/sum.ts';
import { middleCut, type Links } from '../../../app/evaluation/middle-cut.ts';
import { neighbourGraph } from '../../../app/neighbours/graph.ts';
import { engine, matrixOfRows } from '../../support/shapes.ts';

const dot = (one: number[], other: number[]) => sum(one.map((value, at) => value * other[at]));

function alongLongestAxis(points: number[][]): number[] {
  const length = Math.min(points.length, 256);
  const sample = Array.from({ length }, (_, at) => points[Math.floor((at * points.length) / length)]);
  const centre = points[0].map((_, at) => mean(sample.map((point) => point[at])));
  const centred = sample.map((point) => point.map((value, at) => value - centre[at]));
  let axis = centred[0];
  for (let round = 0; round < 6; round++) {
    const scores = centred.map((point) => dot(point, axis));
    axis = axis.map((_, at) => sum(centred.map((point, row) => scores[row] * point[at])));
  }
  return points.map((point) => dot(point, axis));
}

/** Weighs every cut afresh. */
function plainCut(cells: number[][], { count, targets, weights, times }: Links, rows: Int32Array): number {
  const links = Array.from(targets, (target, link) => ({
    ends: [rows.indexOf(Math.floor(link / count)), rows.indexOf(target)],
    pull: times[link],
    weight: weights[link] * times[link],
  })).filter(({ ends }) => !ends.includes(-1));
  const cutsOf = (places: number[]) => {
    const before = new Set<number>();
    const order = [...places.keys()].sort((one, other) => places[one] - places[other]);
    return order.map((place) => {
      const share = before.add(place).size / rows.length;
      const cut = links.filter(({ ends }) => before.has(ends[0]) !== before.has(ends[1])).map(({ weight }) => weight);
      return Math.min(share, 1 - share) >= 0.3 ? sum(cut) / (4 * share * (1 - share)) : Infinity;
    });
  };
  const straight = alongLongestAxis(Array.from(rows, (row) => cells[row]));
  const others = straight.map((_, place) =>
    links.flatMap(({ ends, pull }) =>
      ends.includes(place) ? Array<number>(pull).fill(ends[0] + ends[1] - place) : [],
    ),
  );
  let smooth = straight;
  for (let round = 0; round < 20; round++) {
    smooth = smooth.map((own, place, all) =>
      others[place].length > 0 ? (own + 3 * mean(others[place].map((other) => all[other]))) / 4 : own,
    );
  }
  return Math.min(...cutsOf(straight), ...cutsOf(smooth));
}

const random = new Random(1);

test.each<[string, (row: number) => number[]]>([
  ['a cloud', () => [3, 2, 1, 1, 1].map((width) => width * random.nextNormal())],
  ['a curve', (row) => [Math.cos(row / 110), Math.sin(row / 110)].map((value) => value + 0.05 * random.nextNormal())],
  ['a line', () => [random.nextNormal()]],
  ['identical rows', () => [0, 0]],
])('the middle cut of %s is the one that plain code finds', (_, cellsOf) => {
  const cells = Array.from({ length: 600 }, (_, row) => cellsOf(row));
  const points = matrixOfRows(cells);
  const { count, rows: targets } = neighbourGraph(engine, points, 12);
  const weights = Float64Array.from(targets, () => random.nextDouble());
  const links = { points, count, targets, weights, times: Uint8Array.from(targets, () => random.nextInt(3)) };
  for (const rows of [rowRange(600), rowRange(600).filter((row) => row % 3 > 0), rowRange(41), rowRange(2)]) {
    expect(middleCut(engine, links, rows)).toBeCloseTo(plainCut(cells, links, rows), 9);
  }
  expect(middleCut(engine, links, rowRange(1))).toBe(0);
});
