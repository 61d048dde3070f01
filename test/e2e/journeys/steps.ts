/** What the journeys share. Their files are public data, which the project does not hold. */
import { execFileSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { expect } from '@playwright/test';
import { button } from '../support/explorer.ts';
import { chooseFromMenu } from '../support/results.ts';

export const dataFile = (name) => resolve('../shared/data', name);

/** The result of the run with this id, once the window shows it. */
export async function shownResult(workbench, runId) {
  await expect(workbench.page.getByRole('article')).toContainText(`#${runId}`, { timeout: 90_000 });
  await expect(button(workbench.page.getByRole('article'), 'Export')).toBeVisible({ timeout: 90_000 });
  return workbench.call('results.get', { runId });
}

/** What `action` puts on the clipboard. */
export async function copied(page, action) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await action();
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(read).not.toBe('');
  return read();
}

/** Copies the shown run's command line, and gives the JSON that it prints in a shell beside `file`. */
export async function repeatInShell(page, file, flags = '') {
  const line = await copied(page, () => chooseFromMenu(page, 'Actions', /Copy the command line/));
  const script = `pukeko() { "$NODE" "$LAUNCHER" "$@"; }; ${line} --json ${flags}`;
  const env = { ...process.env, NODE: process.execPath, LAUNCHER: resolve('bin/pukeko.js') };
  return JSON.parse(
    execFileSync('sh', ['-c', script], {
      cwd: dirname(file),
      env,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    }),
  );
}
