import { expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { Joins } from '../../../app/neighbours/merges/joins.ts';
import { mergeTree } from '../../../app/neighbours/merges/tree.ts';
import { engine } from '../../support/fits.ts';

/** Müllner's chain over a square matrix, with a search at every step. The later cluster takes in the earlier. */
function plainChain(rows, linkage) {
  const gaps = rows.map((a) => rows.map((b) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0)));
  const sizes = rows.map(() => 1);
  const joins = new Joins(rows.length);
  for (let active = [...rows.keys()], chain = []; active.length > 1;) {
    if (chain.length === 0) chain.push(active[0]);
    const [last, previous] = [chain.at(-1), chain.at(-2)];
    const others = active.filter((other) => other !== last);
    const next = others.reduce(
      (best, other) => (gaps[last][other] < gaps[last][best] ? other : best),
      previous ?? others[0],
    );
    if (next !== previous) {
      chain.push(next);
      continue;
    }
    chain.length -= 2;
    joins.add(last, previous, gaps[last][previous]);
    const [x, y] = [Math.min(last, previous), Math.max(last, previous)];
    active = active.filter((other) => other !== x);
    for (const other of active) {
      const mean = (sizes[x] * gaps[x][other] + sizes[y] * gaps[y][other]) / (sizes[x] + sizes[y]);
      gaps[y][other] = gaps[other][y] = linkage === 'average' ? mean : Math.max(gaps[x][other], gaps[y][other]);
    }
    sizes[y] += sizes[x];
  }
  return joins.toMerges();
}

test.each(['average', 'complete'])(
  '%s linkage settles ties as the plain chain does, within a block and across them',
  (linkage) => {
    for (const count of [1, 2, 7, 8, 9, 65, 257, 601]) {
      const random = new Random(count);
      const rows = Array.from({ length: count }, () => Array.from({ length: 4 }, () => random.nextInt(5)));
      const points = { rows: count, columns: 4, values: Float64Array.from(rows.flat()) };
      expect(mergeTree(engine, points, { linkage, distance: 'manhattan' })).toEqual(plainChain(rows, linkage));
    }
  },
);
