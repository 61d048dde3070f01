import { describe, expect, test } from 'vitest';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { bordersOf, countedShare, joinedUpToSeams } from '../../../app/evaluation/seams.ts';
import { neighbourGraph } from '../../../app/neighbours/graph.ts';
import { run } from '../../support/analysis.ts';
import { engine, matrixOfRows, shapes, tableOfRows, truthOf } from '../../support/shapes.ts';

const widerOf = (rows) => neighbourGraph(engine, matrixOfRows(rows), 30);
const radiusOf = ([x, y]) => Math.hypot(x, y);

/** A disc of 2,000 rows, less those in a ring-shaped gap of this width. Fifteen neighbours reach about 0.087. */
function coreAndRing(gap, seed = 1) {
  const rows = shapes(seed).disc(2000, 1, [0, 0]);
  return [rows.filter((row) => radiusOf(row) < 0.55 - gap / 2), rows.filter((row) => radiusOf(row) > 0.55 + gap / 2)];
}

test('a border counts the links between two clusters by their rank', () => {
  const rows = shapes().gaussian(200, [0, 0]);
  const labels = Int32Array.from(rows, ([x]) => (x < -0.3 ? 0 : x < 0.3 ? 1 : 2));
  const wider = widerOf(rows);
  const expected = {};
  wider.rows.forEach((other, link) => {
    const pair = [labels[Math.floor(link / 30)], labels[other]].sort();
    if (pair[0] !== pair[1]) (expected[pair] ??= new Array(30).fill(0))[link % 30]++;
  });
  const found = bordersOf(wider, labels, 3).map(({ first, second, byRank }) => [[first, second].sort(), [...byRank]]);
  expect(found).toHaveLength(3);
  expect(Object.fromEntries(found)).toEqual(expected);
});

describe('of the links across a boundary', () => {
  const shareAt = (gap) => {
    const clouds = coreAndRing(gap);
    const [border] = bordersOf(widerOf(clouds.flat()), truthOf(clouds), 2);
    return countedShare(border, 15);
  };

  test('all count where there is no gap', () => expect(shareAt(0)).toBe(1));
  test('few count where there is a seam', () => expect(shareAt(0.06)).toBeLessThan(0.2));

  test('all count at a hole in a curve, though none is near', () => {
    const byRank = Int32Array.from({ length: 30 }, (_, rank) => (rank < 10 ? 0 : rank - 9));
    expect(countedShare({ first: 0, second: 1, byRank }, 15)).toBe(1);
    expect(countedShare({ first: 0, second: 1, byRank: byRank.map((links) => 5 * links) }, 15)).toBeLessThan(0.2);
  });
});

describe('joining pieces', () => {
  const joined = (gap) => {
    const clouds = coreAndRing(gap);
    const [rows, truth] = [clouds.flat(), truthOf(clouds)];
    const quarters = Int32Array.from(rows, ([x, y], row) => 4 * truth[row] + 2 * (x > 0) + (y > 0));
    return { truth, labels: joinedUpToSeams(widerOf(rows), quarters, 8) };
  };

  test('stops at a seam', () => {
    const { truth, labels } = joined(0.06);
    expect(adjustedRand(labels, truth)).toBe(1);
  });

  test('finds nothing in one cloud', () => expect(joined(0).labels).toBeNull());
});

test('auto parts a core from a ring that is nearer than a neighbourhood reaches', () => {
  for (const seed of [1, 2, 3]) {
    const clouds = coreAndRing(0.07, seed);
    const { clustering } = run('auto', tableOfRows(clouds.flat()), { options: { scale: 'none' } });
    expect(adjustedRand(clustering.assignments, truthOf(clouds))).toBeGreaterThan(0.98);
  }
});
