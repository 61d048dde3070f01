import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const project = (name, testTimeout) => ({
  extends: true,
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout, hookTimeout: testTimeout },
});

export default defineConfig({
  test: {
    env: { PUKEKO_BUNDLES: fileURLToPath(new URL('dist', import.meta.url)) },
    projects: [
      project('unit', 60_000),
      project('parity', 60_000),
      project('conformance', 600_000),
      project('durability', 900_000),
      project('install', 900_000),
      project('windows', 600_000),
    ],
  },
});
