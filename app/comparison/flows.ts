/** How the rows of one clustering are shared out among the clusters of another. */
import { adjustedRand } from '../evaluation/agreement.ts';
import { bestMapping } from '../evaluation/mapping.ts';
import { gather, rowsHolding } from '../views/points.ts';
import type { Clustered } from './entrant.ts';
import { rowForRow, type RowMatch } from './rows.ts';
import type { Flow, MovedRows } from './types.ts';

type Overlap = Omit<Flow, 'moved'>;

/** The exact matching takes cubic time, so more clusters than this are matched greedily. */
const MOST_EXACT_CLUSTERS = 500;

/** Both runs' clusters for each row that they share. */
export function sharedClusters(first: Clustered, second: Clustered, match: RowMatch): [Int32Array, Int32Array] {
  const [from, to] = [first.result.assignments, second.result.assignments];
  if (rowForRow(first.result.rows, second.result.rows, match)) return [from, to];
  return [gather(from, match.left, Int32Array), gather(to, match.right, Int32Array)];
}

/** Null where there is no pair of rows to agree on. */
export function agreement(first: Clustered, second: Clustered, match: RowMatch): number | null {
  return match.count < 2 ? null : adjustedRand(...sharedClusters(first, second, match));
}

/** A number for each pair of clusters, noise included. */
export function flowKey(from: number, to: number): number {
  const first = from + 1;
  const second = to + 1;
  // Szudzik's pairing keeps the keys small, and a Map is fastest with small integers.
  return first >= second ? first * first + first + second : second * second + first;
}

function overlaps(from: Int32Array, to: Int32Array): Overlap[] {
  const cells = new Map<number, { from: number; to: number; count: number }>();
  for (let row = 0; row < from.length; row++) {
    const key = flowKey(from[row], to[row]);
    const cell = cells.get(key);
    if (cell) cell.count++;
    else cells.set(key, { from: from[row], to: to[row], count: 1 });
  }
  return [...cells.values()].sort((a, b) => b.count - a.count || a.from - b.from || a.to - b.to);
}

/** For each `to` cluster that has one, its `from` cluster, such that most rows stay. `cells` are largest first. */
export function partners(cells: readonly Overlap[]): Map<number, number> {
  const clustered = cells.filter(({ from, to }) => from >= 0 && to >= 0);
  const [froms, tos] = (['from', 'to'] as const).map((side) => [...new Set(clustered.map((cell) => cell[side]))]);
  if (Math.max(froms.length, tos.length) > MOST_EXACT_CLUSTERS) {
    const free = new Set(froms);
    const pairs = new Map<number, number>();
    for (const { from, to } of clustered) if (!pairs.has(to) && free.delete(from)) pairs.set(to, from);
    return pairs;
  }
  const counts = froms.map(() => tos.map(() => 0));
  for (const { from, to, count } of clustered) counts[froms.indexOf(from)][tos.indexOf(to)] = count;
  return new Map(bestMapping(counts).flatMap((row, column) => (row < 0 ? [] : [[tos[column], froms[row]]])));
}

/** Noise corresponds to noise, and never to a cluster. */
export function flowsBetween(first: Clustered, second: Clustered, match: RowMatch): Flow[] {
  const cells = overlaps(...sharedClusters(first, second, match));
  const partnerOf = partners(cells).set(-1, -1);
  return cells.map((cell) => ({ ...cell, moved: partnerOf.get(cell.to) !== cell.from }));
}

export function rowsIn(flows: readonly Flow[]): number {
  return flows.reduce((sum, { count }) => sum + count, 0);
}

/** The rows that moved, or those of the one flow given. They count among the rows that the first run analysed. */
export function movedRows(
  first: Clustered,
  second: Clustered,
  match: RowMatch,
  only?: Pick<Flow, 'from' | 'to'>,
): MovedRows {
  const flows = only ? [only] : flowsBetween(first, second, match).filter(({ moved }) => moved);
  const wanted = new Set(flows.map(({ from, to }) => flowKey(from, to)));
  const [from, to] = sharedClusters(first, second, match);
  const flags = new Uint8Array(from.length);
  for (let pair = 0; pair < from.length; pair++) if (wanted.has(flowKey(from[pair], to[pair]))) flags[pair] = 1;
  const pairs = rowsHolding(flags, 1);
  const pick = (values: Int32Array) => gather(values, pairs, Int32Array);
  return { datasetId: first.result.rows.datasetId, rows: pick(match.left), from: pick(from), to: pick(to) };
}
