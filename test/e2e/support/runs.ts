/** Stored runs for the tests of the history and of comparisons, on a table whose clusters are known. */
import { expect } from '@playwright/test';

/** Rows 1 to 30 and 31 to 50 are two groups that lie near each other. Rows 51 to 60 lie far away. */
export function threeGroups({ header = 'x,y,class', shift = 0 } = {}) {
  const lines = Array.from({ length: 60 }, (_, row) => {
    const group = row < 30 ? 0 : row < 50 ? 1 : 2;
    const centre = [0, 10, 100][group] + shift;
    return `${(centre + Math.sin(row)).toFixed(3)},${(centre + Math.cos(3 * row)).toFixed(3)},g${group}`;
  });
  return [header, ...lines].join('\n');
}

export const kMeans = (clusters) => ({ algorithm: 'kmeans', options: { clusters, init: 'kmeans++', restarts: 5 } });

/** A split that leaves no row to fit. */
export const FAILING = { ...kMeans(2), evaluation: { mode: 'split', percent: 1, seed: 1 } };

/** Makes a run for each of `settings`, in order, and waits until all have ended. */
export async function makeRuns(workbench, { id, roles }, ...settings) {
  for (const each of settings) {
    const request = { datasetId: id, roles, options: {}, evaluation: { mode: 'training' }, ...each };
    await workbench.call('runs.start', { request });
  }
  await expect.poll(() => workbench.call('jobs.list'), { timeout: 90_000 }).toEqual([]);
}

export const runBox = (page, id) => page.getByRole('checkbox', { name: `Select run ${id}`, exact: true });

export async function chooseRunAction(page, id, action) {
  await page.getByRole('button', { name: `Actions for run ${id}`, exact: true }).click();
  await page.getByRole('menuitem', { name: action }).click();
}
