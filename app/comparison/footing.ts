/** What a figure rests on. Two values of a metric are comparable only if their runs agree in each of its conditions. */
import type { Table } from '../data/table.ts';
import { className, columnsNamed, isClustered, isProjected, type Entrant } from './entrant.ts';
import { fingerprint } from './fingerprints.ts';
import { sourceKey, type matchRows } from './rows.ts';

/** Each with the words that finish "the runs differ in". */
export const CONDITIONS = {
  algorithm: 'their algorithm',
  density: 'the kind of density that they fit',
  criterion: 'their criterion',
  rows: 'the rows that they judge',
  columns: 'their columns',
  recipe: 'how their columns are prepared',
  trainingRows: 'the rows that they fit',
  trainingColumns: 'their columns',
  space: 'how they scale columns and measure distance',
  fitSpace: 'how they scale columns and measure distance',
  clusterCount: 'the number of clusters (more always lower it)',
  componentCount: 'the number of components (more always raise it)',
  class: 'their class column',
  seen: 'whether the rows were held out of the fit',
  folds: 'their folds',
};
export type Condition = keyof typeof CONDITIONS;
export type Footing = Readonly<Record<Condition, unknown>>;

/** These give a density over the columns in their own units, as long as those are complete, varying numbers. */
const PLAIN_DENSITIES = ['em', 'mixture'];

function densityKind({ run, result }: Entrant): string {
  if (!result || !PLAIN_DENSITIES.includes(run.algorithm)) return run.algorithm;
  const plain = columnsNamed(result.rows.table, result.columns).every(
    ({ type, values }) => type === 'numeric' && !values.includes(NaN) && values.some((value) => value !== values[0]),
  );
  return plain ? 'plain' : run.algorithm;
}

/** Offsets move no row nearer to another, and a mismatch matters only between labels. */
function spaceKey(entrant: Entrant): string {
  if (!isClustered(entrant)) return isProjected(entrant) ? entrant.result.matrixKind : '';
  const { space, columns, recipe, rows } = entrant.result;
  const divisors = (recipe?.features ?? columns)
    .map((name, index) => `${name} ${space.divisors[index].toPrecision(9)}`)
    .sort();
  const nominal = columnsNamed(rows.table, columns).some(({ type }) => type === 'nominal');
  return JSON.stringify([space.distance, divisors, nominal && space.mismatch]);
}

/** For each set of rows that results describe, the first that has exactly the same rows. */
function rowSets(entrants: readonly Entrant[], match: typeof matchRows): Map<string, string> {
  const sources = entrants.flatMap(({ result }) => result?.rows ?? []);
  return new Map(
    sources.map((source) => {
      const { rowCount } = source.table;
      const same = sources.find(
        (other) => other.table.rowCount === rowCount && match(other, source).count === rowCount,
      );
      return [sourceKey(source), sourceKey(same ?? source)];
    }),
  );
}

/** A key for some columns of a dataset. Their cells count too where there are several datasets to tell apart. */
function columnKeys(entrants: readonly Entrant[]) {
  const datasets = new Set(
    entrants.flatMap(({ run, result }) => (result ? [run.datasetId, result.rows.datasetId] : [])),
  );
  const known = new Map<string, number>();
  return (datasetId: number, table: Table, names: readonly string[]) => {
    const sorted = [...names].sort();
    const key = JSON.stringify(sorted);
    if (datasets.size === 1) return key;
    const cells = known.get(datasetId + key) ?? fingerprint(columnsNamed(table, sorted), table.rowCount);
    known.set(datasetId + key, cells);
    return cells + key;
  };
}

/** Null for a run with no result. */
export function footings(entrants: readonly Entrant[], match: typeof matchRows): (Footing | null)[] {
  const sets = rowSets(entrants, match);
  const keyOf = columnKeys(entrants);
  return entrants.map((entrant) => {
    const { run, table, result } = entrant;
    if (!result) return null;
    const { evaluation, request } = run;
    const { datasetId, root, part, table: subject } = result.rows;
    // Splits and folds draw rows by position, so they need the same order as well.
    const drawn = JSON.stringify([root?.datasetId ?? datasetId, part?.key, evaluation]);
    const rowsOf = (key: string) => (evaluation.mode === 'split' ? drawn : (sets.get(key) ?? key));
    const judged = sourceKey(result.rows);
    const filter = request.rows ? JSON.stringify(request.rows) : '';
    const trained = evaluation.mode === 'test' ? `${run.datasetId} ${filter}` : judged;
    const space = spaceKey(entrant);
    const applied = request.modelRunId !== undefined;
    return {
      algorithm: run.algorithm,
      density: densityKind(entrant),
      criterion: run.options.criterion,
      rows: rowsOf(judged),
      recipe: result.recipe?.steps.join(' ') ?? '',
      columns: keyOf(datasetId, subject, result.columns),
      // An applied model brings the figures of rows that are not at hand.
      trainingRows: applied ? `model of ${run.id}` : rowsOf(trained),
      trainingColumns: applied ? '' : keyOf(run.datasetId, table, result.columns),
      space,
      // A density in the columns' own units has a space only for the sake of its silhouette.
      fitSpace: PLAIN_DENSITIES.includes(run.algorithm) ? '' : space,
      clusterCount: result.kind === 'clusterer' ? result.clusterCount : null,
      componentCount: result.kind === 'projection' ? result.componentCount : null,
      class: keyOf(datasetId, subject, [className(entrant) ?? '']),
      seen: !applied && evaluation.mode !== 'split' && datasetId === run.datasetId,
      folds: drawn,
    };
  });
}
