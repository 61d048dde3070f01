import { test as base, expect } from '@playwright/test';
import { browserHost } from './browser-host.ts';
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

export const test = base.extend<{ workbench: Workbench }>({
  workbench: ({ page }, use) => provide((workspace, watch) => browserHost(page, workspace, watch), use),
});
export { expect };
