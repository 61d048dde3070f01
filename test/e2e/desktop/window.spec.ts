import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { twoGroups } from '../../support/two-groups.ts';
import { PACKAGED_APP, ROOT_FLAGS } from '../support/desktop-host.ts';
import { expect, test } from '../support/fixtures.ts';

const heading = (workbench) => workbench.page.getByRole('heading', { level: 1 });

test('opens a file from its command line, and one from a second launch in the same window', async ({ workbench }) => {
  await workbench.restart({ args: [workbench.writeFile('first.arff', twoGroups(10, 'first'))] });
  await expect(heading(workbench)).toContainText('first');

  workbench.writeFile('second one.arff', twoGroups(12, 'second'));
  const args = [...ROOT_FLAGS, '--workspace', workbench.workspace, 'second one.arff'];
  await promisify(execFile)(PACKAGED_APP, args, { cwd: workbench.folder, timeout: 60_000 });
  await expect(heading(workbench)).toContainText('second');
  expect(workbench.page.context().pages()).toHaveLength(1);
});

test('remembers its size', async ({ workbench }) => {
  const size = () => workbench.host.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  await workbench.host.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(900, 620));
  await expect.poll(size).toEqual([900, 620]);
  await workbench.restart();
  await expect.poll(size).toEqual([900, 620]);
});

test('the menus command the window, and a backup is saved where the user says', async ({ workbench }) => {
  const click = (id) =>
    workbench.host.inMain(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);
  await click('show-help');
  await expect(workbench.page.getByLabel('Search the help')).toBeVisible();
  const { text } = await workbench.download(() => click('backup'));
  expect(text).toMatch(/^SQLite format 3/);
});

test('copies text', async ({ workbench }) => {
  await workbench.page.evaluate(() => window.pukeko.copyText('pūkeko'));
  expect(await workbench.host.inMain(({ clipboard }) => clipboard.readText())).toBe('pūkeko');
});

test('asks before quitting during a job', async ({ workbench }) => {
  const { id, roles } = await workbench.openFile(workbench.writeFile('large.arff', twoGroups(200_000)));
  const slow = { algorithm: 'em', options: { clusters: 200, iterations: 10_000 }, evaluation: { mode: 'training' } };
  const run = await workbench.call('runs.start', { request: { ...slow, roles, datasetId: id } });
  const status = async () => (await workbench.call('runs.get', { id: run.id })).status;
  await expect.poll(status).toBe('running');

  const question = await workbench.host.inMain(
    ({ app, dialog }) =>
      new Promise((resolve) => {
        dialog.showMessageBox = async (_window, { message, cancelId }) => {
          resolve(message);
          return { response: cancelId };
        };
        app.quit();
      }),
  );
  expect(question).toMatch(/still working/);
  expect(await status()).toBe('running');

  await workbench.restart();
  expect(await status()).toBe('interrupted');
});
