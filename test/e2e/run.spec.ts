import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, chooseAlgorithm, expectAccessible, runAlgorithm, showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { blobs } from '../support/tables.ts';

function blobsFile(workbench, name, rows) {
  const [x, y] = blobs({ rows, columns: 2, clusters: 3 }).columns;
  const lines = Array.from({ length: rows }, (_, row) => `${x.values[row]},${y.values[row]},g${row % 3}`);
  return workbench.writeFile(name, ['x,y,class', ...lines].join('\n'));
}

const field = (page, label) => page.getByRole('form', { name: 'New run' }).getByLabel(label, { exact: true });
const recentRuns = (page) => page.getByRole('region', { name: 'Recent runs' }).getByRole('listitem');
const requestOf = async (workbench, id) => (await workbench.call('runs.get', { id })).request;

test('one click finds the clusters, and the window comes back as it was left', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.openFile(blobsFile(workbench, 'blobs.csv', 150));
  await button(page, 'Find clusters').press('Enter');
  await expect(page.getByRole('main')).toBeFocused();
  await expect(recentRuns(page)).toHaveText([/3 clusters/]);
  await button(page, 'Switch to the dark theme').click();
  await expect.poll(() => workbench.call('preferences.get')).toMatchObject({ theme: 'dark' });

  await workbench.restart();
  await expect(workbench.page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(button(workbench.page, 'Dataset: blobs.csv')).toBeVisible();
  await expect(recentRuns(workbench.page)).toHaveText([/3 clusters/]);
});

test('the form checks as you type, takes a Weka scheme, resets, and cites its paper', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.openFile(blobsFile(workbench, 'blobs.csv', 90));
  await page.keyboard.press('ControlOrMeta+2');
  await page.getByRole('combobox', { name: 'Algorithm' }).press('ArrowDown');
  await expect(page.getByRole('option', { name: /^Find clusters/ })).toBeFocused();
  await expectAccessible(page);
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('combobox', { name: 'Algorithm' })).toHaveText('EM');
  await field(page, 'Clusters').fill('2.5');
  await expect(field(page, 'Clusters')).toHaveAccessibleDescription(/Must be a whole number.*not "2.5"/);
  await button(page, 'Run').click();
  await expect(field(page, 'Clusters')).toBeFocused();
  await expectAccessible(page);

  await button(page, 'Paste a Weka scheme').click();
  await page.keyboard.type('weka.clusterers.SimpleKMeans -N 3 -Z\n');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('-Z');
  await page.getByLabel('Scheme or command line').fill('weka.clusterers.SimpleKMeans -N 3 -I 50 -S 7');
  await button(page, 'Fill the form').click();
  await expect(field(page, 'Clusters')).toHaveValue('3');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(recentRuns(page)).toHaveText([/3 clusters/]);
  const request = await requestOf(workbench, 1);
  expect(request).toMatchObject({ algorithm: 'kmeans', options: { clusters: 3, iterations: 50, seed: 7 } });

  await button(page, 'Reset to defaults').click();
  await expect(field(page, 'Clusters')).toHaveValue('2');
  await button(page, 'About').click();
  await expect(page.getByRole('dialog')).toContainText(/Numeric.*weka\.clusterers\.SimpleKMeans.*@\w+\{/s);
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(button(page, 'About')).toBeFocused();
});

