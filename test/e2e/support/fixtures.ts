import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { browserHost } from './browser-host.ts';
import { desktopHost, inspectableCopy } from './desktop-host.ts';
import { Workbench } from './workbench.ts';

async function provide(createHost, use) {
  const workbench = new Workbench(createHost);
  try {
    await workbench.start();
    await use(workbench);
    expect(workbench.problems).toEqual([]);
  } finally {
    await workbench.close();
  }
}

const inBrowser = base.extend<{ workbench: Workbench }>({
  workbench: ({ page }, use) => provide((workspace, watch) => browserHost(page, workspace, watch), use),
});

const onDesktop = base.extend<{ workbench: Workbench }, { executable: string }>({
  executable: [
    async ({ browserName }, use) => {
      const folder = mkdtempSync(join(tmpdir(), `pukeko-${browserName}-`));
      await use(await inspectableCopy(folder));
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
    { scope: 'worker' },
  ],
  workbench: ({ executable }, use) => provide((workspace, watch) => desktopHost(executable, workspace, watch), use),
});

export const test = process.env.PUKEKO_APP ? onDesktop : inBrowser;
export { expect };
