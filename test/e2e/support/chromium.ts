import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Without a Chromium on the PATH, Playwright uses its own. */
export const systemChromium = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find((path) => existsSync(path));
