/** What makes a bundle quick to load. That time is paid by every command, and again by every thread. */
import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

/** esbuild keeps all of zod's `z` object, every locale included, but only the used parts of a namespace import. */
export const trimZod: Plugin = {
  name: 'trim-zod',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
    }));
  },
};

/** One such character makes V8 hold the whole source at two bytes each. esbuild leaves them in regular expressions. */
export function escapeNonAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
