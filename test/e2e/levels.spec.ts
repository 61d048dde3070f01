import { shapes } from '../support/shapes.ts';
import { expectAccessible } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';
import { chart, showResult, showTab } from './support/results.ts';

/** Three pairs of groups. */
async function showPairs(workbench, options) {
  const { gaussian } = shapes();
  const rows = [0, 7, 40, 47, 80, 87].flatMap((x) => gaussian(80, [x, x > 20 && x < 60 ? 60 : 0]));
  const dataset = await workbench.openFile(workbench.writeFile('pairs.csv', ['x,y', ...rows].join('\n')));
  return showResult(workbench, dataset, 'auto', options);
}

const heading = (page) => page.getByRole('heading', { level: 1 });
const control = (page) => page.getByRole('radiogroup', { name: 'Number of clusters' });
const level = (page, count) => control(page).getByRole('radio', { name: `${count} clusters`, exact: true });

test('one control moves between the levels, and the diagram follows and leads', async ({ workbench }) => {
  const { page } = workbench;
  const { id } = await showPairs(workbench);
  await expect(heading(page)).toHaveText('6 clusters in 480 rows');
  await expect(level(page, 6)).toBeChecked();

  await level(page, 3).click();
  await expect(heading(page)).toHaveText('3 clusters in 480 rows');
  expect((await workbench.call('results.get', { runId: id })).sizes).toEqual([160, 160, 160]);
  await page.getByRole('button', { name: 'Undo the change of level' }).click();
  await expect(level(page, 6)).toBeChecked();

  await showTab(page, 'Levels');
  const diagram = chart(page, 'How the clusters split');
  await expect(diagram).toHaveAccessibleName(/3, .*6.* clusters\. The level on show has 6\.$/);
  await expectAccessible(page);
  await diagram.click({ position: { x: 40, y: 60 } });
  await expect(control(page).getByRole('radio').first()).toBeChecked();
  await control(page).getByRole('radio').first().press('ArrowRight');
  const { levels } = await workbench.call('results.get', { runId: id });
  await expect(diagram).toHaveAccessibleName(new RegExp(`The level on show has ${levels[1]}\\.$`));
});

test('a range bounds the levels, and one number leaves nothing to choose', async ({ workbench }) => {
  const { page } = workbench;
  await showPairs(workbench, { clusters: '3..4' });
  await expect(control(page)).toHaveText(/^Fewer\s*3\s*4\s*More clusters$/);
  await showPairs(workbench, { clusters: '3' });
  await expect(heading(page)).toHaveText('3 clusters in 480 rows');
  await expect(control(page)).toHaveCount(0);
});
