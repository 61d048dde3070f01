import { showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { svgOf, textsIn } from './support/plots.ts';
import { card, chart, chooseFromMenu, recentRun, showResult, showTab, tableCells } from './support/results.ts';
import { kMeans, threeGroups } from './support/runs.ts';

async function show(workbench, clusters = 3, text = threeGroups()) {
  const dataset = await workbench.openFile(workbench.writeFile('groups.csv', text));
  const roles = { classColumn: 2, identifiers: [], ignored: [] };
  return showResult(workbench, dataset, 'kmeans', kMeans(clusters).options, { roles });
}

/** The cluster that has so many rows. */
const entry = (page, size) =>
  card(page, 'Clusters')
    .getByRole('listitem')
    .filter({ has: page.locator('.count', { hasText: new RegExp(`^${size}$`) }) });

async function choose(page, size, item) {
  await entry(page, size)
    .getByRole('button', { name: /^More for/ })
    .click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function rename(page, size, name) {
  await entry(page, size)
    .getByRole('button', { name: /^Rename/ })
    .click();
  await page.keyboard.type(name);
  await page.keyboard.press('Enter');
}

test('a name and a colour reach the views and the files, and outlast a restart', async ({ workbench }) => {
  let { page } = workbench;
  const run = await show(workbench);
  await choose(page, 10, 'Rename');
  await expect(entry(page, 10).getByRole('textbox')).toBeFocused();
  await page.keyboard.type('Far away');
  await page.keyboard.press('Enter');
  await expect(entry(page, 10).getByRole('button', { name: /^Far away 10 17%/ })).toBeFocused();
  await expect(chart(page, 'Scatter plot')).toHaveAccessibleName(/Far away: 10/);

  await rename(page, 20, 'Far away');
  await expect(page.getByText('Another cluster is called "Far away"')).toBeVisible();
  await expect(entry(page, 20).getByRole('textbox')).toHaveAttribute('aria-invalid', 'true');
  await page.keyboard.press('Escape');
  await expect(entry(page, 20)).toContainText(/Cluster \d/);

  await choose(page, 10, 'Change the colour');
  const swatch = page.getByRole('button', { name: 'Colour 7' });
  const colour = await swatch.evaluate((button) => getComputedStyle(button).backgroundColor);
  await swatch.click();
  await expect(entry(page, 10).locator('.dot')).toHaveCSS('background-color', colour);

  await showTab(page, 'Quality');
  expect((await tableCells(page, 'Rows by class and cluster'))[2].slice(0, 2)).toEqual(['g2', 'Far away']);
  const rows = await workbench.download(() => chooseFromMenu(page, 'Export', /Rows with their clusters CSV/));
  expect(rows.text.match(/,g2,\d,Far away\n/g)).toHaveLength(10);
  const report = await workbench.download(() => chooseFromMenu(page, 'Export', /Report/));
  expect(report.text).toContain('“Far away” (n = 10)');
  const workbook = await workbench.download(() => chooseFromMenu(page, 'Export', /Workbook/));
  expect(workbook.name).toBe(`groups-run-${run.id}.xlsx`);
  expect(await workbench.openFile(workbook.path).then(() => workbook.bytes.subarray(0, 2).toString())).toBe('PK');

  await workbench.restart();
  ({ page } = workbench);
  expect((await workbench.call('results.get', { runId: run.id })).labels).toContainEqual({
    name: 'Far away',
    colour: 6,
  });
});

test('clusters are split, merged and undone in place', async ({ workbench }) => {
  const { page } = workbench;
  const run = await show(workbench, 2);
  const heading = page.getByRole('heading', { level: 1, name: /clusters? in/ });
  const [bar, track] = await Promise.all(
    ['.track > span', '.track'].map((part) => entry(page, 10).locator(part).boundingBox()),
  );
  expect(bar.width / track.width).toBeCloseTo(1 / 6, 1);

  await rename(page, 50, 'Near');
  await choose(page, 50, 'Split in two');
  await expect(heading).toHaveText('3 clusters in 60 rows');
  await expect(recentRun(page, run)).toContainText('3 clusters');
  await expect(entry(page, 30)).toContainText('Near 1');
  await expect(chart(page, 'Scatter plot')).toHaveAccessibleName(/Near 2: 20/);

  await choose(page, 20, 'Merge with…');
  await entry(page, 10).getByRole('checkbox').click();
  await page.getByRole('button', { name: 'Merge 2 clusters' }).click();
  await expect(heading).toHaveText('2 clusters in 60 rows');
  await expect(entry(page, 30)).toHaveCount(2);

  for (const change of ['merge', 'split', 'renaming'])
    await page.getByRole('button', { name: `Undo the ${change}` }).click();
  await expect(entry(page, 50)).toContainText(/Cluster \d/);
  await expect(page.getByRole('button', { name: /^Undo/ })).toBeHidden();
});

test('an applied run names its source, and its CSV goes back as it came', async ({ workbench }) => {
  const { page } = workbench;
  const run = await show(workbench);
  await rename(page, 10, 'Far away');
  await expect(entry(page, 10)).toContainText('Far away');
  const next = workbench.writeFile('next.csv', 'x;y\n99,5;100,25\n0,5;0,25\n101,5;99,75\n');
  await workbench.chooseFile(next, () => chooseFromMenu(page, 'Actions', /Apply the model/));
  await expect(page.getByRole('article')).toContainText(`the model of run ${run.id} on groups.csv`);
  await expect(entry(page, 2)).toContainText('Far away');
  const { text } = await workbench.download(() => chooseFromMenu(page, 'Export', /semicolons, decimal commas/));
  expect(text).toMatch(/^x;y;cluster;cluster_name\n99,5;100,25;\d;Far away\n/);
  await showView(page, 'History');
  await expect(page.getByRole('row').nth(1)).toContainText(`applies the model of run ${run.id}`);
});

test('a long name is whole in a printed legend, covers no points, and reaches a comparison', async ({ workbench }) => {
  const { page } = workbench;
  const name = 'Big spenders on everything';
  const run = await show(workbench);
  await rename(page, 10, name);
  await expect(chart(page, 'Scatter plot')).toHaveAccessibleName(/Big spenders.*3 centres/);
  const written = async (title) => textsIn(await svgOf(workbench, title)).filter((text) => text.includes('Big'));
  expect(await written('Scatter plot')).toEqual([name]);
  await showTab(page, 'Profiles');
  expect(textsIn(await svgOf(workbench, 'What sets each cluster apart')).join(' ')).toContain(name);

  await showResult(workbench, { id: run.datasetId, roles: run.roles }, 'kmeans', kMeans(2).options);
  await page.getByRole('button', { name: 'Compare the last two' }).click();
  expect(await written(`Run ${run.id} · k-means`)).toEqual([expect.stringMatching(`^\\d ${name}$`)]);
});
