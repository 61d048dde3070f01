import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expandRecipes } from '../../../app/experiments/recipes.ts';
import { startService, until } from '../../support/service.ts';

/** Logs part rows 1 to 20 from the rest. In plain units, the last ten stand apart. */
const AMOUNTS = Array.from({ length: 40 }, (_, row) => (row < 20 ? 1 : row < 30 ? 1000 : 5000) + (row % 5) / 10);
const CSV = `amount,size\n${AMOUNTS.map((amount, row) => `${amount},${amount * (2 + (row % 3) / 100)}`).join('\n')}\n`;

async function workbench() {
  const steps = startService();
  const dataset = await steps.open(CSV, 'amounts.csv');
  const fit = (settings) => steps.run(dataset, { clusters: 2 }, { algorithm: 'hierarchical', ...settings });
  async function sweep(arm) {
    const plan = { datasets: [{ datasetId: dataset.id }], arms: [{ options: {}, vary: {}, ...arm }] };
    const { id } = await steps.call('sweeps.start', { plan });
    await until(() => !steps.service.busy());
    return { ...(await steps.call('sweeps.get', { id })), ...(await steps.call('sweeps.verdict', { id })) };
  }
  return { ...steps, fit, sweep };
}

test('a comparison says how two recipes differ, and which rows that moves', async () => {
  const { call, fit } = await workbench();
  const [plain, logged] = [await fit({ prepare: ['scale=range'] }), await fit({ prepare: ['log', 'scale=standard'] })];
  const { findings, metrics } = await call('comparisons.get', { runIds: [plain.id, logged.id] });
  expect(findings.slice(0, 2)).toEqual([
    'The runs differ only in preparation.',
    'Run 2 is prepared differently from run 1: it adds log; it has scale=standard in place of scale=range. ' +
      'That alone moves 10 of 40 rows (25%).',
  ]);
  expect(metrics.find(({ name }) => name === 'silhouette').comparable).toBe('none');
  const { rows } = await call('comparisons.movedRows', { from: plain.id, to: logged.id });
  expect([...rows]).toEqual(Array.from({ length: 10 }, (_, index) => 20 + index));
});

test("runs that left out different rows are compared on those that they share, by the dataset's row numbers", async () => {
  const { call, fit, download } = await workbench();
  const first = await fit({ rows: { excludeRows: '1-3,22' } });
  const second = await fit({ prepare: ['log'], rows: { exclude: ['amount = 1000.4'] } });
  const pair = { from: first.id, to: second.id };
  const { link, movedCount } = await call('comparisons.changes', pair);
  expect([link.count, movedCount]).toEqual([34, 7]);
  const moved = [20, 22, 23, 25, 26, 27, 28];
  expect([...(await call('comparisons.movedRows', pair)).rows]).toEqual(moved);
  const lines = readFileSync((await download('comparisons.exportMovedRows', pair)).path, 'utf8')
    .trim()
    .split(/\r?\n/);
  expect(lines.slice(1).map((line) => Number(line.split(',')[0]) - 1)).toEqual(moved);
  const { plots } = await call('comparisons.plots', { runIds: [first.id, second.id] });
  expect([...plots[0].rows.subarray(0, 2), ...plots[1].rows.filter((_, at) => plots[1].moved[at])]).toEqual([
    3,
    4,
    ...moved,
  ]);
  const { findings } = await call('comparisons.get', { runIds: [first.id, second.id] });
  expect(findings.join(' ')).not.toContain('That alone');
});

test.each([
  [{ prepare: ['log|none', 'top=2|5'] }, ['log top=2', 'log top=5', 'top=2', 'top=5']],
  [{ prepare: ['scale=range | none | scale=none | log@1'] }, ['scale=range', '', 'scale=none', 'log@1']],
  [{ prepare: ['log', 'top=2'], leaveOut: true }, ['log top=2', 'top=2', 'log']],
])('%j is several recipes', (arm, recipes) => {
  expect(expandRecipes(arm).map((recipe) => recipe.join(' '))).toEqual(recipes);
});

test('an experiment says which step the result depends on, and folds into one line of the history', async () => {
  const { call, fit, sweep } = await workbench();
  const { sentences, runId, runs, id } = await sweep({
    algorithm: 'hierarchical',
    prepare: ['log', 'scale=standard'],
    leaveOut: true,
  });
  expect(sentences[0]).toMatch(/^The clustering depends on the preparation: it changes most without log /);
  expect(sentences[1]).toBe('It holds without scale=standard.');
  expect(runId).toBe(runs[0].id);

  await fit({});
  await call('runs.annotate', { id: runs[0].id, starred: true });
  const page = await call('runs.list', { query: { folded: true } });
  expect([page.total, page.runCount]).toEqual([3, 4]);
  expect(page.runs.map((run) => page.folds[run.id]?.id ?? `run ${run.id}`)).toEqual(['run 4', id, 'run 1']);
});

test('an experiment recommends the best run of the best setting', async () => {
  const { sweep } = await workbench();
  const { sentences, runId, runs } = await sweep({ algorithm: 'hierarchical', vary: { clusters: '2..5' } });
  const best = runs.reduce((most, run) => (run.metrics.silhouette > most.metrics.silhouette ? run : most));
  expect([runId, best.count]).toEqual([best.id, 3]);
  expect(sentences[0]).toMatch(/^Hierarchical with 3 clusters has the best separated clusters \(silhouette 1\.00\)/);
});

test('the first component of two recipes is compared by its scores', async () => {
  const { sweep } = await workbench();
  const { sentences } = await sweep({ algorithm: 'pca', prepare: ['scale=standard|range'] });
  expect(sentences).toEqual([expect.stringMatching(/^The first component hardly depends.*correlation.*0\.99\.$/)]);
});
