/** The main job from end to end. This runs both in Chromium and in the packaged desktop app. */
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { twoGroups } from '../support/two-groups.ts';
import { runAlgorithm, showView } from './support/explorer.ts';
import { expect, test } from './support/fixtures.ts';

const RUNS = [
  { title: 'PCA', headline: /^1 component keeps/ },
  { title: 'XMeans', headline: /^\d+ clusters in 60 rows$/ },
  { title: 'EM', headline: /^\d+ clusters in 60 rows$/ },
];

async function expectResult(page, headline, report) {
  await expect(page.getByRole('heading', { level: 1, name: headline })).toBeVisible();
  await page.getByRole('tab', { name: 'Overview' }).click();
  await expect(page.getByRole('tabpanel').locator('canvas').first()).toBeVisible();
  await page.getByRole('tab', { name: 'Report' }).click();
  await expect(page.getByRole('region', { name: 'Text of the report' })).toHaveText(report);
}

test('opens a file, runs PCA, XMeans and EM, restarts, and reopens them from the history', async ({ workbench }) => {
  const file = workbench.writeFile('two-groups.arff', twoGroups());
  const reports = RUNS.map(({ title }) =>
    execFileSync(process.execPath, ['bin/pukeko.js', title.toLowerCase(), '-t', file], {
      encoding: 'utf8',
      stdio: 'pipe',
    }),
  );

  await workbench.openFile(file);
  for (const [index, { title, headline }] of RUNS.entries()) {
    await runAlgorithm(workbench.page, title);
    await expectResult(workbench.page, headline, reports[index]);
  }

  rmSync(file);
  await workbench.restart();
  for (const [index, { title, headline }] of RUNS.entries()) {
    await showView(workbench.page, 'History');
    await workbench.page.getByRole('table', { name: 'Runs' }).getByRole('button', { name: title, exact: true }).click();
    await expectResult(workbench.page, headline, reports[index]);
  }
});
