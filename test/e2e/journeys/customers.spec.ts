/** From a table of customers to named segments. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { button, chooseAlgorithm } from '../support/explorer.ts';
import { expect, test } from '../support/fixtures.ts';
import { card, chooseFromMenu, showTab, tableCells } from '../support/results.ts';
import { dataFile, repeatInShell, shownResult } from './steps.ts';

const CUSTOMERS = dataFile('journeys/customers.csv');
const [HEADER, ...LINES] = readFileSync(CUSTOMERS, 'utf8').trim().split(/\r?\n/);
const WILD_ROW = LINES.findIndex((line) => line.includes(';666666;'));
const READ_ROWS = `
import json, sys, openpyxl
header, *rows = openpyxl.load_workbook(sys.argv[1]).worksheets[0].values
print(json.dumps([dict(zip(header, row)) for row in rows], default=str))`;

const mean = (values) => values.reduce((sum, value) => sum + Number(value), 0) / values.length;

test('customers become named segments, in a workbook and in next month’s file', async ({ workbench, page }) => {
  test.slow();
  const form = page.getByRole('form', { name: 'New run' });
  const entries = card(page, 'Clusters')
    .getByRole('listitem')
    .filter({ hasText: /^\s*(Cluster|Tier) / });
  const entry = (name) => entries.filter({ has: button(page, `More for ${name}`) });
  const current = () => workbench.call('results.get', { runId: 1 });

  async function choose(name, item) {
    await button(page, `More for ${name}`).click();
    await page.getByRole('menuitem', { name: item }).click();
  }

  async function saveWorkbook() {
    const { path } = await workbench.download(() => chooseFromMenu(page, 'Export', /Workbook/));
    return JSON.parse(`${execFileSync('/usr/bin/python3', ['-c', READ_ROWS, path], { maxBuffer: 2 ** 26 })}`);
  }

  await test.step('the wild income, the missing ones and the skew are pointed out', async () => {
    await workbench.openFile(CUSTOMERS);
    //LOOK open
    await button(page, 'Choose columns').click();
    const dialog = page.getByRole('dialog');
    await button(dialog, 'None').click();
    await dialog.getByRole('checkbox', { name: 'Income' }).check();
    await dialog.getByRole('searchbox').fill('Mnt');
    await button(dialog, 'Tick these').click();
    await expect(dialog.getByRole('listitem')).toHaveText([
      new RegExp(`"Income" is 666,666 in row ${WILD_ROW + 1}`),
      /"Income" is missing in 24 rows/,
      /"MntWines".* skewed/,
    ]);
    await button(dialog, 'Use 7 columns').click();
    //LOOK chosen
  });

  const fitted = await test.step('without that row, there are 3 to 6 segments', async () => {
    await button(page.getByRole('region', { name: 'Preparation' }), 'Leave it out').click();
    await chooseAlgorithm(page, 'Find clusters');
    await form.getByLabel('Number of clusters').fill('3..6');
    await button(form, 'Run').click();
    const { rowCount, sizes } = await shownResult(workbench, 1);
    //LOOK result
    expect(rowCount).toBe(2239);
    expect([3, 4, 5, 6]).toContain(sizes.length);
    const { assignments } = await repeatInShell(page, CUSTOMERS);
    expect(assignments[WILD_ROW]).toBeNull();
    expect([...sizes].map((_, cluster) => assignments.filter((each) => each === cluster).length)).toEqual([...sizes]);
    return { assignments, count: sizes.length };
  });

  await test.step('the profiles cover columns that were not fitted', async () => {
    await showTab(page, 'Profiles');
    //LOOK profiles
    const profiles = await tableCells(page, 'Profiles of the columns not fitted');
    for (const name of ['Kidhome', 'Response']) {
      const cells = LINES.map((line) => line.split(';')[HEADER.split(';').indexOf(name)]);
      const shown = profiles.find(([first]) => first === name).slice(-fitted.count);
      const meanIn = (cluster) => mean(cells.filter((_, row) => fitted.assignments[row] === cluster));
      expect(shown.map(Number)).toEqual(shown.map((_, cluster) => expect.closeTo(meanIn(cluster), 2)));
    }
  });

  await test.step('they are named, one is split, and two are merged', async () => {
    await showTab(page, 'Overview');
    for (let cluster = 0; cluster < fitted.count; cluster++) {
      await button(page, `Rename Cluster ${cluster}`).click();
      await page.keyboard.type(`Tier ${'ABCDEF'[cluster]}`);
      await page.keyboard.press('Enter');
      await expect(entry(`Tier ${'ABCDEF'[cluster]}`)).toBeVisible();
    }
    await choose('Tier A', 'Split in two');
    await expect(entries).toHaveCount(fitted.count + 1);
    await choose('Tier B', 'Merge with…');
    await entries.filter({ hasText: 'Tier C' }).getByRole('checkbox').click();
    await button(page, 'Merge 2 clusters').click();
    await expect(entries).toHaveCount(fitted.count);
    //LOOK named
  });

  const names = await test.step('the workbook and the command line have each segment by name', async () => {
    const rows = await saveWorkbook();
    const written = rows.map((row) => row.cluster_name);
    expect(rows.map(({ ID }) => `${ID}`)).toEqual(LINES.map((line) => line.split(';')[0]));
    const namesIn = (cluster) => new Set(written.filter((_, row) => fitted.assignments[row] === cluster));
    expect(namesIn(0)).toEqual(new Set(['Tier A 1', 'Tier A 2']));
    expect([namesIn(1).size, namesIn(2)]).toEqual([1, namesIn(1)]);
    const { labels, sizes } = await current();
    expect(labels.map(({ name }) => written.filter((each) => each === name).length)).toEqual([...sizes]);

    const { assignments, clusterNames } = await repeatInShell(page, CUSTOMERS);
    expect(assignments.map((cluster) => clusterNames[cluster] ?? null)).toEqual(written);
    return written;
  });

  await test.step('the same customers in next month’s file get the same names', async () => {
    const returning = LINES.map((_, row) => row)
      .filter((row) => row % 3 === 0 && row !== WILD_ROW)
      .reverse();
    const next = workbench.writeFile('next-month.csv', [HEADER, ...returning.map((row) => LINES[row])].join('\n'));
    await workbench.chooseFile(next, () => chooseFromMenu(page, 'Actions', /Apply the model/));
    await expect(page.getByRole('article')).toContainText('the model of run 1 on customers.csv');
    await shownResult(workbench, 2);
    //LOOK applied
    expect((await saveWorkbook()).map((row) => row.cluster_name)).toEqual(returning.map((row) => names[row]));
  });
});
