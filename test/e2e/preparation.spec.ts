/** The recipe, the rows and joining, in the window. */
import { counts, rangeOf } from '../support/recipes.ts';
import { button, chooseAlgorithm, expectAccessible, runAlgorithm, showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { card, chooseFromMenu, showResult, showTab } from './support/results.ts';

const csv = (cells) =>
  [
    Object.keys(cells),
    ...Object.values(cells)[0].map((_, row) => Object.values(cells).map((values) => values[row])),
  ].join('\n');

/** Two groups of shoppers. Row 31 has a wild income, and rows 41 and 42 have none. */
const SHOPPERS = csv({
  age: rangeOf(100, (row) => 20 + ((row * 7) % 50)),
  income: rangeOf(100, (row) => 30000 + 40000 * (row % 2) + 37 * row)
    .with(30, 666666)
    .with(40, '')
    .with(41, ''),
  spentWine: rangeOf(100, (row) => Math.round(Math.exp(2 + (row % 2) + ((row * 13) % 100) / 25))),
  spentFruit: rangeOf(100, (row) => 5 + 50 * (row % 2) + (row % 9)),
  town: rangeOf(100, (row) => ['Nelson', 'Napier', 'Gore'][row % 3]),
  visits: rangeOf(100, (row) => row % 11),
});
const SAMPLES = csv({
  id: rangeOf(12, (row) => `s${row}`),
  ...counts({ rows: 12, depthOf: (row) => (row < 6 ? 1 : 3) }),
});

const formOf = (page) => page.getByRole('form', { name: 'New run' });
const prepared = (page) => page.getByRole('region', { name: 'How it was prepared' });

/** The run with this id, once it is done. */
async function finished(workbench, id) {
  await expect(workbench.page.getByRole('article')).toContainText(`#${id}`);
  return workbench.call('runs.get', { id });
}

test('a few columns are chosen, their oddities are pointed out, and Find clusters takes the suggestion', async ({
  workbench,
}) => {
  const { page } = workbench;
  await workbench.openFile(workbench.writeFile('shoppers.csv', SHOPPERS));
  await button(page, 'Choose columns').click();
  const dialog = page.getByRole('dialog');
  await button(dialog, 'None').click();
  await dialog.getByRole('checkbox', { name: 'income' }).check();
  await dialog.getByRole('searchbox').fill('spent');
  await button(dialog, 'Tick these').click();
  await expect(dialog.getByRole('listitem')).toHaveText([
    /"income" is 666,666 in row 31/,
    /"income" is missing in 2 rows/,
    /"spentWine" is skewed/,
  ]);
  await expectAccessible(page);
  await button(dialog, 'Use 3 columns').click();

  const strip = page.getByRole('region', { name: 'Preparation' });
  await button(strip, 'Leave it out').click();
  await expect(strip).toContainText('3 of 6 columns and 99 of 100 rows');
  await expect(strip).not.toContainText('666,666');
  const suggested = (await strip.getByText('Suggested recipe').textContent()).split('recipe: ')[1].trim();
  await button(page, 'Find clusters').click();
  expect((await finished(workbench, 1)).commandLine).toContain('--exclude-rows 31');
  await expect(prepared(page)).toContainText(`Prepared: ${suggested}`);
  await expect(prepared(page)).toContainText('1 row left out');
  await expect(prepared(page)).toContainText('"income" is missing in 2 rows.');
  await expectAccessible(page);
});

test('steps are added, limited, moved and switched off beside their effect, and come back with their run', async ({
  workbench,
}) => {
  const { page } = workbench;
  await workbench.openFile(workbench.writeFile('shoppers.csv', SHOPPERS));
  await chooseAlgorithm(page, 'k-means');
  await button(formOf(page), 'Edit the recipe').click();
  const dialog = page.getByRole('dialog');
  const steps = dialog.getByRole('listitem');
  const add = async (name) => {
    await button(dialog, 'Add a step').click();
    await page.getByRole('menuitem', { name }).click();
  };
  await button(dialog, 'Remove all').click();
  await add(/from 0 to 1/);
  await add(/^Take logarithms log$/);
  await expect(dialog.getByRole('alert')).toContainText('column "visits" holds 0 in row 1');
  await button(steps.first(), 'On all numeric columns').click();
  await button(dialog, 'None').click();
  await dialog.getByRole('checkbox', { name: 'income' }).check();
  await expect(dialog.getByRole('img', { name: 'income, after: 0 to 1' })).toBeVisible();
  await dialog.getByRole('combobox', { name: 'Steps shown' }).selectOption({ index: 0 });
  await expect(dialog.getByRole('img', { name: 'income, after: 14.9 to 19.3' })).toBeVisible();
  await expectAccessible(page);
  await button(steps.first(), 'On 1 column').click();
  await add(/with the median/);
  await add(/most variable/);
  await button(steps.nth(1), 'Move up').click();
  await expect(button(steps.first(), 'Move down')).toBeFocused();
  await steps.nth(2).getByRole('checkbox').uncheck();
  await button(dialog, 'Use this recipe').click();

  await button(formOf(page), 'Leave out rows').click();
  await dialog
    .getByRole('textbox', { name: 'Value' })
    .or(dialog.getByRole('combobox', { name: 'Value' }))
    .fill('65');
  await expect(dialog.getByRole('status')).toHaveText('It holds for 8 of 100 rows.');
  await button(dialog, 'Add the condition').click();
  await runAlgorithm(page, 'k-means');
  const run = await finished(workbench, 1);
  expect(run.recipe).toEqual(['impute=median', 'log@income', 'scale=range']);
  expect(run.request.rows).toEqual({ exclude: ['age > 65'] });

  const paste = async (line) => {
    await button(page, 'Paste a Weka scheme').click();
    await dialog.getByRole('textbox').fill(line);
    await button(dialog, 'Fill the form').click();
  };
  for (const bringBack of [() => chooseFromMenu(page, 'Actions', 'Edit and run'), () => paste(run.commandLine)]) {
    await paste('pukeko kmeans -t shoppers.csv');
    await expect(formOf(page)).toContainText('all 100');
    await bringBack();
    await expect(formOf(page)).toContainText('92 of 100');
    await expect(formOf(page).getByRole('list', { name: 'Steps of the recipe' }).getByRole('listitem')).toHaveCount(3);
  }
});

test('rows that are selected in the table are left out, with undo', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.openFile(workbench.writeFile('shoppers.csv', SHOPPERS));
  await showTab(page, 'Rows');
  await page.getByRole('rowheader', { name: '2', exact: true }).click();
  await page.getByRole('rowheader', { name: '4', exact: true }).click({ modifiers: ['Shift'] });
  await expectAccessible(page);
  await button(page, 'Leave out').click();
  await expect(page.getByRole('list', { name: 'Row filter' })).toHaveText('Without rows 2-4');
  await expect(page.getByTitle('New runs leave this row out')).toHaveText(['2', '3', '4']);
  await button(page, 'Undo').click();
  await expect(page.getByRole('region', { name: 'Preparation' })).toContainText('all 100 rows');
});

