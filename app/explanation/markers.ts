/**
 * Every column, ranked by how well it tells each cluster from all other rows: the area under the ROC curve, from rank
 * sums as in Hanley and McNeil (1982). Missing cells are left out, and rows are not weighted.
 */
import { preparedRows } from '../analysis/prepare.ts';
import type { ClusterOutcome } from '../analysis/types.ts';
import { rowRange } from '../data/sampling.ts';
import type { Column, Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { droppedInputs, notesOf, reordersRows, unfittedColumns, type Explained } from './columns.ts';
import { RowSorter } from './ranks.ts';
import type { ColumnPart, Listing, Marker } from './types.ts';

/** Among columns that tell a cluster equally well, those that made it come first. */
const PART_ORDER: Record<ColumnPart, number> = { fitted: 0, unfitted: 1, dropped: 2 };

export interface MarkerRanking extends Listing {
  /** Whether the values were ranked after the recipe had normalised or adjusted them. */
  readonly prepared: boolean;
  /** For each cluster, a figure for each column. */
  readonly aucs: readonly Float64Array[];
  /** For each cluster, the columns with the furthest from 0.5 first. */
  readonly orders: readonly Int32Array[];
  /** By a nominal column's place: for each cluster, the label that its figure is for. */
  readonly labels: ReadonlyMap<number, readonly string[]>;
}

/** Each row's cluster, with noise as one more. */
interface Groups {
  readonly ofRow: Int32Array;
  readonly clusterCount: number;
}

/** One column's figure for each cluster. `gaps` breaks ties: how far the means lie apart, in standard deviations. */
interface Figures {
  readonly aucs: Float64Array;
  readonly gaps: Float64Array;
}

function numberRanker({ ofRow, clusterCount }: Groups, { aucs, gaps }: Figures) {
  const sorter = new RowSorter(ofRow.length);
  const [counts, rankSums, sums] = [0, 1, 2].map(() => new Float64Array(clusterCount + 1));
  return (values: Float64Array): void => {
    const order = sorter.sort(values);
    const known = order.length;
    const origin = values[order[known >> 1]];
    for (let group = 0; group <= clusterCount; group++) counts[group] = rankSums[group] = sums[group] = 0;
    let total = 0;
    let squares = 0;
    for (let start = 0, end = 1; start < known; start = end++) {
      const value = values[order[start]];
      while (end < known && values[order[end]] === value) end++;
      const rank = (start + end + 1) / 2;
      const offset = value - origin;
      for (let at = start; at < end; at++) {
        const group = ofRow[order[at]];
        counts[group]++;
        rankSums[group] += rank;
        sums[group] += offset;
      }
      total += (end - start) * offset;
      squares += (end - start) * offset * offset;
    }
    const deviation = Math.sqrt(squares / known - (total / known) ** 2);
    for (let cluster = 0; cluster < clusterCount; cluster++) {
      const inside = counts[cluster];
      const pairs = inside * (known - inside);
      aucs[cluster] = pairs > 0 ? (rankSums[cluster] - (inside * (inside + 1)) / 2) / pairs : 0.5;
      gaps[cluster] = Math.abs(sums[cluster] / inside - (total - sums[cluster]) / (known - inside)) / deviation || 0;
    }
  };
}

/** Each label is a column of 0 and 1, and the best stands for them all. Of two that are as good, the commoner. */
function rankLabels({ values, labels }: Column, { ofRow, clusterCount }: Groups, { aucs, gaps }: Figures): string[] {
  const holders = new Int32Array((clusterCount + 1) * labels.length);
  const [totals, counts] = [new Int32Array(labels.length), new Int32Array(clusterCount + 1)];
  let known = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    holders[ofRow[row] * labels.length + values[row]]++;
    totals[values[row]]++;
    counts[ofRow[row]]++;
    known++;
  }
  return Array.from({ length: clusterCount }, (_, cluster) => {
    const inside = counts[cluster];
    let [best, lead] = [0, 0];
    totals.forEach((total, label) => {
      // The difference of the two shares, times both counts: whole numbers tie exactly.
      const own = holders[cluster * labels.length + label] * known - total * inside;
      if (Math.abs(own) > Math.abs(lead) || own === Math.abs(lead)) [best, lead] = [label, own];
    });
    aucs[cluster] = lead === 0 ? 0.5 : 0.5 + lead / (2 * inside * (known - inside));
    gaps[cluster] = Infinity;
    return labels[best] ?? '';
  });
}

