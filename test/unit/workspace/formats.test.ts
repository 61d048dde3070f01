import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { startService, temporaryFolder, writeInto } from '../../support/service.ts';
import { resultsOf } from '../../support/steps.ts';

// test/support/record-format.ts makes the fixture of a new format. That of a released format never changes.
const FORMATS = MIGRATIONS.map((_, index) => index + 1);

test.each(FORMATS)('a workspace and the model files of format %i open whole', async (format) => {
  const fixture = (name) => join('test', 'fixtures', `format-${format}`, name);
  const { lists, runs, models } = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));
  const workspace = temporaryFolder();
  writeInto(workspace, 'pukeko.sqlite', gunzipSync(readFileSync(fixture('pukeko.sqlite.gz'))));
  const steps = startService(workspace);
  const { call, service, ended, list } = steps;

  expect((await call('workspace.status')).problem).toBeNull();
  for (const [method, answer] of Object.entries(lists)) expect(await call(method)).toMatchObject(answer);
  expect(await list()).toHaveLength(runs.length);
  for (const { record, results } of runs) {
    expect(await call('runs.get', { id: record.id })).toMatchObject(record);
    if (!results) continue;
    expect(await resultsOf(steps, record.id)).toEqual(results);
    await call('results.get', { runId: record.id });
  }

  for (const [name, appliedId] of Object.entries(models)) {
    const { record, results } = runs.find((run) => run.record.id === appliedId);
    const applied = await ended(
      await call('runs.applyFile', { file: service.grantFile(fixture(name)), datasetId: record.datasetId }),
    );
    expect((await resultsOf(steps, applied.id)).rows, name).toEqual(results.rows);
  }
});
