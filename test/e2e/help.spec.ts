import { readdirSync } from 'node:fs';
import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { walkThroughCounts } from './support/samples.ts';

test('every page of the manual shows offline, with its pictures and working links', async ({ page, workbench }) => {
  await workbench.page.keyboard.press('F1');
  const contents = page.getByRole('region', { name: 'Help pages' }).getByRole('button');
  const article = page.getByRole('article');
  // The shortcuts' page is not a file.
  await expect(contents).toHaveCount(readdirSync('docs').filter((name) => name.endsWith('.md')).length + 1);

  const places = [];
  const links = [];
  for (const entry of await contents.all()) {
    await entry.click();
    await expect(article.getByRole('heading', { level: 1 })).toHaveText(await entry.innerText());
    await article.evaluate((root) => Promise.all([...root.querySelectorAll('img')].map((image) => image.decode())));
    const name = await article.getAttribute('data-page');
    const anchors = await article.getByRole('heading').evaluateAll((all) => all.map(({ dataset }) => dataset.anchor));
    places.push(...['', ...anchors].map((anchor) => `#${name}/${anchor}`));
    links.push(...(await article.getByRole('link').evaluateAll((all) => all.map((link) => link.getAttribute('href')))));
  }
  expect(links.length).toBeGreaterThan(0);
  expect(links.filter((link) => !places.includes(link))).toEqual([]);
});

test('the help is searched, and a link leads to its heading', async ({ page, workbench }) => {
  await workbench.page.keyboard.press('F1');
  await page.getByLabel('Search the help').fill('inspector FUSE cookie');
  const contents = page.getByRole('region', { name: 'Help pages' }).getByRole('button');
  await expect(contents).toHaveText(['Privacy and security']);
  await contents.click();
  await expect(page.getByRole('cell', { name: '401' })).toBeVisible();
  await page.getByRole('link', { name: 'Installing' }).press('Enter');
  await expect(page.getByRole('heading', { name: 'What has been run' })).toBeFocused();
  await expect(page.getByRole('heading', { name: 'What has been run' })).toBeInViewport();
  await expectAccessible(page);
});

test('the page on count matrices can be followed with the samples', async ({ workbench }) => {
  await walkThroughCounts(workbench.page);
  expect((await workbench.call('runs.get', { id: 2 })).recipe).toEqual([
    'normalise=median-ratio',
    'log-plus-one',
    'adjust=batch',
    'top=500',
    'scale=none',
  ]);
});
