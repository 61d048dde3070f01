import { workbookOf } from '../support/workbooks.ts';
import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';

const dialogOf = (page) => page.getByRole('dialog');
const chosenText = (select) => select.locator('option:checked');
const firstRow = (page) => dialogOf(page).getByRole('group', { name: 'First rows' }).locator('tbody tr.data').first();

function review(workbench, name, contents) {
  const button = workbench.page.getByRole('main').getByRole('button', { name: 'Open with import settings' });
  return workbench.chooseFile(workbench.writeFile(name, contents), () => button.click());
}

async function openedColumns(workbench, button = 'Open') {
  await dialogOf(workbench.page).getByRole('button', { name: button, exact: true }).click();
  await expect(dialogOf(workbench.page)).toBeHidden();
  const [dataset] = await workbench.call('datasets.list');
  return { dataset, ...(await workbench.call('tables.columns', { datasetId: dataset.id })) };
}

test('the preview shows what was detected, and each setting changes the table', async ({ workbench }) => {
  const { page } = workbench;
  const text = 'Survey;;\nort;größe;<img src=x onerror=alert(1)>\nZürich;1,5;10115\nKöln;2,25;20095\n';
  await review(workbench, 'towns.csv', Buffer.from(text, 'latin1'));
  const dialog = dialogOf(page);
  await expect(chosenText(dialog.getByLabel('Encoding'))).toHaveText('Western (detected)');
  await expect(chosenText(dialog.getByLabel('Separator'))).toHaveText('Semicolon (detected)');
  await expect(chosenText(dialog.getByLabel('Decimal mark'))).toHaveText('Comma, 1,5 (detected)');
  await expect(dialog.getByLabel('Header row')).toHaveAttribute('placeholder', '2 (detected)');
  await expect(firstRow(page).locator('td')).toHaveText(['Zürich', '1.5', '10115']);
  await expectAccessible(page);

  await dialog.getByLabel('Encoding').selectOption({ label: 'Cyrillic' });
  await expect(firstRow(page)).toContainText('Zьrich');
  await dialog.getByLabel('Encoding').selectOption({ label: 'Western' });
  await dialog.getByLabel('Separator').selectOption({ label: 'Tab' });
  await expect(firstRow(page).locator('td')).toHaveCount(1);
  await dialog.getByLabel('Separator').selectOption({ label: 'Semicolon' });
  await dialog.getByLabel('Header row').fill('3');
  await expect(firstRow(page)).toContainText('Köln');
  await dialog.getByLabel('Header row').fill('2');
  await expect(firstRow(page)).toContainText('Zürich');
  await dialog.getByLabel('Type of <img').selectOption({ label: 'Nominal' });

  expect(await openedColumns(workbench)).toMatchObject({
    names: ['ort', 'größe', '<img src=x onerror=alert(1)>'],
    types: ['nominal', 'numeric', 'nominal'],
  });
});

test('a broken file lists its problems, and opens only once they are repaired', async ({ workbench }) => {
  const { page } = workbench;
  const text = '@relation r\n@attribute size numeric\n@attribute kind {a,b}\n@data\n1,a\ntwelve,b\n3,c\n';
  await workbench.openFile(workbench.writeFile('broken.arff', text));
  const dialog = dialogOf(page);
  const problems = dialog.getByRole('region', { name: 'Problems' });
  await expect(problems.locator('tbody tr').first().locator('td')).toHaveText(['6', 'size', 'twelve', 'a number']);
  await expect(problems.locator('tbody tr')).toHaveCount(2);
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Open', exact: true }).click();
  await expect(dialog.getByText('The file was not opened.')).toBeVisible();

  await dialog.getByLabel('Add the labels').check();
  await expect(problems).toContainText('The chosen repair leaves 1.');
  await dialog.getByLabel('Skip those rows').check();
  const { dataset } = await openedColumns(workbench, 'Repair and open');
  expect(dataset.rowCount).toBe(2);
  expect(dataset.warnings.join()).toMatch(/1 row skipped.*1 label added/);
});

test('an ambiguous date waits for its order, and a web page is called one', async ({ workbench }) => {
  const { page } = workbench;
  const dialog = dialogOf(page);
  await workbench.openFile(workbench.writeFile('page.arff', '<!DOCTYPE html><html></html>'));
  await expect(dialog.getByRole('alert')).toContainText('HTML web page');
  await expect(dialog.getByRole('button', { name: 'Open', exact: true })).toBeDisabled();
  await page.keyboard.press('Escape');

  await workbench.openFile(workbench.writeFile('visits.csv', 'seen,n\n03/04/2021,1\n05/06/2021,2\n'));
  await expect(dialog.getByRole('alert')).toContainText('"03/04/2021" (line 2, column "seen") is ambiguous');
  await expect(dialog.getByLabel('Date order')).toHaveAttribute('aria-invalid', 'true');
  await dialog.getByLabel('Date order').selectOption({ label: 'Month first' });
  await expect(firstRow(page)).toContainText('2021-03-04');
  expect((await openedColumns(workbench)).types[0]).toBe('date');
});

test("a workbook's sheet can be chosen, and any column of a wide table found", async ({ workbench }) => {
  const { page } = workbench;
  const names = Array.from({ length: 300 }, (_, index) => `gene${index}`);
  const wide = [names, names.map((_, index) => index * index), names.map(() => 0.5)];
  await review(
    workbench,
    'book.xlsx',
    workbookOf({
      Small: [
        ['x', 'y'],
        [1, 2],
      ],
      Wide: wide,
    }),
  );
  const dialog = dialogOf(page);
  await expect(chosenText(dialog.getByLabel('Sheet'))).toHaveText('Small (detected)');
  await dialog.getByLabel('Sheet').selectOption('Wide');
  await dialog.getByLabel('Find a column').fill('gene299');
  await expect(firstRow(page).locator('td')).toHaveText(['89401']);
  await dialog.getByLabel('Type of gene299').selectOption({ label: 'Nominal' });
  expect((await openedColumns(workbench)).types[299]).toBe('nominal');
});
