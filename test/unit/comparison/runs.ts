import { resolveOptions } from '../../../app/algorithms/options.ts';
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { analyse } from '../../../app/analysis/analyse.ts';
import { resultOf } from '../../../app/comparison/entrant.ts';
import { rowRange } from '../../../app/data/sampling.ts';
import { tableOf } from '../../support/tables.ts';
import { createEngine } from '../../../main/threads/engine.ts';

export const { engine } = createEngine(1);

const datasetIds = new WeakMap();
let datasetCount = 0;

/** Each table is a dataset of its own. */
export function sourceOf(table, { root = undefined, identifiers = [] } = {}) {
  if (!datasetIds.has(table)) datasetIds.set(table, ++datasetCount);
  return { datasetId: datasetIds.get(table), table, identifiers, root: root && sourceOf(root) };
}

/** A run as it stands before it has a result. */
export function planned(
  id,
  table,
  { algorithm = 'kmeans', options = {}, roles = {}, evaluation = { mode: 'training' }, ...rest } = {},
) {
  const settings = {
    algorithm,
    options: resolveOptions(algorithmNamed(algorithm), options),
    roles: { classColumn: null, identifiers: [], ignored: [], ...roles },
    evaluation,
    datasetId: sourceOf(table).datasetId,
  };
  const run = {
    id,
    status: 'queued',
    reason: null,
    name: '',
    datasetName: table.name,
    version: '1.0.0',
    request: settings,
    ...settings,
    ...rest,
  };
  return { run, table, testName: null, result: null };
}

export function fitted(id, table, { testTable, ...settings } = {}) {
  const entrant = planned(id, table, { status: 'done', ...settings });
  const outcome = analyse({ settings: entrant.run, table, testTable }, { engine, progress: () => undefined });
  return { ...entrant, result: resultOf(outcome, sourceOf(testTable ?? table)) };
}

const plainTables = new Map();

/** A run that gave these clusters. Runs with equally many rows share a dataset, unless one is given. */
export function labelled(id, clusters, table = undefined) {
  const { length } = clusters;
  if (!table && !plainTables.has(length)) plainTables.set(length, tableOf({ x: [...rowRange(length)].map(Math.sqrt) }));
  const entrant = planned(id, table ?? plainTables.get(length), { status: 'done' });
  const columns = entrant.table.columns.map(({ name }) => name);
  const result = {
    kind: 'clusterer',
    rows: sourceOf(entrant.table),
    columns,
    metrics: {},
    assignments: Int32Array.from(clusters),
    clusterCount: 1 + Math.max(-1, ...clusters),
    noiseCount: clusters.filter((cluster) => cluster < 0).length,
    space: { distance: 'euclidean', offsets: columns.map(() => 0), divisors: columns.map(() => 1), mismatch: 1 },
  };
  return { ...entrant, result };
}

/** "001-" is clusters 0, 0, 1 and noise. */
export const spelled = (id, digits) =>
  labelled(
    id,
    [...digits].map((digit) => (digit === '-' ? -1 : Number(digit))),
  );
