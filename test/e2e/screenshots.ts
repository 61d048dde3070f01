/** Draws the pictures of the README and of docs/first-analysis.md, from Pukeko's own samples: `npm run screenshots`. */
import { runAlgorithm, showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';

test.use({ viewport: { width: 1200, height: 750 }, colorScheme: 'light' });

test('the pictures of the manual', async ({ workbench: { page } }) => {
  const click = (name) => page.getByRole('button', { name, exact: true }).click();

  async function picture(name) {
    await expect(page.getByRole('main').locator('canvas').first()).toBeVisible();
    await expect(page.locator('[aria-busy="true"], .spin')).toHaveCount(0);
    await page.mouse.move(0, 0);
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
  }

  async function openSample(title) {
    await showView(page, 'Library');
    await page.getByRole('region', { name: 'Samples' }).getByRole('button', { name: title }).click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText(title);
  }

  async function findClusters() {
    await click('Find clusters');
    await expect(page.getByRole('heading', { level: 1 })).toContainText(/\d clusters/);
  }

  await openSample('Birds');
  await expect(page.getByText('Upper quartile')).toBeVisible();
  await picture('data');
  await findClusters();
  await picture('clusters');

  await runAlgorithm(page, 'k-means', { Clusters: 4 });
  await click('Compare the last two');
  await expect(page.getByRole('form', { name: 'New run' })).toBeHidden();
  await picture('comparison');

  await runAlgorithm(page, 'PCA');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('variance');
  await picture('pca');

  await openSample('Shapes');
  await findClusters();
  await picture('shapes');
});
