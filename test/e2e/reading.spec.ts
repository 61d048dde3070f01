import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';

const chosenText = (select) => select.locator('option:checked');
const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('');
const counts = (row) => [(row * 37) % 101, (row * 53) % 89, (row * 11) % 97, (row * 71) % 83];
const GENES = lines(12, (row) => [`ENSG0000000${row}`, 900 + ((row * 31) % 7), ...counts(row + 1)]);
const newest = async (workbench) => (await workbench.call('datasets.list'))[0];

async function commandLine(workbench, algorithm) {
  const { id, roles } = await newest(workbench);
  const request = { datasetId: id, algorithm, options: {}, roles, evaluation: { mode: 'training' } };
  const run = await workbench.call('runs.start', { request });
  await expect.poll(async () => (await workbench.call('runs.get', { id: run.id })).status).toBe('done');
  return (await workbench.call('runs.get', { id: run.id })).commandLine;
}

test('a count matrix is offered for its samples, and one click keeps what describes them', async ({ workbench }) => {
  const { page } = workbench;
  await workbench.openFile(workbench.writeFile('counts.csv', `gene,mass,a,b,c,d\nstrain,,wt,wt,ko,ko\n${GENES}`));
  await expect(page.getByRole('note')).toContainText('The samples seem to be the 5 columns');
  await expectAccessible(page);
  await page.getByLabel('Role of mass').selectOption({ label: 'Ignored' });
  await expect.poll(async () => (await newest(workbench)).roles.ignored).toEqual([1]);
  await page.getByRole('button', { name: 'Analyse the samples' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('counts (transposed)');
  await expect(page.getByText('4 rows · 14 columns')).toBeVisible();
  await expect(chosenText(page.getByLabel('Role of strain'))).not.toHaveText('Feature');
  await expect(page.getByRole('button', { name: 'Analyse the samples' })).toBeHidden();
  expect(await commandLine(workbench, 'pca')).toMatch(/-t counts.csv .*--type mass=description --transpose$/);
});

test('the preview shows the parts of a file, and they can be changed', async ({ workbench }) => {
  const { page } = workbench;
  const text =
    'Shops, last year\nshop,sales,tax,staff\n,EUR,EUR,\nAsh,10,1,2\nElm,20,2,-99\nOak,61,8,3\nFir,9,1,5\nTotal,100,12,\nSource: the ledger\n';
  const button = page.getByRole('main').getByRole('button', { name: 'Open with import settings' });
  await workbench.chooseFile(workbench.writeFile('shops.csv', text), () => button.click());
  const dialog = page.getByRole('dialog');
  const parts = chosenText(dialog.getByLabel('Part of line'));
  await expect(parts).toHaveText([
    'Skipped',
    'Names',
    'Description',
    'Data',
    'Data',
    'Data',
    'Data',
    'Summary',
    'Skipped',
  ]);
  await expectAccessible(page);

  await dialog.getByRole('button', { name: 'Treat -99 as missing' }).click();
  await expect(dialog.getByLabel('Also missing')).toHaveValue('-99');
  await dialog.getByLabel('Part of line 8').selectOption({ label: 'Data' });
  await expect(dialog.locator('tr.data')).toHaveCount(5);
  await dialog.getByLabel('Part of line 4').selectOption({ label: 'Skipped' });
  await expect(dialog.locator('tr.data')).toHaveCount(4);
  await dialog.getByLabel('Type of tax').selectOption({ label: 'Description' });
  await dialog.getByRole('button', { name: 'Open', exact: true }).click();
  await expect(chosenText(page.getByLabel('Role of tax'))).toHaveText('Ignored');
  const cells = { datasetId: (await newest(workbench)).id, rows: Int32Array.of(0, 3), columns: [0, 3] };
  expect(await workbench.call('tables.cells', cells)).toEqual([
    ['Elm', 'Total'],
    [null, null],
  ]);
});

test('a type is changed in the Columns table, also after a restart', async ({ workbench }) => {
  const row = (at) => [`p${at}`, ['1.1', '1.10'][at % 2], ['low', '7', '8'][at % 3], counts(at)[0]];
  await workbench.openFile(workbench.writeFile('builds.csv', `name,version,load,time\n${lines(12, row)}`));
  await workbench.restart();
  const { page } = workbench;
  await page.getByText('builds.csv').filter({ visible: true }).first().click();
  await page.getByLabel('Type of version').selectOption({ label: 'Nominal' });
  await expect(page.getByRole('region', { name: 'Selected column' })).toContainText('1.1: 6');
  await expect.poll(() => workbench.call('datasets.list')).toMatchObject([{ name: 'builds.csv' }]);
  expect(await commandLine(workbench, 'kmeans')).toContain('--type version=nominal');

  await page.getByLabel('Type of load').selectOption({ label: 'Numeric' });
  await expect(page.getByRole('alert')).toContainText(
    '"load" has 4 cells that are not numbers, such as "low" in row 1.',
  );
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Keep the type' }).click();
  await expect(chosenText(page.getByLabel('Type of load'))).toHaveText('Nominal');
  await page.getByLabel('Type of load').selectOption({ label: 'Numeric' });
  await page.getByRole('button', { name: 'Treat them as missing' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('builds (load as numeric)');
  expect((await workbench.call('datasets.list')).map(({ runCount }) => runCount)).toEqual([0, 1]);
});

test('a doubt is a warning with its remedy, and what was recognised is a note', async ({ workbench }) => {
  const { page } = workbench;
  const text = `who,age,score\n${lines(12, (row) => [`p${row}`, row === 4 ? -99 : 20 + row, counts(row)[0]])}`;
  await workbench.openFile(workbench.writeFile('survey.csv', text));
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('-99 lies far from the other values');
  await page.getByRole('button', { name: 'Treat -99 as missing' }).click();
  await expect(page.getByRole('list', { name: 'Notes' })).toHaveText(
    'Recognised as naming the rows, and left out of fits: "who".',
  );
  await expect(page.getByRole('note')).toHaveClass(/info/);
  expect(await commandLine(workbench, 'kmeans')).toContain('--missing=-99');
});
