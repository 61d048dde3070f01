/**
 * Model files that an earlier build wrote must open, and give the results that they gave then. Never write these
 * anew: a change that breaks one needs a new format version, and a reader that still takes the old.
 */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resultTable } from '../../../app/analysis/result-table.ts';
import { readModelFile } from '../../../main/files/models.ts';
import { readTableFile } from '../../../main/files/tables.ts';
import { engine, run } from '../../support/analysis.ts';

const fixture = (name) => join('test/fixtures/models-1', name);

const RELEASED = ['auto', 'kmeans', 'em', 'xmeans', 'mixture', 'hdbscan', 'pca'];

test.each(RELEASED)('a %s model of format 1', (name) => {
  const model = readModelFile(fixture(`${name}.json`));
  const { table } = readTableFile(fixture('new-rows.arff'));
  const outcome = run(name, table, { model });
  const results = resultTable(outcome, table, engine, { classColumn: null });
  for (const then of readTableFile(fixture(`${name}.arff`)).table.columns) {
    const now = results.columns.find((column) => column.name === then.name);
    expect([...now.values], then.name).toEqual(
      [...then.values].map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9))),
    );
  }
  expect(outcome.report).not.toMatch(/NaN|\[object/);
});
