import { expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { DisjointSets } from '../../../app/neighbours/disjoint-sets.ts';
import { neighbourGraph } from '../../../app/neighbours/graph.ts';
import type { Neighbours } from '../../../app/neighbours/kd-tree.ts';
import { linkTree } from '../../../app/neighbours/link-tree.ts';
import { engine, matrixOfRows } from '../../support/shapes.ts';

/** [from, to, length] for each edge. */
function plainTree({ count, rows, distances }: Neighbours, core: number): number[][] {
  const rowCount = rows.length / count;
  const coreOf = (row: number) => distances[row * count + core - 1];
  const links = Array.from(rows, (to, link) => {
    const from = Math.floor(link / count);
    return [from, to, Math.fround(Math.max(distances[link], coreOf(from), coreOf(to)))];
  });
  const sets = new DisjointSets(rowCount);
  const edges = links.sort((one, other) => one[2] - other[2]).filter(([from, to]) => sets.join(from, to));
  const far = 2 * (edges.at(-1)?.[2] || 1);
  for (let row = 1; row < rowCount; row++) if (sets.join(0, row)) edges.push([0, row, far]);
  return edges;
}

const random = new Random(1);

test.each<[string, number, (row: number) => number[]]>([
  ['one cloud', 700, () => [random.nextNormal(), random.nextNormal()]],
  ['groups that no link joins', 90, (row) => [100 * (row % 3) + random.nextNormal()]],
  ['lengths of every size', 200, () => [Math.exp(10 * random.nextNormal())]],
  ['ties', 150, () => [random.nextInt(8), random.nextInt(8)]],
  ['only copies', 40, (row) => [row % 2]],
  ['two rows', 2, (row) => [row]],
])('the tree of %s is the one that plain code finds', (_, length, cells) => {
  const neighbours = neighbourGraph(engine, matrixOfRows(Array.from({ length }, (_, row) => cells(row))), 6);
  for (const core of [1, neighbours.count]) {
    const { from, to, lengths } = linkTree(engine, neighbours, core);
    expect(Array.from(from, (row, edge) => [row, to[edge], lengths[edge]])).toEqual(plainTree(neighbours, core));
  }
});
