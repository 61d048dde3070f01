/** Draws the pictures of the README and the manual, from Pukeko's own samples: `npm run screenshots`. */
import { runAlgorithm } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { openSample, walkThroughCounts } from './support/samples.ts';

test.use({ viewport: { width: 1280, height: 860 }, colorScheme: 'light' });

test('the pictures of the manual', async ({ workbench: { page } }) => {
  const click = (name) => page.getByRole('button', { name, exact: true }).click();

  async function picture(name) {
    await expect(page.getByRole('main').locator('canvas').first()).toBeVisible();
    await expect(page.locator('[aria-busy="true"], .spin')).toHaveCount(0);
    await page.mouse.move(0, 0);
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
  }

  await openSample(page, 'Customers');
  await expect(page.getByText('Upper quartile')).toBeVisible();
  await picture('data');
  await click('Find clusters');
  await expect(page.getByRole('heading', { level: 1 })).toContainText(/\d clusters/);
  await picture('clusters');

  await runAlgorithm(page, 'k-means', { Clusters: 3 });
  await click('Compare the last two');
  await expect(page.getByRole('form', { name: 'New run' })).toBeHidden();
  await picture('comparison');

  await walkThroughCounts(page);
  await page.getByRole('heading', { level: 1 }).scrollIntoViewIfNeeded();
  await expect(page.getByRole('button', { name: 'Undo' })).toBeHidden();
  await picture('counts');
});