test('a condition takes numbers as they are shown, and outlasts a join and a change of type', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.openFile(workbench.writeFile('shoppers.csv', SHOPPERS));
  await button(page, 'Leave out rows').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Value')).toHaveAttribute('placeholder', '20 to 69');
  await dialog.getByRole('combobox', { name: 'What to do' }).selectOption({ index: 1 });
  await dialog.getByLabel('Value').fill('-1,000');
  await button(dialog, 'Add the condition').click();
  const filter = page.getByRole('list', { name: 'Row filter' });
  await expect(filter).toHaveText('Only where age > -1000');

  await button(page, 'Add a table').click();
  const towns = workbench.writeFile('towns.csv', 'town,island\nNelson,south\nNapier,north\nGore,south');
  await workbench.chooseFile(towns, () => button(dialog, 'Choose a file: Table to add').click());
  await button(dialog, 'Add the columns').click();
  await expect(page.getByRole('heading', { name: 'shoppers with towns' })).toBeVisible();
  await expect(filter).toHaveText('Only where age > -1000');
  const type = page.getByRole('combobox', { name: 'Type of visits' });
  await type.selectOption('Nominal');
  await expect.poll(async () => (await workbench.call('datasets.list')).map(({ id }) => id).sort()).toEqual([1, 2, 4]);
  await expect(filter).toHaveText('Only where age > -1000');
});

