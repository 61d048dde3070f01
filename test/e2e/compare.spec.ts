import { button, expectAccessible, showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { chooseRunAction, FAILING, kMeans, makeRuns, runBox, threeGroups } from './support/runs.ts';

const card = (page, name) => page.getByRole('group', { name, exact: true });
const cells = (table, name) =>
  table
    .getByRole('row', { name })
    .filter({ has: table.page().getByRole('rowheader') })
    .getByRole('cell');

async function compare(page, ...ids) {
  await showView(page, 'History');
  for (const id of ids) await runBox(page, id).check();
  await button(page, `Compare ${ids.length} runs`).click();
  await expect(button(page, 'Save as HTML')).toBeEnabled();
}

test('two clusterings: what differs, which is best, which rows moved, and the exports', async ({ workbench }) => {
  const { page } = workbench;
  const markup = '<img src=x onerror=alert(1)>';
  const dataset = await workbench.openFile(
    workbench.writeFile('groups.csv', threeGroups({ header: `${markup},y,class` })),
  );
  await makeRuns(workbench, dataset, kMeans(3), kMeans(2));
  await workbench.call('runs.annotate', { id: 2, name: `=1+1 ${markup}` });
  await compare(page, 1, 2);

  // Of 1,770 pairs of rows, 670 are together in both runs and 1,270 in the second, which makes 0.387.
  await expect(card(page, 'Summary').getByRole('listitem')).toContainText([
    'The runs differ only in clusters (3, 2).',
    'Runs 1 and 2 agree only in part (adjusted Rand 0.39): 20 of 60 rows (33%) move.',
    /^Clusters \d and \d of run 1 merge into cluster \d of run 2/,
    'Run 1 matches the class best (adjusted Rand 1.00).',
  ]);
  const table = page.getByRole('table', { name: 'Settings and metrics' });
  await expect(cells(table, /^Incorrect rows/)).toHaveText(['0 best', '20']);
  await expect(cells(table, /^Squared error/)).toHaveText([/^\s*[\d.]+\s*$/, /^\s*[\d.]+\s*$/]);
  await expect(table).toContainText('Not comparable: the runs differ in the number of clusters');
  await expect(cells(table, /^Seed/)).toHaveCount(0);
  await page.getByLabel('Show all settings').check();
  await expect(cells(table, /^Seed/)).toHaveText(['10', '10']);

  await expect(page.getByRole('img', { name: `Scatter plot of y against ${markup}` })).toHaveCount(2);
  await button(page, 'Y: y').click();
  await page.getByRole('option', { name: 'Row number' }).click();
  await expect(page.getByRole('img', { name: `Scatter plot of Row number against ${markup}` })).toHaveCount(2);
  await expect(page.getByRole('table', { name: 'Adjusted Rand' }).locator('tbody td')).toHaveText([
    '1.00',
    '0.39',
    '0.39',
    '1.00',
  ]);
  await expect(card(page, 'Rows that moved').getByRole('rowheader').first()).toHaveText('31');
  await expectAccessible(page);

  const moved = await workbench.download(() => button(page, 'Save these rows as CSV').click());
  expect(
    moved.text
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => parseInt(line)),
  ).toEqual(Array.from({ length: 20 }, (_, row) => 31 + row));
  const flows = page.getByRole('img', { name: /^Flow diagram/ });
  await page.getByRole('combobox', { name: 'Show' }).selectOption({ index: 3 });
  await expect(card(page, 'Rows that stayed').getByRole('rowheader').first()).toHaveText('51');
  await button(page, 'Swap the two runs').click();
  await expect(flows).toHaveAccessibleName(/Cluster \d of run 2 splits into clusters/);

  const csv = await workbench.download(() => button(page, 'Save as CSV').click());
  expect(csv.text).toMatch(/^option,clusters,3,2,,differs/m);
  expect(csv.text).toMatch(/^metric,incorrect,0,20,Run 1,/m);
  expect(csv.text).toMatch(/^agreement,Run 1,1,0\.386/m);
  expect(csv.text).not.toMatch(/,"?=1\+1/);
  const html = await workbench.download(() => button(page, 'Save as HTML').click());
  expect(html.text).toContain('20 of 60 rows (33%) move.');
  expect(html.text.match(/<svg /g)).toHaveLength(3);
  expect(html.text).not.toMatch(/<img|<script/);

  await button(page, 'Open in Data').click();
  await expect(page.getByRole('grid').getByRole('rowheader').first()).toHaveText('31');
});

test('runs of every kind are compared as far as that makes sense', async ({ workbench }) => {
  const { page } = workbench;
  const dataset = await workbench.openFile(workbench.writeFile('groups.csv', threeGroups()));
  const other = await workbench.openFile(workbench.writeFile('other.csv', threeGroups({ shift: 0.25 })));
  await makeRuns(workbench, dataset, kMeans(3), { algorithm: 'pca' }, { algorithm: 'pca' }, FAILING);
  await makeRuns(workbench, await workbench.call('datasets.fromScores', { runId: 2 }), kMeans(3));
  await makeRuns(workbench, other, kMeans(3));
  await compare(page, 1, 2, 3, 4, 5, 6);

  const summary = card(page, 'Summary');
  await expect(summary).toContainText('Runs 1 and 5 find the same clusters: no row moves.');
  await expect(summary).toContainText('Run 4 failed, so only its settings are compared. 1% of 60 rows leaves none');
  await expect(summary).toContainText('Runs 1 and 5 are on the same rows, through their PCA scores.');
  await expect(summary).toContainText('Runs 1 and 6 have no rows in common');
  await expect(cells(page.getByRole('table', { name: 'Adjusted Rand' }), /^Run 1/)).toHaveText(['1.00', '1.00', '–']);
  await expect(page.getByRole('img', { name: /^Scatter plot of y against x: 60 rows in 3 clusters/ })).toHaveCount(3);
  await expect(
    page.getByRole('img', { name: /^Scree curves. Run 2 keeps 1 component.* Run 3 keeps 1 component/ }),
  ).toBeVisible();
  await expect(page.getByRole('img', { name: /much the same first component. Run 2 PC1: 1.00/ })).toBeVisible();
  await expectAccessible(page);

  await chooseRunAction(page, 1, 'Leave out');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Comparing 5 runs');
  await expect(summary).toContainText('Runs 5 and 6 have no rows in common');
  await expect(page.getByText('Not drawn')).toContainText('run 6');
  await button(page, 'Back to the history').click();
  await expect(runBox(page, 6)).toBeChecked();
});
