import { expect, test } from 'vitest';
import { bySize, findCommunities, modularity } from '../../../app/algorithms/leiden/communities.ts';
import { Random } from '../../../app/data/random.ts';
import { Engine } from '../../../app/kernels/engine.ts';
import { DisjointSets } from '../../../app/neighbours/disjoint-sets.ts';
import { neighbourGraph } from '../../../app/neighbours/graph.ts';
import { fuzzyGraph } from '../../../app/neighbours/weights.ts';
import { plainCommunities } from './plain-leiden.ts';

const engine = new Engine();

function communities(graph, settings) {
  const found = findCommunities(engine, graph, settings);
  return { ...found, modularity: modularity(graph, found.assignments, settings.resolution) };
}

/** From [from, to, weight] for each edge. */
function graphOf(nodeCount, edges) {
  const ends = edges.flatMap(([a, b, weight = 1]) => [
    [a, b, weight],
    [b, a, weight],
  ]);
  ends.sort(([a], [b]) => a - b);
  return {
    nodeCount,
    starts: Int32Array.from({ length: nodeCount + 1 }, (_, node) => ends.filter(([from]) => from < node).length),
    targets: Int32Array.from(ends, ([, to]) => to),
    weights: Float32Array.from(ends, ([, , weight]) => weight),
  };
}

const pairs = (count) => [...Array(count).keys()].flatMap((a) => [...Array(a).keys()].map((b) => [a, b]));
const randomEdges = (count, chance, random) =>
  pairs(count).flatMap((pair) => (random.nextDouble() < chance ? [[...pair, random.nextDouble()]] : []));
/** Cliques of five, each joined to the next by one edge. */
const ring = (count) =>
  graphOf(5 * count, [
    ...pairs(5 * count).filter(([a, b]) => Math.floor(a / 5) === Math.floor(b / 5)),
    ...Array.from({ length: count }, (_, clique) => [5 * clique, (5 * clique + 6) % (5 * count)]),
  ]);

function* partitions(count, labels = []) {
  if (labels.length === count) return yield Int32Array.from(labels);
  for (let label = 0; label <= Math.max(-1, ...labels) + 1; label++) yield* partitions(count, [...labels, label]);
}

test('a ring of cliques falls into its cliques, with the modularity that the formula gives', () => {
  const { assignments, modularity } = communities(ring(8), { resolution: 1 });
  expect([...assignments]).toEqual([...assignments.keys()].map((node) => Math.floor(node / 5)));
  expect(modularity).toBeCloseTo(10 / 11 - 1 / 8, 12);
});

test('the resolution runs from one cluster to one for each node', () => {
  expect([0, 1, 100].map((resolution) => communities(ring(8), { resolution }).clusterCount)).toEqual([1, 8, 40]);
});

test('a row without a cluster counts as a cluster of one', () => {
  const labels = (first, second) => Int32Array.of(first, second, ...Array(13).fill(0));
  expect(modularity(ring(3), labels(-1, -1), 1)).toBe(modularity(ring(3), labels(1, 2), 1));
});

test('a graph without edges has a cluster for each node', () => {
  expect(communities(graphOf(3, []), { resolution: 1 })).toMatchObject({ clusterCount: 3, modularity: 0 });
});

test('small graphs nearly always get the best of all partitions', () => {
  const random = new Random(1);
  const all = [...partitions(7)];
  const best = Array.from({ length: 30 }, () => graphOf(7, randomEdges(7, 0.5, random))).filter((graph) => {
    const most = Math.max(...all.map((labels) => modularity(graph, labels, 1)));
    return communities(graph, { resolution: 1 }).modularity > most - 1e-6;
  });
  expect(best.length).toBeGreaterThanOrEqual(27);
});

test.each([1, 2, 3, 4, 5])('communities are connected, fall in size, and improve with each pass (seed %d)', (seed) => {
  const edges = randomEdges(200, 0.02, new Random(seed));
  const graph = graphOf(200, edges);
  const results = [1, 2, 3].map((passes) => communities(graph, { resolution: 1, seed, passes }));
  expect(results[2].modularity).toBeGreaterThan(results[0].modularity);
  expect(results[2].modularity).toBeGreaterThanOrEqual(results[1].modularity);
  for (const { assignments, clusterCount } of results) {
    const sets = new DisjointSets(200);
    const joins = edges.filter(([a, b]) => assignments[a] === assignments[b] && sets.join(a, b));
    expect(200 - joins.length).toBe(clusterCount);
    const sizes = [...Array(clusterCount).keys()].map((at) => assignments.filter((each) => each === at).length);
    expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
  }
});

test('clusters are numbered by falling size, and then by first row', () => {
  expect(bySize(Int32Array.of(5, 3, 0, 0, 3, 1, 0))).toEqual({
    assignments: Int32Array.of(2, 1, 0, 0, 1, 3, 0),
    clusterCount: 4,
  });
});

test.each([0, 0.01, 0.3, 1, 5, 200])('the kernels find what plain code finds, at resolution %d', (resolution) => {
  const random = new Random(4);
  const values = Float64Array.from({ length: 3 * 1500 }, () => random.nextNormal());
  const graphs = [
    fuzzyGraph(engine, neighbourGraph(engine, { rows: 1500, columns: 3, values }, 10)),
    graphOf(300, randomEdges(300, 0.01, random)),
    // Edges that weigh nothing, ties, and every node a neighbour of every other.
    graphOf(
      40,
      pairs(40).map((pair) => [...pair, random.nextInt(3)]),
    ),
    ring(9),
    graphOf(1, []),
  ];
  graphs.forEach((graph, seed) =>
    expect(findCommunities(engine, graph, { resolution, seed })).toEqual(
      bySize(plainCommunities(graph, resolution, seed)),
    ),
  );
});