test('a result is run again without a wild row or a selection, or on one cluster', async ({ workbench }) => {
  const { page } = workbench;
  await page.setViewportSize({ width: 1024, height: 700 });
  const dataset = await workbench.openFile(workbench.writeFile('shoppers.csv', SHOPPERS));
  await showResult(workbench, dataset, 'kmeans', { clusters: 2 });
  await button(prepared(page), 'Leave it out').click();
  expect((await finished(workbench, 2)).request.rows).toEqual({ excludeRows: '31' });
  const { sizes } = await workbench.call('results.get', { runId: 2 });

  const selected = card(page, 'Selected rows');
  const selectCluster = () =>
    card(page, 'Clusters')
      .getByRole('button', { name: /^Cluster 0/ })
      .click();
  await selectCluster();
  await expect(selected.getByRole('row').nth(1)).toBeInViewport({ ratio: 1 });
  await button(selected, 'Leave out and run again').click();
  await finished(workbench, 3);
  await expect(prepared(page)).toContainText(`${sizes[0] + 1} rows left out`);
  await button(page, 'Undo').last().click();
  await finished(workbench, 2);
  await expect(formOf(page)).toContainText('99 of 100');

  await selectCluster();
  await button(selected, 'Analyse these rows').click();
  await finished(workbench, 4);
  expect((await workbench.call('results.get', { runId: 4 })).rowCount).toBe(sizes[0]);
  await button(prepared(page), 'Only Cluster 0 of run 2').click();
  await finished(workbench, 2);
});

test('a sheet is joined with its match in view, a warning brings the suggestion, and a batch is adjusted for', async ({
  workbench,
}) => {
  const { page } = workbench;
  await workbench.openFile(workbench.writeFile('samples.csv', SAMPLES));
  const sheet = csv({ sample: rangeOf(12, (row) => `s${12 - row}`), donor: rangeOf(12, (row) => 'xyz'[row % 3]) });
  await button(page, 'Add a table').click();
  const dialog = page.getByRole('dialog');
  await workbench.chooseFile(workbench.writeFile('sheet.csv', sheet), () =>
    button(dialog, 'Choose a file: Table to add').click(),
  );
  await expect(dialog.getByRole('note')).toContainText(/11 of 12 rows matched.*"s0".*"s12"/);
  await expect(dialog.getByRole('row').nth(1)).toHaveText(/s0\s*missing/);
  await expectAccessible(page);
  await button(dialog, 'Add the columns').click();
  await expect(page.getByRole('heading', { name: 'samples with sheet' })).toBeVisible();

  await page.setViewportSize({ width: 1024, height: 700 });
  await chooseAlgorithm(page, 'PCA');
  await button(formOf(page), 'See why').click();
  await expect(button(formOf(page), 'Use the suggestion')).toBeInViewport({ ratio: 1 });
  await runAlgorithm(page, 'PCA');
  const article = page.getByRole('article');
  await expect(article).toContainText("mainly follows the rows' totals");
  await expect(article).not.toContainText('--prepare');
  await button(article, 'Use the suggested recipe').click();
  expect((await finished(workbench, 2)).recipe[0]).toMatch(/^normalise=/);
  await expect(article).not.toContainText('mainly follows');
  await expect(button(formOf(page), 'See why')).toBeHidden();

  await showView(page, 'Explore');
  await button(formOf(page), 'Edit the recipe').click();
  await button(dialog, 'Add a step').click();
  await page.getByRole('menuitem', { name: /^Adjust/ }).click();
  await button(dialog, 'Use this recipe').click();
  await runAlgorithm(page, 'PCA');
  expect((await finished(workbench, 3)).commandLine).toMatch(/--join sheet.csv --join-on id=sample$/);
  await expect(prepared(page)).toContainText('Adjust for donor');
});
