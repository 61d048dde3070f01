import { expect, test } from './support/fixtures.ts';

test('a backup that was handed to the browser is not called saved', async ({ page, workbench }) => {
  await workbench.download(async () => {
    await page.getByRole('button', { name: 'Workspace', exact: true }).click();
    await page.getByRole('menuitem', { name: 'Back up' }).click();
  });
  await expect(page.getByText("Look for it in your browser's downloads.")).toBeVisible();
});
