/**
 * How a model labels any row. The row follows one searched row, its guide, through all the levels. So a change of
 * level needs no second search.
 */
import { requireFinite } from '../../data/features.ts';
import { quantileOf } from '../../data/order.ts';
import { rowRange } from '../../data/sampling.ts';
import { selectRows, type Table } from '../../data/table.ts';
import { groupRows } from '../../evaluation/groups.ts';
import { neighbourCount } from '../../evaluation/separation.ts';
import type { Engine } from '../../kernels/engine.ts';
import type { Neighbours } from '../../neighbours/kd-tree.ts';
import { searchIndex } from '../../neighbours/search.ts';
import type { Clustering } from '../algorithm.ts';
import { MOST_LEVELS } from './choice.ts';
import type { AutoModel, Placed } from './model.ts';
import { pointsOf } from './points.ts';

/** An outlier's neighbours are at least this many times farther than is usual, since an even cloud has no spread. */
const LEAST_FENCE = 2;
const BATCH_CELLS = 1 << 21;

/** A third of a neighbourhood, so that the few rows of a small cluster can outvote a large one. */
const voterCount = (searchedRows: number) =>
  Math.min(searchedRows - 1, 1 + Math.ceil(neighbourCount(searchedRows) / 3));

/** By searched row: a number that it shares with the rows that are in its cluster at every level. */
function kindsOf(levels: readonly Int32Array[]): Int32Array {
  return levels.reduce((kinds, labels) => {
    const numbers = new Map<number, number>();
    return kinds.map((kind, row) => {
      const pair = kind * labels.length + labels[row];
      if (!numbers.has(pair)) numbers.set(pair, numbers.size);
      return numbers.get(pair) as number;
    });
  });
}

/** The neighbour that the others agree with most over all levels. Nearer ones count for more, and an identical one alone. */
function guideOf(found: Neighbours, query: number, levels: readonly Int32Array[], kinds: Int32Array): number {
  const { count, rows, distances } = found;
  const first = query * count;
  const end = first + count;
  let guide = rows[first];
  let alike = first + 1;
  while (alike < end && kinds[rows[alike]] === kinds[guide]) alike++;
  if (alike === end || distances[first] === 0) return guide;
  for (let slot = first, most = 0; slot < end; slot++) {
    // Rows of one kind have the same support, and the nearest of them wins.
    let nearest = first;
    while (kinds[rows[nearest]] !== kinds[rows[slot]]) nearest++;
    if (nearest < slot) continue;
    let support = 0;
    for (let level = 0; level < levels.length; level++) {
      const labels = levels[level];
      const label = labels[rows[slot]];
      for (let other = first; other < end; other++) if (labels[rows[other]] === label) support += 1 / distances[other];
    }
    if (support <= most) continue;
    guide = rows[slot];
    most = support;
  }
  return guide;
}

/** By row: the share of its neighbours in its own cluster, of as many as that cluster could supply. */
export function firmnessOf({ count, rows }: Neighbours, labels: Int32Array): Float64Array {
  const groups = groupRows(labels);
  const firmness = new Float64Array(labels.length);
  for (let row = 0; row < labels.length; row++) {
    const asked = Math.min(count, groups[labels[row]].length - 1);
    let own = 0;
    for (let slot = row * count; slot < row * count + asked; slot++) if (labels[rows[slot]] === labels[row]) own++;
    firmness[row] = asked > 0 ? own / asked : 1;
  }
  return firmness;
}

/** By cluster: Tukey's fence for "far out", on the logarithm of the distance to a row's last voter. */
export function fencesOf({ count, distances }: Neighbours, labels: Int32Array): Float64Array {
  const voter = voterCount(labels.length) - 1;
  return Float64Array.from(groupRows(labels), (rows) => {
    const reaches = Float64Array.from(rows, (row) => distances[row * count + voter] ?? 0);
    const [lower, upper] = [0.25, 0.75].map((share) => quantileOf(reaches, share));
    return upper * Math.max(LEAST_FENCE, (upper / lower) ** 3) || 0;
  });
}

type Labeller = Pick<AutoModel, 'features' | 'placing' | 'index' | 'fences' | 'suggested'> & {
  readonly levels: readonly { readonly labels: Int32Array }[];
};

export function placeRows(engine: Engine, model: Labeller, table: Table, onProgress?: (share: number) => void): Placed {
  const { features, placing, index, levels, fences, suggested } = model;
  const labels = levels.map((level) => level.labels);
  const kinds = kindsOf(labels);
  const guides = new Int32Array(table.rowCount);
  const outliers: number[] = [];
  const batch = Math.ceil(BATCH_CELLS / (placing.means.length + index.columns + MOST_LEVELS));
  for (const column of table.columns) requireFinite(column);
  for (let first = 0; first < table.rowCount; first += batch) {
    onProgress?.(first / table.rowCount);
    const rows = rowRange(Math.min(batch, table.rowCount - first)).map((row) => first + row);
    const points = pointsOf(engine, selectRows(table, rows), features, placing);
    // One more, since a training row finds itself.
    const found = searchIndex(engine, index, points, voterCount(index.cells.length) + 1);
    rows.forEach((row, query) => {
      guides[row] = guideOf(found, query, labels, kinds);
      if (found.distances[(query + 1) * found.count - 1] > fences[labels[suggested][guides[row]]]) outliers.push(row);
    });
  }
  return { guides, outliers: Int32Array.from(outliers) };
}

/** By row: the label of its guide. */
function labelsOf(guides: Int32Array, labels: Int32Array): Int32Array {
  const assignments = new Int32Array(guides.length);
  for (let row = 0; row < guides.length; row++) assignments[row] = labels[guides[row]];
  return assignments;
}

export function clusteringOf({ levels, level }: AutoModel, { guides, outliers }: Placed): Clustering {
  const all = levels.map(({ labels, sizes }) => ({
    clusterCount: sizes.length,
    assignments: labelsOf(guides, labels),
  }));
  const { firmness } = levels[level];
  const flags = new Uint8Array(guides.length);
  for (const row of outliers) flags[row] = 1;
  const confidence = new Float64Array(guides.length).map((_, row) => firmness[guides[row]]);
  return { assignments: all[level].assignments, confidence, outliers: flags, levels: all };
}