export function rankColumns(
  columns: readonly Column[],
  parts: readonly ColumnPart[],
  assignments: Int32Array,
  clusterCount: number,
): Pick<MarkerRanking, 'aucs' | 'orders' | 'labels'> {
  const groups = { ofRow: assignments.map((cluster) => (cluster < 0 ? clusterCount : cluster)), clusterCount };
  const figures = { aucs: new Float64Array(clusterCount), gaps: new Float64Array(clusterCount) };
  const byCluster = () => Array.from({ length: clusterCount }, () => new Float64Array(columns.length));
  const [aucs, gaps] = [byCluster(), byCluster()];
  const rankNumbers = numberRanker(groups, figures);
  const labels = new Map<number, string[]>();
  columns.forEach((column, place) => {
    if (column.type === 'nominal') labels.set(place, rankLabels(column, groups, figures));
    else rankNumbers(column.values);
    for (let cluster = 0; cluster < clusterCount; cluster++) {
      aucs[cluster][place] = figures.aucs[cluster];
      gaps[cluster][place] = figures.gaps[cluster];
    }
  });
  const tiers = Uint8Array.from(parts, (part) => PART_ORDER[part]);
  const orders = aucs.map((own, cluster) => {
    // 0.1 and 0.9 are as far from 0.5, but for rounding.
    const strengths = own.map((auc) => Math.round(1e14 * Math.abs(auc - 0.5)));
    const gap = gaps[cluster];
    return rowRange(columns.length).sort(
      (a, b) => strengths[b] - strengths[a] || tiers[a] - tiers[b] || gap[b] - gap[a] || a - b,
    );
  });
  return { aucs, orders, labels };
}

/** Counts are compared once they are normalised, or every gene would mark the deepest samples. A filled cell stays unknown. */
function comparable(run: Explained, inputs: Table, engine: Engine): Column[] {
  return preparedRows(run.outcome, run.subject, engine, 'unreduced').columns.map((column, index) => {
    const given = inputs.columns[index].values;
    if (!given.includes(NaN)) return column;
    return { ...column, values: column.values.map((value, row) => (Number.isNaN(given[row]) ? NaN : value)) };
  });
}

/** The model's inputs come first among the ranking's columns, in their order. */
export function rankMarkers(run: Explained<ClusterOutcome>, inputs: Table, engine: Engine): MarkerRanking {
  const { model, clustering, sizes } = run.outcome;
  const prepared = reordersRows(model);
  const dropped = droppedInputs(model);
  const columns = [...(prepared ? comparable(run, inputs, engine) : inputs.columns), ...unfittedColumns(run).columns];
  const parts = columns.map((_, place): ColumnPart => {
    if (place >= inputs.columns.length) return 'unfitted';
    return dropped.has(place) ? 'dropped' : 'fitted';
  });
  const names = columns.map(({ name }) => name);
  const ranking = rankColumns(columns, parts, clustering.assignments, sizes.length);
  return { names, notes: notesOf(run.subject, names), parts, prepared, ...ranking };
}

export function markerAt({ names, notes, parts, aucs, labels }: MarkerRanking, cluster: number, place: number): Marker {
  const label = labels.get(place)?.[cluster];
  return {
    column: names[place],
    ...(label !== undefined && { label }),
    ...(notes[place] && { note: notes[place] }),
    auc: aucs[cluster][place],
    part: parts[place],
  };
}