test('each evaluation mode and an input file reach the run, and a run fills the form again', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.openFile(blobsFile(workbench, 'blobs.csv', 90));
  await chooseAlgorithm(page, 'EM');
  await field(page, 'Judge on').selectOption('Cross-validation');
  await field(page, 'Folds').fill('4');
  await runAlgorithm(page, 'EM', { Clusters: 3 });
  expect((await requestOf(workbench, 1)).evaluation).toEqual({ mode: 'cross-validation', folds: 4, seed: 1 });

  await field(page, 'Judge on').selectOption('Test file');
  const testFile = blobsFile(workbench, 'unseen.csv', 30);
  await workbench.chooseFile(testFile, () => button(page, 'Choose a file: Test file').click());
  await expect(field(page, 'Test file').locator(':checked')).toHaveText('unseen.csv');
  await runAlgorithm(page, 'EM');
  expect(await requestOf(workbench, 2)).toMatchObject({ datasetId: 1, testDatasetId: 2, evaluation: { mode: 'test' } });

  await chooseAlgorithm(page, 'XMeans');
  await field(page, 'Judge on').selectOption('Percentage split');
  await page.getByRole('button', { name: 'More options' }).click();
  const centres = workbench.writeFile('centres.csv', 'x,y\n0.5,0.5\n9.5,9.5\n');
  await workbench.chooseFile(centres, () => page.getByRole('button', { name: /Choose a file: Start/ }).click());
  await expect(page.getByRole('combobox', { name: /^Start/ }).locator(':checked')).toHaveText('centres.csv');
  await runAlgorithm(page, 'XMeans', { 'Share to fit on, in %': 80 });
  const request = await requestOf(workbench, 3);
  expect([Object.values(request.inputs), request.evaluation]).toEqual([[3], { mode: 'split', percent: 80, seed: 1 }]);

  await recentRuns(page).last().click();
  await expect(page.getByText('EM #1 ·')).toBeVisible();
  await button(page, 'Actions').click();
  await page.getByRole('menuitem', { name: 'Edit and run' }).click();
  await expect(page.getByRole('combobox', { name: 'Algorithm' })).toHaveText('EM');
  await expect(field(page, 'Folds')).toHaveValue('4');
});

test('the queue shows progress, and cancels', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.openFile(blobsFile(workbench, 'blobs.csv', 60_000));
  await chooseAlgorithm(page, 'k-means');
  await field(page, 'Clusters').fill('40');
  await button(page, 'More options').click();
  await field(page, 'Restarts').fill('10000');
  await button(page, 'Run').click();
  await page.getByRole('button', { name: 'Queue: 1 job' }).click();
  const queue = page.getByRole('list', { name: 'Queue' });
  await expect(queue).toContainText(/\d of 10,?000/);
  await queue.getByRole('button', { name: 'Cancel' }).click();
  await expect(recentRuns(page)).toHaveText([/cancelled/]);
});

test('deleting a dataset names its runs, and a backup brings both back', async ({ workbench }) => {
  const { page } = workbench;
  const choose = async (item) => {
    await button(page, 'Workspace').click();
    await page.getByRole('menuitem', { name: item }).click();
  };
  await workbench.openFile(blobsFile(workbench, 'blobs.csv', 90));
  await runAlgorithm(page, 'k-means');
  const backup = await workbench.download(() => choose('Back up'));

  await showView(page, 'Library');
  const row = page.getByRole('table', { name: 'Your datasets' }).getByRole('row').nth(1).getByRole('cell');
  await expect(row).toContainText(['blobs.csv', 'From a file', '90', '3', '1']);
  await button(page, 'Delete blobs.csv').click();
  await expect(page.getByRole('dialog')).toContainText(/1 run will be deleted with it.*k-means/is);
  await expectAccessible(page);
  await button(page, 'Delete').click();
  await expect(button(page, 'Dataset: none open')).toBeVisible();

  await workbench.chooseFile(backup.path, () => choose('Restore'));
  await button(page, 'Restore').click();
  await button(page, 'blobs.csv').click();
  await showView(page, 'Explore');
  await expect(recentRuns(page)).toHaveText([/2 clusters/]);
});

test('a damaged workspace is announced, and work goes on', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.host.stop();
  const database = readdirSync(workbench.workspace).find((name) => /\.(db|sqlite3?)$/.test(name));
  writeFileSync(join(workbench.workspace, database), 'not a database'.repeat(100));
  await workbench.start();
  await expect(page.getByRole('alert')).toContainText(/not being saved.*damaged/s);
  await page.getByRole('region', { name: 'Samples' }).getByRole('button').first().click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Birds');
  await runAlgorithm(page, 'k-means');
});
