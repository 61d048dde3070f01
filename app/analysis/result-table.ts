/** The rows with their results, as they are written to a file. */
import type { AnyProjection, Clusterer } from '../algorithms/algorithm.ts';
import { spread } from '../data/rows.ts';
import { withPlainValues } from '../data/spelling.ts';
import { allocateColumns, numericColumn, sharedFloats, type Column, type Matrix, type Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { arrangementOf, namesOf, plainName } from './arrangement/arrangement.ts';
import { algorithmOf } from './arrangement/clusterer.ts';
import { inputsOf, preparedRows } from './prepare.ts';
import type { ClusterOutcome, Outcome, ProjectionOutcome } from './types.ts';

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

/** A cluster that the user has called "Noise" shares that label with the noise. */
export function nameColumn(assignments: Int32Array, names: readonly string[]): Column {
  const noise = plainName(-1);
  const labels = assignments.includes(-1) && !names.includes(noise) ? [...names, noise] : names;
  const values = shared(assignments);
  for (let row = 0; row < values.length; row++) if (values[row] < 0) values[row] = labels.indexOf(noise);
  return { name: 'cluster_name', type: 'nominal', labels, values };
}

type Clustered = Pick<ClusterOutcome, 'model' | 'summary' | 'clustering' | 'kept'>;
type Projected = Pick<ProjectionOutcome, 'model' | 'summary' | 'coordinates' | 'kept'>;

/** Rows that were left out keep their place, with empty cells. */
function inPlace(columns: readonly Column[], { kept }: Pick<Outcome, 'kept'>): readonly Column[] {
  if (!kept) return columns;
  const targets = allocateColumns(columns.length, kept.of);
  return columns.map((column, index) => ({
    ...column,
    values: spread(column.values, kept.rows, targets[index].fill(NaN)),
  }));
}

function clusterResults(algorithm: Clusterer, outcome: Clustered, subject: Table, engine: Engine): Column[] {
  const { model, summary, clustering } = outcome;
  const { assignments, confidence, logDensity, outliers } = clustering;
  const columns = [clusterColumn(assignments, summary.clusterCount)];
  if (arrangementOf(model)) columns.push(nameColumn(assignments, namesOf(outcome)));
  if (algorithm.logJointDensities) {
    const joint = algorithm.logJointDensities(model, preparedRows(outcome, subject, engine), engine);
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
  const results = inPlace(clusterResults(algorithm, outcome, subject, engine), outcome);
  // Scripts look for the results by name, so it is an input column that gives way.
  const inputs = withFreeNames(
    withPlainValues(subject, inputsOf(outcome.model)).columns,
    new Set(results.map(({ name }) => name)),
  );
  return { ...subject, name: `${subject.name}_clustered`, columns: [...inputs, ...results] };
}

function projectRows(algorithm: AnyProjection, outcome: Projected, subject: Table, engine: Engine): Table {
  const { model, summary, coordinates } = outcome;
  if (!coordinates) return algorithm.apply(model, preparedRows(outcome, subject, engine), engine);
  const columns = allocateColumns(coordinates.columns, coordinates.rows).map((values, index) => {
    values.forEach((_, row) => (values[row] = coordinates.values[row * coordinates.columns + index]));
    return numericColumn(summary.componentNames[index], values);
  });
  return { ...subject, name: `${subject.name}_${model.algorithm}`, columns };
}

/** The columns that the model does not use, then the transformed ones, then the class. */
export function projectedTable(
  algorithm: AnyProjection,
  outcome: Projected,
  subject: Table,
  engine: Engine,
  classColumn: string | null,
): Table {
  const projected = projectRows(algorithm, outcome, subject, engine);
  const used = new Set(inputsOf(outcome.model).map(({ name }) => name));
  const first = subject.columns.filter(({ name }) => !used.has(name) && name !== classColumn);
  const last = subject.columns.filter(({ name }) => name === classColumn);
  const results = withFreeNames(
    inPlace(projected.columns, outcome),
    new Set([...first, ...last].map(({ name }) => name)),
  );
  return { ...subject, name: projected.name, columns: [...first, ...results, ...last] };
}

/** Its scores are then called PC1, PC2 and so on, and not by their largest loadings. */
export function withShortNames(outcome: Outcome): Outcome {
  const { model } = outcome;
  if (!('short-names' in model.options)) return outcome;
  return { ...outcome, model: { ...model, options: { ...model.options, 'short-names': true } } };
}

export function resultTable(
  outcome: Outcome,
  subject: Table,
  engine: Engine,
  keep: { readonly classColumn: string | null },
): Table {
  const algorithm = algorithmOf(outcome.model);
  if (algorithm.kind === 'projection')
    return projectedTable(algorithm, outcome as ProjectionOutcome, subject, engine, keep.classColumn);
  return clusteredTable(algorithm, outcome as ClusterOutcome, subject, engine);
}
