/** Judges clusters by a class column that the fit never saw. */
import { cellText, type Column } from '../data/table.ts';
import { adjustedRand, normalisedMutualInformation } from './agreement.ts';
import { bestMapping } from './mapping.ts';
import type { Metrics, ClassesToClusters } from './types.ts';

/** A column of numbers or text with more different values than this holds measurements or names, not classes. */
export const MOST_CLASSES = 1000;
/** The largest table of classes by clusters that is kept. */
const MOST_CELLS = 4_000_000;

export interface Classes {
  readonly names: readonly string[];
  /** An index into `names` for each row, or −1 where the class is missing. */
  readonly indices: Int32Array;
}

/** A column's different values as classes, whatever its type. Null where it has too many. */
export function classesOf(column: Column): Classes | null {
  const { values, texts } = column;
  const indices = new Int32Array(values.length).fill(-1);
  const nominal = column.type === 'nominal';
  const keyAt = (row: number) => (texts ? cellText(column, row) : values[row]);
  const firstRows = new Map<number | string | null, number>();
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    if (nominal) {
      indices[row] = values[row];
      continue;
    }
    const key = keyAt(row);
    indices[row] = firstRows.get(key) ?? row;
    if (indices[row] === row && firstRows.set(key, row).size > MOST_CLASSES) return null;
  }
  if (nominal) return { names: column.labels, indices };
  const examples = [...firstRows.values()].sort((first, second) => values[first] - values[second]);
  const ranks = new Map(examples.map((row, rank) => [row, rank]));
  return {
    names: examples.map((row) => cellText(column, row) ?? ''),
    indices: indices.map((example) => ranks.get(example) ?? -1),
  };
}

export interface ClassEvaluation {
  readonly metrics: Metrics;
  readonly table: ClassesToClusters | null;
  /** The rows whose class is known. */
  readonly judgedCount: number;
}

export const NO_CLASS_EVALUATION: ClassEvaluation = {
  metrics: { adjustedRand: null, nmi: null, incorrect: null },
  table: null,
  judgedCount: 0,
};

function tabulate(names: readonly string[], truth: Int32Array, found: Int32Array, clusters: number): ClassesToClusters {
  const counts = names.map(() => new Array<number>(clusters).fill(0));
  for (let row = 0; row < truth.length; row++) if (found[row] >= 0) counts[truth[row]][found[row]]++;
  return { classes: names, counts, mapping: bestMapping(counts) };
}

export function evaluateClasses(classes: Classes, assignments: Int32Array, clusterCount: number): ClassEvaluation {
  const { names, indices } = classes;
  const known = (values: Int32Array) => (indices.includes(-1) ? values.filter((_, row) => indices[row] >= 0) : values);
  const [truth, found] = [known(indices), known(assignments)];
  if (truth.length === 0) return NO_CLASS_EVALUATION;
  const table = names.length * clusterCount <= MOST_CELLS ? tabulate(names, truth, found, clusterCount) : null;
  const correct = table?.mapping.reduce((sum, index, cluster) => sum + (table.counts[index]?.[cluster] ?? 0), 0);
  const metrics = {
    adjustedRand: adjustedRand(truth, found),
    nmi: normalisedMutualInformation(truth, found),
    incorrect: correct === undefined ? null : truth.length - correct,
  };
  return { metrics, table, judgedCount: truth.length };
}
