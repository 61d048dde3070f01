import { defineConfig } from '@playwright/test';
import { systemChromium } from './test/e2e/support/chromium.ts';

const browser = {
  name: 'chromium',
  testIgnore: ['desktop/**', 'journeys/**'],
  use: { viewport: { width: 1360, height: 860 }, launchOptions: { executablePath: systemChromium } },
};
const journeys = { ...browser, name: 'journeys', testIgnore: [], testMatch: 'journeys/*.spec.ts' };
const screenshots = { ...browser, name: 'screenshots', testMatch: 'screenshots.ts' };
const desktop = { name: 'desktop', testMatch: ['desktop/*.spec.ts', 'main-job.spec.ts'] };

// PUKEKO_APP names the executable of a packaged app, to be tested in place of the browser host.
export default defineConfig({
  testDir: 'test/e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { screenshot: 'only-on-failure', actionTimeout: 30_000 },
  projects: process.env.PUKEKO_APP ? [desktop] : [browser, journeys, screenshots],
});
