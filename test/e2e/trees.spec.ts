import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { card, chart, dragOver, showResult, showTab } from './support/results.ts';
import { threeGroups } from './support/runs.ts';

async function showTree(workbench) {
  const lines = threeGroups({ header: 'name,x,y,class' }).split('\n');
  const named = lines.map((line, row) => (row === 0 ? line : `<b>site ${row}</b>,${line}`));
  const dataset = await workbench.openFile(workbench.writeFile('sites.csv', named.join('\n')));
  return showResult(workbench, dataset, 'hierarchical');
}

test('the cut of a dendrogram is dragged or stepped, and the whole result follows', async ({ workbench }) => {
  const { page } = workbench;
  const { id } = await showTree(workbench);
  const [tree, cut] = [chart(page, 'Dendrogram'), page.getByRole('slider', { name: 'Cut' })];
  await expect(tree).toHaveAccessibleName('Dendrogram of 60 rows, cut into 2 clusters.');
  await expectAccessible(page);

  const [frame, handle] = [await tree.boundingBox(), await cut.boundingBox()];
  const x = handle.x + handle.width / 2;
  await page.mouse.move(x, handle.y + handle.height / 2);
  await page.mouse.down();
  for (let y = handle.y; (await cut.getAttribute('aria-valuenow')) === '2' && y < frame.y + frame.height; y += 6)
    await page.mouse.move(x, y);
  await page.mouse.up();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('3 clusters in 60 rows');
  expect((await workbench.call('results.get', { runId: id })).sizes).toEqual([30, 20, 10]);

  await cut.press('ArrowUp');
  await expect(tree).toHaveAccessibleName(/cut into 2 clusters/);
});

test('a heat map takes colour bars, zooms, and finds a name', async ({ workbench }) => {
  const { page } = workbench;
  await showTree(workbench);
  await showTab(page, 'Heat map');
  const [view, map] = [card(page, 'Heat map'), chart(page, 'Heat map')];
  await expect(map).toHaveAccessibleName('Heat map of 60 rows and 2 columns. Colour bars: Cluster, class.');
  await view.getByRole('button', { name: 'Remove the bar of class' }).click();
  await view.getByRole('button', { name: /^Colour bars/ }).click();
  await page.getByRole('option', { name: 'x', exact: true }).click();
  await expect(map).toHaveAccessibleName(/Colour bars: Cluster, x\.$/);
  await expectAccessible(page);

  await dragOver(map, [0.4, 0.4], [0.4, 0.6]);
  await view.getByRole('button', { name: 'Show all' }).click();
  await view.getByRole('searchbox').fill('site 5');
  await expect(view.getByRole('status')).toHaveText('1 of 11');
  await view.getByRole('searchbox').fill('site 55');
  await expect(view.getByRole('button', { name: 'Show all' })).toBeVisible();
  await map.hover();
  await expect(view.locator('.chart-tip')).toContainText(/^<b>site \d+<\/b>: [xy]Value/);
  await view.getByRole('searchbox').fill('nowhere');
  await expect(view.getByRole('status')).toHaveText('Not among those shown');
});
