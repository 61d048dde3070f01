import type { Route } from '@playwright/test';
import { expectAccessible, showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const BIRDS = `@relation birds
@attribute mass numeric
@attribute '${MARKUP}' {'<b>north</b>',south}
@attribute ringed date yyyy-MM-dd
@attribute class {hen,cock}
@data
900,south,2020-03-01,hen
1100,'<b>north</b>',2020-01-15,cock
?,south,?,hen
850,'<b>north</b>',2021-07-09,hen
1050,south,2019-12-31,cock
`;

const line = (page, name) => page.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
const cellsAt = (page, position) => page.locator(`[aria-rowindex="${position + 1}"] > *`);
const showRows = (page) => page.getByRole('tab', { name: 'Rows' }).click();

test('a dropped file shows its columns, statistics, histogram and sorted rows', async ({ workbench }) => {
  const { page } = workbench;
  await expect(page.getByText('Synthetic data')).toBeVisible();
  await expectAccessible(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'birds.arff'));
    return transfer;
  }, BIRDS);
  await page.getByRole('main').dispatchEvent('dragenter', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });

  await expect(page.getByText('5 rows · 4 columns · From a file')).toBeVisible();
  await expect(line(page, 'mass').getByRole('gridcell')).toContainText(['1', 'Numeric', '', '1', '4', '850 to 1100']);
  await expect(line(page, 'ringed')).toContainText('2019-12-31 to 2021-07-09');
  await expect(page.getByLabel('Role of class').locator(':checked')).toHaveText('Class');
  const detail = page.getByRole('region', { name: 'Selected column' });
  await expect(detail.getByRole('definition')).toHaveText([
    ...['1 (20.0%)', '4', '975', '119', '850', '887.5', '975', '1063', '1100'],
  ]);
  await expect(detail).toContainText('coloured by class');

  await page.getByRole('grid', { name: 'Columns' }).press('ArrowDown');
  await expect(detail.getByRole('heading', { level: 2 })).toHaveText(MARKUP);
  await detail.getByRole('img', { name: '<b>north</b>: 2; south: 3' }).hover({ position: { x: 200, y: 55 } });
  await expect(page.locator('.chart-tip strong')).toHaveText('<b>north</b>');
  await expectAccessible(page);

  const saved = await workbench.download(() => page.getByRole('button', { name: 'Save the columns as CSV' }).click());
  expect(saved.text).toContain('mass,numeric,feature,1,4,975,');

  await showRows(page);
  await expect(cellsAt(page, 3)).toHaveText(['3', 'missing', 'south', 'missing', 'hen']);
  await page.getByRole('columnheader', { name: 'mass' }).click();
  await expect(page.getByRole('rowheader')).toHaveText(['4', '1', '5', '2', '3']);
  await page.keyboard.press('Enter');
  await expect(cellsAt(page, 1)).toHaveText(['2', '1100', '<b>north</b>', '2020-01-15', 'cock']);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  for (const key of ['ArrowDown', 'ArrowDown', 'ControlOrMeta+c']) await page.keyboard.press(key);
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('1050');
  await expectAccessible(page);
});

test('the table reaches and sorts the last of a million rows', async ({ workbench }) => {
  const { page } = workbench;
  const rows = Array.from({ length: 1_000_000 }, (_, row) => `${(row * 7) % 1_000_000}.5`);
  await workbench.openFile(
    workbench.writeFile('long.arff', `@relation long\n@attribute x real\n@data\n${rows.join('\n')}`),
  );
  await showRows(page);
  await expect(cellsAt(page, 2)).toHaveText(['2', '7.5']);

  const grid = page.getByRole('grid', { name: 'Rows' });
  await grid.hover();
  await page.mouse.wheel(0, 290);
  await expect(page.getByRole('rowheader').first()).toHaveText('11');
  await page.locator('.scroller', { has: grid }).evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect(cellsAt(page, 1_000_000)).toHaveText(['1,000,000', '999993.5']);

  await grid.press('Enter');
  await expect(cellsAt(page, 2)).toHaveText(['857,144', '1.5']);
  await grid.press('Control+End');
  await expect(cellsAt(page, 1_000_000)).toHaveText(['142,858', '999999.5']);
  expect(await page.getByRole('row').count()).toBeLessThan(40);
});

test('20,000 columns can be searched, given roles, scrolled and transposed', async ({ workbench }) => {
  const { page } = workbench;
  const genes = Array.from({ length: 20_000 }, (_, gene) => gene + 1);
  const lines = [
    genes.map((gene) => `gene${gene}`),
    genes,
    genes.map((gene) => gene + 0.5),
    genes.map((gene) => -gene),
  ];
  const { id } = await workbench.openFile(workbench.writeFile('wide.csv', lines.join('\n')));

  await page.getByLabel('Search the columns').fill('gene1999');
  await expect(line(page, 'gene19999')).toContainText('−19,999 to ');
  await page.getByRole('button', { name: 'Roles' }).click();
  await page.getByRole('menuitem', { name: 'Ignore the 11 listed features' }).click();
  await expect(page.getByText('11 matches · 19,989 features')).toBeVisible();

  await showRows(page);
  await expect(page.getByRole('columnheader', { name: 'gene1999', exact: true })).toBeVisible();
  await page.getByRole('grid', { name: 'Rows' }).press('End');
  await expect(cellsAt(page, 2).last()).toHaveText('20000.5');

  await showView(page, 'Explore');
  await page.getByRole('button', { name: 'Class: None' }).click();
  await expect(page.getByPlaceholder('Search')).toBeFocused();
  await page.keyboard.type('gene777');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(11);
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await workbench.call('datasets.get', { id })).roles.classColumn).toBe(776);

  await showView(page, 'Data');
  await page.getByRole('button', { name: 'Transpose' }).click();
  // The 12 columns that are ignored become notes.
  await expect(page.getByText(/19,988 rows · 4 columns · Transposed from wide/)).toBeVisible();
});

test('a file that loads while the user works elsewhere waits to be shown', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.openFile(workbench.writeFile('birds.arff', BIRDS));
  const held = new Promise<Route>((hold) => page.route(/datasets\.open/, hold));
  await workbench.chooseFile(workbench.writeFile('later.csv', 'x,y\n1,2\n3,5\n'), () =>
    page.keyboard.press('ControlOrMeta+o'),
  );
  const request = await held;
  await showView(page, 'Explore');
  await request.continue();
  await expect(page.getByText('later.csv is ready.')).toBeVisible();
  await expect(page.getByText('Nothing has been run on birds.arff yet')).toBeVisible();
  await page.getByRole('button', { name: 'Show it' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('later.csv');
});
