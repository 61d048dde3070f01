/** Steps through the samples, as the manual gives them. */
import { expect } from '@playwright/test';
import { chooseAlgorithm, showView } from './explorer.ts';

export async function openSample(page, title) {
  await showView(page, 'Library');
  await page.getByRole('region', { name: 'Samples' }).getByRole('button', { name: title }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText(title);
}

/** docs/count-matrices.md, up to the adjusted PCA. */
export async function walkThroughCounts(page) {
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  await openSample(page, 'Sample sheet');
  await openSample(page, 'Read counts');
  await click('Analyse the samples');
  await expect(page.getByText('12 rows · 3,001 columns')).toBeVisible();
  await click('Add a table');
  await page.getByRole('combobox', { name: 'Table to add' }).selectOption({ label: 'Sample sheet' });
  await click('Add the columns');
  await expect(page.getByText('12 rows · 3,003 columns')).toBeVisible();
  await chooseAlgorithm(page, 'PCA');
  await click('Use the suggestion');
  await click('Run');
  await expect(page.getByRole('article')).toContainText('PC1 follows “batch”');
  await click('Adjust for batch');
  await expect(page.getByRole('article')).toContainText('PC1 follows “treatment”');
}
