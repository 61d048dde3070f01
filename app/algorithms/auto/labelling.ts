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

/** The neighbour that the others agree with most over all levels. Nearer ones count for more, and an identical one alone. */
function guideOf({ count, rows, distances }: Neighbours, query: number, levels: readonly Int32Array[]): number {
  const [first, end] = [query * count, (query + 1) * count];
  let [guide, most] = [rows[first], 0];
  for (let slot = first; slot < end && distances[first] > 0; slot++) {
    let support = 0;
    for (const labels of levels) {
      const label = labels[rows[slot]];
      for (let other = first; other < end; other++) if (labels[rows[other]] === label) support += 1 / distances[other];
    }
    if (support > most) [guide, most] = [rows[slot], support];
  }
  return guide;
}

/** By row: the share of its neighbours in its own cluster, of as many as that cluster could supply. */
export function firmnessOf({ count, rows }: Neighbours, labels: Int32Array): Float64Array {
  const groups = groupRows(labels);
  return Float64Array.from(labels, (label, row) => {
    const asked = rows.subarray(row * count, row * count + Math.min(count, groups[label].length - 1));
    return asked.length > 0 ? asked.filter((other) => labels[other] === label).length / asked.length : 1;
  });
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
      guides[row] = guideOf(found, query, labels);
      if (found.distances[(query + 1) * found.count - 1] > fences[labels[suggested][guides[row]]]) outliers.push(row);
    });
  }
  return { guides, outliers: Int32Array.from(outliers) };
}

export function clusteringOf({ levels, level }: AutoModel, { guides, outliers }: Placed): Clustering {
  const all = levels.map(({ labels, sizes }) => ({
    clusterCount: sizes.length,
    assignments: guides.map((guide) => labels[guide]),
  }));
  const { firmness } = levels[level];
  const flags = new Uint8Array(guides.length);
  for (const row of outliers) flags[row] = 1;
  const confidence = new Float64Array(guides.length).map((_, row) => firmness[guides[row]]);
  return { assignments: all[level].assignments, confidence, outliers: flags, levels: all };
}
