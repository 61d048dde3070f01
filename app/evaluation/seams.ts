/**
 * A seam is a gap that is narrower than a neighbourhood, as between two rings or bars that lie side by side. Many links
 * cross it because it is long. But hardly any of them is to a near neighbour, which chance cannot keep up for long.
 */
import { sum } from '../data/sum.ts';
import { DisjointSets } from '../neighbours/disjoint-sets.ts';
import type { Neighbours } from '../neighbours/kd-tree.ts';

/** A boundary that winds through the holes of a cloud can avoid so many of each row's nearest neighbours. */
const DODGED = 2;
/** The links that cross a line in a plane grow as this power of the neighbourhood. More dimensions leave more near ones. */
const GROWTH = 1.5;
/** Chance seldom makes the square root of a number of links fall short by more. */
const LUCK = 3;
/** Times the square of a neighbourhood: a little more than the links across two cuts through a curve. */
const TWO_CUTS = 0.6;
/** Joining pieces searches for seams, so it asks that the near links be this share of the fewest that chance leaves. */
const SOUGHT = 0.8;

/** Where two clusters meet. */
export interface Border {
  readonly first: number;
  readonly second: number;
  /** The number of links between them to each row's nearest neighbour, to its next, and so on. */
  readonly byRank: Int32Array;
}

/** Of the pairs of clusters that some link joins. */
export function bordersOf({ count, rows }: Neighbours, labels: Int32Array, clusterCount: number): Border[] {
  const borders: Border[] = [];
  const places = new Int32Array(clusterCount * clusterCount).fill(-1);
  for (let row = 0; row < labels.length; row++) {
    const first = labels[row];
    for (let rank = 0; rank < count; rank++) {
      const second = labels[rows[row * count + rank]];
      if (second === first) continue;
      const pair = first * clusterCount + second;
      if (places[pair] < 0) {
        places[pair] = places[second * clusterCount + first] = borders.length;
        borders.push({ first, second, byRank: new Int32Array(count) });
      }
      borders[places[pair]].byRank[rank]++;
    }
  }
  return borders;
}

/** For each neighbourhood up to half the widest: its links, and their ratio to the fewest that chance would leave. */
function reachesOf(byRank: Int32Array): { near: number; ratio: number }[] {
  const { length } = byRank;
  const all = sum(byRank);
  const reaches = [];
  for (let rank = 1, near = 0; 2 * rank <= length; rank++) {
    near += byRank[rank - 1];
    if (rank <= DODGED) continue;
    const expected = all * ((rank - DODGED) / (length - DODGED)) ** GROWTH;
    reaches.push({ near, ratio: (near + 1) / (Math.max(0, Math.sqrt(expected) - LUCK) ** 2 + 1) });
  }
  return reaches;
}

/** The share that counts of a border's links to the first `count` neighbours. Across a plain seam, only the near ones do. */
export function countedShare({ byRank }: Border, count: number): number {
  // Chance leaves real holes along a curve, and in any narrow place. A seam is longer than two cuts through one.
  if (sum(byRank) < TWO_CUTS * byRank.length ** 2) return 1;
  const links = sum(byRank.subarray(0, count));
  const counted = Math.min(...reachesOf(byRank).map(({ near, ratio }) => near + (links - near) * ratio ** 3));
  return counted < links ? counted / links : 1;
}

/** Whether a border is a seam, and a cautious measure of the share of its links that are near ones. */
function measured(border: Border) {
  const { byRank } = border;
  const isSeam = reachesOf(byRank).some(({ ratio }) => ratio < SOUGHT);
  const closeness = (Math.sqrt(sum(byRank.subarray(0, byRank.length / 5))) - 1) / Math.sqrt(sum(byRank));
  return { ...border, isSeam, closeness };
}

/**
 * Joins the clusters, the closest first, until only seams and wider gaps part them. Null if no seam is left. A long seam
 * may show only once the pieces along it have been joined.
 */
export function joinedUpToSeams(neighbours: Neighbours, labels: Int32Array, clusterCount: number): Int32Array | null {
  const sets = new DisjointSets(clusterCount);
  let borders = bordersOf(neighbours, labels, clusterCount).map(measured);
  while (borders.length > 0) {
    const open = borders.filter(({ isSeam }) => !isSeam);
    if (open.length === 0) return labels.map((label) => sets.find(label));
    const closest = open.reduce((best, border) => (border.closeness > best.closeness ? border : best));
    sets.join(closest.first, closest.second);
    const pooled = new Map<number, (typeof borders)[number]>();
    for (const border of borders) {
      const [first, second] = [sets.find(border.first), sets.find(border.second)];
      if (first === second) continue;
      const pair = Math.min(first, second) * clusterCount + Math.max(first, second);
      const twin = pooled.get(pair)?.byRank;
      pooled.set(
        pair,
        twin ? measured({ ...border, byRank: border.byRank.map((links, at) => links + twin[at]) }) : border,
      );
    }
    borders = [...pooled.values()];
  }
  return null;
}
