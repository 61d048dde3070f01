import Database from 'better-sqlite3';
import { databasePath } from '../../main/store/location.ts';
import { button, expectAccessible, showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { chooseRunAction, FAILING, kMeans, makeRuns, runBox, threeGroups } from './support/runs.ts';

const lines = (page) => page.getByRole('table', { name: 'Runs' }).locator('tbody tr');
const numbers = (page) => lines(page).locator('td:nth-child(3)');

async function openHistory(workbench, ...settings) {
  const dataset = await workbench.openFile(workbench.writeFile('groups.csv', threeGroups()));
  await makeRuns(workbench, dataset, ...settings);
  await showView(workbench.page, 'History');
}

test('runs are named, starred, found, sorted, exported, deleted and brought back', async ({ workbench }) => {
  const { page } = workbench;
  await showView(page, 'History');
  await expect(page.getByText('No runs yet')).toBeVisible();
  await openHistory(workbench, kMeans(3), kMeans(2), FAILING, { algorithm: 'pca' });
  await expect(lines(page)).toHaveText([/PCA.*1 component/, /leaves none to fit.*Failed/, /2 clusters/, /3 clusters/]);

  await chooseRunAction(page, 1, 'Name and note');
  await page.getByLabel('Name', { exact: true }).fill('<b>Keeper</b>');
  await page.getByLabel('Note', { exact: true }).fill('Shown to the Ōtaki group');
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(lines(page).last()).toContainText('<b>Keeper</b>');
  await button(page, 'Star run 2').click();
  await expectAccessible(page);

  await page.getByRole('searchbox').fill('ōtaki');
  await expect(numbers(page)).toHaveText(['1']);
  await button(page, 'Starred').click();
  await expect(page.getByText('No runs match')).toBeVisible();
  await page.getByRole('searchbox').fill('');
  await expect(numbers(page)).toHaveText(['2']);
  await button(page, 'Clear filters').click();
  await page.getByRole('combobox', { name: 'Algorithm' }).selectOption({ label: 'k-means' });
  await page.getByRole('combobox', { name: 'Metric' }).selectOption({ label: 'Incorrect rows' });
  await button(page, 'Incorrect rows').click();
  await expect(numbers(page)).toHaveText(['1', '2', '3']);

  const { text } = await workbench.download(() => button(page, 'Save as CSV').click());
  expect(text.trim().split('\n').slice(1)).toEqual([
    expect.stringMatching(/^1,<b>Keeper<\/b>,false,kmeans,groups.*,done,.*Ōtaki group,3,10,/),
    expect.stringMatching(/^2,,true,kmeans/),
    expect.stringMatching(/^3,.*,failed,.*leaves none to fit/),
  ]);

  await runBox(page, 1).check();
  await runBox(page, 3).click({ modifiers: ['Shift'] });
  await runBox(page, 2).uncheck();
  await button(page, 'Delete 2 runs').click();
  await expect(numbers(page)).toHaveText(['2']);
  await button(page, 'Undo').click();
  await expect(numbers(page)).toHaveText(['1', '2', '3']);

  await runBox(page, 1).focus();
  for (const key of ['Space', 'ArrowDown', 'Space', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Comparing 2 runs');
});

test('a run is repeated, edited, and applied to another file from the workspace and from a file', async ({
  workbench,
}) => {
  const { page } = workbench;
  await openHistory(workbench, kMeans(3));
  const expectResult = async (id, text) => {
    await expect(page.getByRole('region', { name: 'Recent runs' }).locator('[aria-current="true"]')).toContainText(
      `#${id}`,
    );
    await showView(page, 'History');
    await expect(lines(page).first()).toContainText(text);
    expect((await workbench.call('runs.get', { id })).metrics.incorrect).toBe(0);
  };

  await chooseRunAction(page, 1, 'Run again');
  await expectResult(2, /groups.*3 clusters/);
  await chooseRunAction(page, 1, 'Edit and run');
  await expect(page.getByLabel('Clusters', { exact: true })).toHaveValue('3');
  await showView(page, 'History');

  await chooseRunAction(page, 1, 'Apply model to other rows');
  await workbench.chooseFile(workbench.writeFile('later.csv', threeGroups({ shift: 0.25 })), () =>
    button(page, 'Open a file…').click(),
  );
  await expect(page.getByLabel('Rows to apply it to').locator('option:checked')).toHaveText(/later.*60 rows/);
  await button(page, 'Apply').click();
  await expectResult(3, /later.*3 clusters/);

  const model = await workbench.download(() => chooseRunAction(page, 1, 'Save model'));
  await workbench.chooseFile(workbench.writeFile('broken.json', '{'), () =>
    button(page, 'Apply a model file…').click(),
  );
  await button(page, 'Apply').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('broken.json');
  await button(page, 'Cancel').click();
  await workbench.chooseFile(model.path, () => button(page, 'Apply a model file…').click());
  await button(page, 'Apply').click();
  await expectResult(4, /later.*3 clusters/);
});

test('10,000 runs come a page at a time, and a selection lasts across pages', async ({ workbench }) => {
  const { page } = workbench;
  await openHistory(workbench, kMeans(3));
  const database = new Database(databasePath(workbench.workspace));
  const fields = database.pragma('table_info(runs)').flatMap(({ name }) => (name === 'id' ? [] : name));
  database.exec(`WITH RECURSIVE copies(copy) AS (SELECT 2 UNION ALL SELECT copy + 1 FROM copies WHERE copy < 10000)
    INSERT INTO runs (${fields}) SELECT ${fields} FROM runs, copies`);
  database.close();

  await expect(page.getByText('1–100 of 10,000 runs')).toBeVisible();
  await expect(lines(page)).toHaveCount(100);
  await runBox(page, 10_000).check();
  await button(page, 'Last page').click();
  await expect(numbers(page).last()).toHaveText('1');
  await page.getByRole('searchbox').fill('4321');
  await expect(numbers(page)).toHaveText(['4321']);
  await runBox(page, 4321).check();
  await button(page, 'Compare 2 runs').click();
  await expect(page.getByRole('group', { name: 'Summary' })).toContainText(
    'Runs 10000 and 4321 find the same clusters',
  );
});
