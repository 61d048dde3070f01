/** Steps to and through a run's result. */
import { expect } from '@playwright/test';
import { showView } from './explorer.ts';

export async function finishRun(workbench, dataset, algorithm, options = {}, rest = {}) {
  const request = {
    algorithm,
    options,
    datasetId: dataset.id,
    roles: dataset.roles,
    evaluation: { mode: 'training' },
    ...rest,
  };
  const { id } = await workbench.call('runs.start', { request });
  const read = () => workbench.call('runs.get', { id });
  await expect.poll(async () => (await read()).status, { timeout: 90_000 }).not.toMatch(/queued|running/);
  return read();
}

export function recentRun(page, { id }) {
  return page.getByRole('region', { name: 'Recent runs' }).getByRole('button', { name: new RegExp(`#${id}\\b`) });
}

export async function showResult(workbench, ...request) {
  const { page } = workbench;
  const run = await finishRun(workbench, ...request);
  await showView(page, 'Explore');
  await recentRun(page, run).click();
  await expect(page.locator('.result-view')).toContainText(`#${run.id}`);
  return run;
}

export const card = (page, name) => page.getByRole('group', { name, exact: true });
export const chart = (page, name) => card(page, name).getByRole('img');
export const showTab = (page, name) => page.getByRole('tab', { name }).click();

export async function chooseFromMenu(page, button, item) {
  await page.getByRole('article').getByRole('button', { name: button, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** The text of each cell in a card's table, by row. */
export async function tableCells(page, name) {
  const rows = card(page, name).locator('tbody tr');
  await rows.first().waitFor();
  return rows.evaluateAll((lines) => lines.map((line) => [...line.cells].map((cell) => cell.textContent.trim())));
}

/** Drags between two places on an element, each given as shares of its width and height. */
export async function dragOver(target, from, to) {
  await expect(target).not.toHaveAttribute('aria-busy', 'true');
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await target.boundingBox();
  const { mouse } = target.page();
  await mouse.move(x + from[0] * width, y + from[1] * height);
  await mouse.down();
  await mouse.move(x + to[0] * width, y + to[1] * height, { steps: 3 });
  await mouse.up();
}
