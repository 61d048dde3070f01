import { analyse } from '../../../app/analysis/analyse.ts';
import { defaultRoles } from '../../../app/analysis/roles.ts';
import { Random } from '../../../app/data/random.ts';
import { explain } from '../../../app/explanation/explanation.ts';
import { engine } from '../../support/analysis.ts';
import { tableOf } from '../../support/tables.ts';

export const context = { engine, progress: () => undefined };

/** A real run, as the explanations take it. `ignore` names columns. */
export function fitted(algorithm, subject, { options = {}, ignore = [], ...rest } = {}) {
  const ignored = ignore.map((name) => subject.columns.findIndex((column) => column.name === name));
  const roles = { ...defaultRoles(subject), ignored };
  const settings = { algorithm, options, roles, evaluation: { mode: 'training' }, ...rest };
  return { outcome: analyse({ settings, table: subject }, context), subject, ownRows: true };
}

export const explained = (...given) => explain(fitted(...given), context);

/** A table from `{ name: (row, noise) => cell }`, where `noise` is a standard normal value. */
export function drawn(rowCount, makers, seed = 1) {
  const random = new Random(seed);
  const cells = (make) => Array.from({ length: rowCount }, (_, row) => make(row, random.nextNormal()));
  return tableOf(Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, cells(make)])));
}

export function many(count, make) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`g${index}`, (row, noise) => make(row, noise, index)]),
  );
}

export const kMeans = (clusters) => ({ clusters, init: 'kmeans++', restarts: 5 });
