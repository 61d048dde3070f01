import { availableParallelism } from 'node:os';
import { blobsArff, ENDLESS } from '../support/steps.ts';
import { expectAccessible, showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';

async function plan(workbench, rows) {
  await workbench.openFile(workbench.writeFile('blobs.arff', blobsArff({ rows })));
  await showView(workbench.page, 'Experiments');
  return workbench.page.getByRole('form', { name: 'New experiment' });
}

test('an experiment is planned, run and read, and leads to its runs', async ({ workbench }) => {
  const { page } = workbench;
  const form = await plan(workbench, 90);
  await expect(form.getByRole('status')).toHaveText('45 runs');
  await form.getByLabel('Values of Clusters').fill('5..2');
  await expect(form.getByRole('status')).toContainText('must rise');
  await expect(form.getByRole('button', { name: 'Start', exact: true })).toBeDisabled();
  await form.getByLabel('Values of Clusters').fill('2..4');
  await form.getByLabel('Values of Seed').fill('1, 2');
  await expect(form.getByRole('status')).toHaveText('6 runs');
  await expectAccessible(page);
  await form.getByLabel('Name').fill('<i>Three</i> sizes');
  await form.getByLabel('Name').press('Enter');

  await expect(page.getByRole('heading', { level: 1 })).toHaveText('<i>Three</i> sizes');
  await expect(page.getByRole('img', { name: /^Stability runs from/ })).toBeVisible();
  await expect(
    page.getByRole('img', { name: /^Squared error runs from .*clusters 4.* to .*clusters 2/ }),
  ).toBeVisible();
  await expectAccessible(page);

  const runs = page.getByRole('table', { name: 'Runs' });
  await runs.getByRole('button', { name: 'Squared error' }).click();
  const { runs: sorted } = await workbench.call('runs.list', {
    query: { sort: 'metric:squaredError', ascending: true },
  });
  await expect(runs.getByRole('button', { name: /^Open run/ })).toHaveText(sorted.map(({ id }) => `#${id}`));
  const report = await workbench.download(() => page.getByRole('button', { name: 'Save as HTML' }).click());
  expect(report.text).toContain('Stability');
  expect(report.text).not.toContain('<i>Three');

  await page.getByRole('button', { name: 'Show the 2 runs of clusters 3' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Comparing 2 runs');
  await showView(page, 'Experiments');
  await page.getByRole('button', { name: 'Open run #5' }).click();
  await expect(page.getByRole('region', { name: 'Recent runs' }).locator('[aria-current="true"]')).toContainText('#5');

  await showView(page, 'Experiments');
  await page.getByRole('button', { name: 'Delete the experiment' }).click();
  await expect(form).toBeVisible();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(runs.getByRole('row')).toHaveCount(7);
});

test('an experiment is cancelled, resumed, killed, and resumed to its end', async ({ workbench }) => {
  const dataset = await workbench.openFile(workbench.writeFile('blobs.arff', blobsArff({ rows: 60_000 })));
  // Endless runs take every core, so the experiment is under way at each step, however quick the machine.
  const endless = Array.from({ length: availableParallelism() }, (_, index) => index + 1);
  const arms = [
    { algorithm: 'kmeans', options: ENDLESS, vary: { seed: endless.join() } },
    { algorithm: 'kmeans', options: {}, vary: { clusters: '2..7' } },
  ];
  await workbench.call('sweeps.start', { plan: { datasets: [{ datasetId: dataset.id }], arms } });
  const view = () => workbench.page.getByRole('main');
  const press = (name) => view().getByRole('button', { name, exact: true }).click();
  const counts = async () => (await workbench.call('sweeps.list'))[0].counts;

  await showView(workbench.page, 'Experiments');
  await press('Cancel');
  await expect.poll(counts).toMatchObject({ cancelled: endless.length + 6 });
  await press('Resume');
  await expect(view().getByRole('progressbar')).toBeVisible();
  await expect.poll(counts).toMatchObject({ running: endless.length, queued: 6 });

  await workbench.restart({ signal: 'SIGKILL' });
  await expect.poll(counts).toMatchObject({ interrupted: endless.length + 6 });
  await workbench.call('runs.delete', { ids: endless });
  await showView(workbench.page, 'Experiments');
  await press('Resume');
  await expect(view().getByText('Finished')).toBeVisible();
  expect(await workbench.call('sweeps.list')).toMatchObject([{ runCount: 6, counts: { done: 6 } }]);
});

test('an experiment varies a step, says what it showed, and is one line of the history', async ({ workbench }) => {
  const { page } = workbench;
  const form = await plan(workbench, 90);
  await form.getByLabel('Values of Clusters').fill('3');
  await form.getByLabel('Values of Seed').fill('1');
  await form.getByRole('button', { name: 'Vary the preparation' }).click();
  await page.getByRole('menuitem', { name: 'The scale of the columns' }).click();
  await expect(form.getByRole('status')).toHaveText('4 runs');
  await form.getByLabel('Step 1', { exact: true }).fill('scale=standard | rnge');
  await expect(form.getByRole('status')).toContainText('Did you mean "scale=range"?');
  await form.getByLabel('Step 1', { exact: true }).fill('scale=standard | range');
  await form.getByRole('button', { name: 'Start', exact: true }).click();

  const verdict = page.getByRole('region', { name: 'What it showed' });
  await expect(verdict).toContainText('The clustering hardly depends on these choices of preparation');
  await expect(page.getByRole('img', { name: /^Agreement with the first recipe/ })).toBeVisible();
  await verdict.getByRole('button', { name: 'Open run 1' }).click();
  await expect(page.locator('.result-view')).toContainText('#1');

  await showView(page, 'History');
  const lines = page.getByRole('table', { name: 'Runs' }).locator('tbody tr');
  await expect(lines).toHaveCount(1);
  await expectAccessible(page);
  await lines.getByRole('button', { name: '2 runs' }).click();
  await expect(lines).toHaveText([/scale=range/, /scale=standard/]);
});
