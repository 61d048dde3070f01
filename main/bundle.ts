import { resolve } from 'node:path';

// The build replaces both variables with constants. Tests, which run the sources, set the first.
export const VERSION = process.env.PUKEKO_VERSION ?? 'development';

/** The path of a file that the build wrote to dist/. */
export function bundlePath(...names: string[]): string {
  return resolve(process.env.PUKEKO_BUNDLES ?? 'dist', ...names);
}
