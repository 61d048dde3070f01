import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OPTIONS_PAGE, optionsPage } from '../../../build/docs-options.ts';

test('the page of options is what `npm run docs` writes', async () => {
  expect(readFileSync(OPTIONS_PAGE, 'utf8').replaceAll('\r\n', '\n')).toBe(await optionsPage());
});
