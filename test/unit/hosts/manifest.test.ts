import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

// npm drops `gypfile` whenever it rewrites the lock file. `npm ci` then runs node-gyp, which needs Python and make.
test('no package is compiled on installing: put "gypfile": false back in package-lock.json if this fails', () => {
  const addons = Object.entries(read('package-lock.json').packages).filter(
    ([path, { optional }]) => !optional && existsSync(`${path}/binding.gyp`),
  );
  expect(addons.map(([path, { gypfile }]) => [path, gypfile])).toEqual([['node_modules/better-sqlite3', false]]);
  expect(read('package.json').allowScripts['better-sqlite3']).toBe(false);
});
