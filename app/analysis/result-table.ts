/** The rows with their results, as they are written to a file. */
import type { Clusterer, Model, Projection } from '../algorithms/algorithm.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { allocateColumns, numericColumn, sharedFloats, type Column, type Matrix, type Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { alignTable } from './align.ts';
import type { ClusterOutcome, Outcome } from './types.ts';

/** One array per cluster: the probability that each row belongs to it. */
export function membershipColumns({ rows, columns, values }: Matrix): Float64Array[] {
  const probabilities = allocateColumns(columns, rows);
  for (let row = 0, start = 0; row < rows; row++, start += columns) {
    let largest = -Infinity;
    let total = 0;
    for (let cluster = 0; cluster < columns; cluster++) largest = Math.max(largest, values[start + cluster]);
    for (let cluster = 0; cluster < columns; cluster++) {
      total += probabilities[cluster][row] = Math.exp(values[start + cluster] - largest);
    }
    for (let cluster = 0; cluster < columns; cluster++) probabilities[cluster][row] /= total;
  }
  return probabilities;
}

function shared(values: ArrayLike<number>): Float64Array {
  const copy = sharedFloats(values.length);
  copy.set(values);
  return copy;
}

/** Its labels are the numbers of `assignments`, so noise is −1. */
function clusterColumn(assignments: Int32Array, clusterCount: number): Column {
  const labels = Array.from({ length: clusterCount }, (_, cluster) => String(cluster));
  const values = shared(assignments);
  if (assignments.includes(-1)) labels.push('-1');
  for (let row = 0; row < values.length; row++) if (values[row] < 0) values[row] = clusterCount;
  return { name: 'cluster', type: 'nominal', labels, values };
}

type Clustered = Pick<ClusterOutcome, 'model' | 'summary' | 'clustering'>;

function clusterResults(algorithm: Clusterer, outcome: Clustered, subject: Table, engine: Engine): Column[] {
  const { model, summary, clustering } = outcome;
  const { assignments, confidence, logDensity, outliers } = clustering;
  const columns = [clusterColumn(assignments, summary.clusterCount)];
  if (algorithm.logJointDensities) {
    const joint = algorithm.logJointDensities(model, alignTable(subject, model.features).table, engine);
    membershipColumns(joint).forEach((values, cluster) =>
      columns.push(numericColumn(`probability_${cluster}`, values)),
    );
  } else if (confidence) columns.push(numericColumn('confidence', shared(confidence)));
  if (logDensity) columns.push(numericColumn('log_density', shared(logDensity)));
  if (outliers) columns.push({ name: 'outlier', type: 'nominal', labels: ['no', 'yes'], values: shared(outliers) });
  return columns;
}

/** Gives each column whose name is taken the first free suffix: `_2`, `_3`, … */
function withFreeNames(columns: readonly Column[], taken: Set<string>): Column[] {
  const suffixes = new Map<string, number>();
  return columns.map((column) => {
    let { name } = column;
    let suffix = suffixes.get(name) ?? 1;
    while (taken.has(name)) name = `${column.name}_${++suffix}`;
    suffixes.set(column.name, suffix);
    taken.add(name);
    return { ...column, name };
  });
}

/** Every column, then the cluster and whatever else the model says of each row. */
export function clusteredTable(algorithm: Clusterer, outcome: Clustered, subject: Table, engine: Engine): Table {
  const results = clusterResults(algorithm, outcome, subject, engine);
  // Scripts look for the results by name, so it is an input column that gives way.
  const inputs = withFreeNames(subject.columns, new Set(results.map(({ name }) => name)));
  return { ...subject, name: `${subject.name}_clustered`, columns: [...inputs, ...results] };
}

/** The columns that the model does not use, then the transformed ones, then the class. */
export function projectedTable(
  algorithm: Projection,
  model: Model,
  subject: Table,
  engine: Engine,
  classColumn: string | null,
): Table {
  const projected = algorithm.apply(model, alignTable(subject, model.features).table, engine);
  const used = new Set(model.features.map(({ name }) => name));
  const first = subject.columns.filter(({ name }) => !used.has(name) && name !== classColumn);
  const last = subject.columns.filter(({ name }) => name === classColumn);
  const results = withFreeNames(projected.columns, new Set([...first, ...last].map(({ name }) => name)));
  return { ...projected, columns: [...first, ...results, ...last] };
}

export function resultTable(
  outcome: Outcome,
  subject: Table,
  engine: Engine,
  keep: { readonly classColumn: string | null },
): Table {
  const algorithm = algorithmNamed(outcome.model.algorithm);
  if (algorithm.kind === 'projection')
    return projectedTable(algorithm, outcome.model, subject, engine, keep.classColumn);
  return clusteredTable(algorithm, outcome as ClusterOutcome, subject, engine);
}
