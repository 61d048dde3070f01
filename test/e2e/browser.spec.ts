/** What only the browser host has to get right. */
import { twoGroups } from '../support/two-groups.ts';
import { expect, test } from './support/fixtures.ts';

test('the address works after a reload and in a second tab, which follows the first', async ({ page, workbench }) => {
  const second = await page.context().newPage();
  await second.goto(page.url());
  await page.reload();
  await page.getByRole('main').waitFor();
  await workbench.openFile(workbench.writeFile('followed.arff', twoGroups(10, 'followed')));
  await expect(second.getByRole('main')).toContainText('followed');
});

test('the shortcuts of the native menus work here too', async ({ page, workbench }) => {
  await workbench.openFile(workbench.writeFile('keys.arff', twoGroups()));
  const current = page.getByRole('banner').locator('[aria-current]');
  for (const [key, view] of Object.entries({ 2: 'Explore', 3: 'History', 4: 'Experiments', 1: 'Data' })) {
    await page.keyboard.press(`Control+${key}`);
    await expect(current).toContainText(view);
  }
  await page.keyboard.press('Control+Shift+L');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('a page whose server has stopped says so', async ({ page, workbench }) => {
  await workbench.host.stopServer();
  await page.keyboard.press('Control+3');
  await expect(page.getByText('Pukeko is no longer running').first()).toBeVisible();
  await page.goto('about:blank');
  workbench.problems = workbench.problems.filter((problem) => !problem.includes('net::ERR_'));
});
