/** Gives clusters that correspond the same place in the palette. The first run keeps the colours of its own views. */
import { rowRange } from '../data/sampling.ts';
import { featuresOf, type Clustered } from './entrant.ts';
import { flowsBetween, partners } from './flows.ts';
import type { matchRows } from './rows.ts';

/** Clusters without a partner in the first run look for one in this many of the runs just before their own. */
const RECENT_RUNS = 3;
const MOST_CENTRE_CLUSTERS = 100;
const MOST_CENTRE_COLUMNS = 50;

/** Per cluster, the mean of a column. NaN where it has no value. */
function clusterMeans({ result }: Clustered, values: Float64Array): Float64Array {
  const sums = new Float64Array(result.clusterCount);
  const counts = new Float64Array(result.clusterCount);
  result.assignments.forEach((cluster, row) => {
    if (cluster < 0 || Number.isNaN(values[row])) return;
    sums[cluster] += values[row];
    counts[cluster]++;
  });
  return sums.map((sum, cluster) => sum / counts[cluster]);
}

/** Without rows in common, as in two samples of one population, clusters correspond if their centres are near. */
function partnersByCentre(first: Clustered, second: Clustered): Map<number, number> {
  const counts = [first.result.clusterCount, second.result.clusterCount];
  if (Math.max(...counts) > MOST_CENTRE_CLUSTERS) return new Map();
  const [ours, theirs] = [first, second].map((entrant) => {
    const numeric = featuresOf(entrant).columns.filter(({ type }) => type !== 'nominal');
    return new Map(numeric.map(({ name, values }) => [name, values]));
  });
  const cells = [...rowRange(counts[0] * counts[1])].map((cell) => ({
    from: Math.floor(cell / counts[1]),
    to: cell % counts[1],
    distance: 0,
  }));
  const shared = first.result.columns.flatMap((name) => {
    const [left, right] = [ours.get(name), theirs.get(name)];
    return left && right ? [[left, right]] : [];
  });
  if (shared.length === 0) return new Map();
  for (const [left, right] of shared.slice(0, MOST_CENTRE_COLUMNS)) {
    const [from, to] = [clusterMeans(first, left), clusterMeans(second, right)];
    const known = [...from, ...to].filter(Number.isFinite);
    const range = Math.max(...known) - Math.min(...known);
    for (const cell of cells) cell.distance += ((from[cell.from] - to[cell.to]) / range) ** 2 || 0;
  }
  return partners(cells.map(({ from, to, distance }) => ({ from, to, count: 1 / (1 + distance) })));
}

function partnersOf(first: Clustered, second: Clustered, match: typeof matchRows): Map<number, number> {
  const rows = match(first.result.rows, second.result.rows);
  // A few shared rows would leave most clusters without a partner.
  const fewest = Math.min(first.result.assignments.length, second.result.assignments.length);
  const byCentre = rows.count < fewest / 10 ? partnersByCentre(first, second) : undefined;
  if (byCentre?.size) return byCentre;
  const staying = flowsBetween(first, second, rows).filter(({ from, moved }) => from >= 0 && !moved);
  return new Map(staying.map(({ from, to }) => [to, from]));
}

/** For each run, the colour of each cluster. No two clusters of a run have the same. */
export function matchColours(entrants: readonly Clustered[], match: typeof matchRows): number[][] {
  const colours: number[][] = [];
  entrants.forEach((entrant, index) => {
    const own = new Array<number>(entrant.result.clusterCount).fill(-1);
    const used = new Set<number>();
    const earlier = [...rowRange(index)].filter((other) => other === 0 || other >= index - RECENT_RUNS);
    let fresh = 0;
    for (const other of earlier) {
      if (used.size === own.length) break;
      const pairs = partnersOf(entrants[other], entrant, match);
      if (pairs.size > 0) fresh = colours[other].reduce((next, colour) => Math.max(next, colour + 1), fresh);
      for (const [cluster, partner] of pairs) {
        const colour = colours[other][partner];
        if (own[cluster] >= 0 || used.has(colour)) continue;
        own[cluster] = colour;
        used.add(colour);
      }
    }
    const chosen = index === 0 ? entrant.result.labels : undefined;
    colours.push(own.map((colour, cluster) => chosen?.[cluster].colour ?? (colour < 0 ? fresh++ : colour)));
  });
  return colours;
}
