/** The rows along one side of a dendrogram or a heat map. */
import type { Merges } from '../../algorithms/summary.ts';
import { sourceRows } from '../../data/rows.ts';
import { cellText, holdsText } from '../../data/table.ts';
import { gather } from '../points.ts';
import type { ViewedRun } from '../result.ts';
import type { DrawnTree } from './layout.ts';

/** A describing column with more labels than this is not shown as a colour bar unless the user asks. */
const MOST_BAR_LABELS = 12;
const MOST_BARS = 3;

/** Each array has an entry for each place along the side. */
export interface RowLine {
  /** In the dataset. */
  readonly rows: Int32Array;
  /** What the identifier columns call each. Null where there are none. */
  readonly names: readonly string[] | null;
  readonly clusters: Int32Array | null;
  readonly tree: DrawnTree | null;
  /** The dataset's columns that are colour bars at first. */
  readonly bars: readonly number[];
}

export interface NamedRun extends ViewedRun {
  readonly identifiers: readonly string[];
}

/** The run's own tree, where it is over exactly the rows that the run describes. */
export function ownMerges({ outcome, applied }: ViewedRun): Merges | undefined {
  return outcome.kind === 'clusterer' && !applied && !outcome.heldOut ? outcome.summary.merges : undefined;
}

/** `positions` count among the rows that were analysed. */
export function rowLine(run: NamedRun, positions: Int32Array, tree: DrawnTree | null): RowLine {
  const { outcome, subject, identifiers, className } = run;
  const rows = sourceRows(outcome.kept?.rows, positions);
  const naming = subject.columns.filter(({ name }) => identifiers.includes(name));
  const nameOf = (row: number) =>
    naming.flatMap((column) => cellText(column, row) ?? []).join(', ') || `Row ${row + 1}`;
  const bars = subject.columns.flatMap((column, index) => {
    const { name, describes, labels } = column;
    const grouping = labels.length > 1 && labels.length <= Math.min(MOST_BAR_LABELS, subject.rowCount - 1);
    return (name === className && !holdsText(column)) || (describes && grouping) ? index : [];
  });
  return {
    ...{ rows, tree, bars: bars.slice(0, MOST_BARS) },
    names: naming.length > 0 ? Array.from(rows, nameOf) : null,
    clusters: outcome.kind === 'clusterer' ? gather(outcome.clustering.assignments, positions, Int32Array) : null,
  };
}
