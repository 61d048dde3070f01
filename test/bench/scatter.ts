/** How long a scatter plot of 100,000 points takes to appear. It needs a built dist/. */
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { browserHost } from '../e2e/support/browser-host.ts';
import { systemChromium } from '../e2e/support/chromium.ts';
import { finishRun } from '../e2e/support/results.ts';
import { Workbench } from '../e2e/support/workbench.ts';
import { Absent } from './runners.ts';

/** Runs in the page. A frame's callbacks come before its paint, so the clock stops in the frame after the plot's. */
async function secondsUntilPainted(button: HTMLElement): Promise<number> {
  if (document.querySelector('.result-view')) throw new Error('A result is on show before the clock has started.');
  const start = performance.now();
  button.click();
  while (!document.querySelector('[role="img"][aria-label^="100,000 points"][aria-busy="false"]')) {
    if (performance.now() - start > 60_000) throw new Error('The plot did not appear within a minute.');
    await new Promise(requestAnimationFrame);
  }
  await new Promise(requestAnimationFrame);
  return (performance.now() - start) / 1000;
}

/**
 * Seconds from the click that opens a finished k-means run on 100,000 rows until all its points are painted. It is
 * the first result that the window shows, so nothing of it is cached.
 */
export async function measureScatter(path: string): Promise<number> {
  const executablePath = systemChromium ?? chromium.executablePath();
  if (!existsSync(executablePath)) throw new Absent('Chromium is not installed.');
  const browser = await chromium.launch({ executablePath });
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  const workbench = new Workbench((workspace, watch) => browserHost(page, workspace, watch));
  try {
    await workbench.start();
    const dataset = await workbench.openFile(path);
    await finishRun(workbench, dataset, 'kmeans', { clusters: 10 });
    // Explore opens on the newest run.
    return await page
      .getByRole('banner')
      .getByRole('button', { name: 'Explore', exact: true })
      .evaluate(secondsUntilPainted);
  } finally {
    await workbench.close();
    await browser.close();
  }
}
