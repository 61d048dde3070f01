/** A run, cut down to what a comparison reads, because a copy of it goes to a worker for each run compared. */
import { hasLoadings, type ProjectionSummary } from '../algorithms/summary.ts';
import { labelsOf, partitionOf, type ClusterLabel } from '../analysis/arrangement/arrangement.ts';
import { inputsOf, recipeOf } from '../analysis/prepare.ts';
import type { RunDetail } from '../analysis/runs.ts';
import type { Outcome } from '../analysis/types.ts';
import type { Space } from '../data/space.ts';
import { holdsText, type Column, type Table } from '../data/table.ts';
import type { Metrics } from '../evaluation/types.ts';
import { varianceShares } from '../views/components.ts';
import { partOf, type RowSource } from './rows.ts';

/** More than this cannot be read in a matrix, and later components are mostly noise. */
const MOST_COMPONENTS = 10;

interface Result {
  /** The rows that the run describes. */
  readonly rows: RowSource;
  /** Which of them it analysed, until `narrowed` has made those its `rows`. */
  readonly kept?: Int32Array;
  /** The names of the columns that were fitted. */
  readonly columns: readonly string[];
  /** The steps that ran, and the names of the columns that they gave the algorithm. */
  readonly recipe?: { readonly steps: readonly string[]; readonly features: readonly string[] };
  readonly metrics: Metrics;
}

interface ClusterResult extends Result {
  readonly kind: 'clusterer';
  readonly assignments: Int32Array;
  readonly clusterCount: number;
  readonly noiseCount: number;
  readonly labels?: readonly ClusterLabel[];
  /** The level, merges and splits that the user chose. */
  readonly partition?: string;
  readonly space: Space;
}

interface ProjectionResult extends Result, Pick<ProjectionSummary, 'inputs' | 'componentCount' | 'matrixKind'> {
  readonly kind: 'projection';
  readonly shares: readonly number[];
  /** A unit vector over `inputs` for each of the leading components. */
  readonly loadings: readonly Float64Array[];
}

interface MapResult extends Result {
  readonly kind: 'map';
}

export interface Entrant<Given = ClusterResult | ProjectionResult | MapResult | null> {
  readonly run: RunDetail;
  /** The dataset that the run's roles index. */
  readonly table: Table;
  /** The name of the dataset that it was judged on, in the `test` mode. */
  readonly testName: string | null;
  readonly result: Given;
}

export type Clustered = Entrant<ClusterResult>;
export type Projected = Entrant<ProjectionResult>;

export const isClustered = (entrant: Entrant): entrant is Clustered => entrant.result?.kind === 'clusterer';
export const isProjected = (entrant: Entrant): entrant is Projected => entrant.result?.kind === 'projection';

export function className({ run: { roles }, table }: Entrant): string | null {
  return roles.classColumn === null ? null : (table.columns.at(roles.classColumn)?.name ?? null);
}

/** Those of `names` that the table has, in that order. */
export function columnsNamed(table: Table, names: readonly string[]): Column[] {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  return names.flatMap((name) => byName.get(name) ?? []);
}

/** The fitted columns of the rows that a run describes. A test file may have read one of them as text. */
export function featuresOf({ result: { rows, columns } }: Clustered): Table {
  return { ...rows.table, columns: columnsNamed(rows.table, columns).filter((column) => !holdsText(column)) };
}

/** Copies the rows that a run analysed, where it left some out. A worker does this before it compares. */
export function narrowed<Given extends Entrant>(entrant: Given): Given {
  const { result } = entrant;
  return result?.kept
    ? { ...entrant, result: { ...result, rows: partOf(result.rows, result.kept), kept: undefined } }
    : entrant;
}

export function resultOf(outcome: Outcome, rows: RowSource): ClusterResult | ProjectionResult | MapResult {
  const { model, kept, metrics } = outcome;
  const recipe = model.recipe && { steps: recipeOf(model), features: model.features.map(({ name }) => name) };
  const common = { rows, kept: kept?.rows, columns: inputsOf(model).map(({ name }) => name), recipe, metrics };
  if (outcome.kind === 'clusterer') {
    const { kind, clustering, summary, sizes, rowCount } = outcome;
    const noiseCount = sizes.reduce((left, size) => left - size, rowCount);
    const { clusterCount, space } = summary;
    return {
      ...common,
      kind,
      assignments: clustering.assignments,
      clusterCount,
      noiseCount,
      space,
      labels: labelsOf(outcome),
      partition: partitionOf(model),
    };
  }
  const { kind, summary } = outcome;
  if (!hasLoadings(summary)) return { ...common, kind: 'map' };
  const { inputs, componentCount, matrixKind } = summary;
  const loadings = Array.from({ length: Math.min(componentCount, MOST_COMPONENTS) }, (_, component) =>
    summary.loadings.slice(component * inputs.length, (component + 1) * inputs.length),
  );
  return { ...common, kind, inputs, componentCount, matrixKind, shares: varianceShares(summary), loadings };
}
