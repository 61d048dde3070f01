import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createService } from '../../main/service/service.ts';
import { stepsOf } from './steps.ts';

export { blobsArff, blobsCsv, ENDLESS, until, writeInto } from './steps.ts';

export const NO_ROLES = { classColumn: null, identifiers: [], ignored: [] };

/** Removed when the test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pukeko-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A service that is closed when the test ends, with the steps that most tests take. */
export function startService(workspace = temporaryFolder(), threads = 2) {
  const service = createService({ workspace, threads });
  onTestFinished(() => service.close());
  const files = temporaryFolder();
  return { service, workspace, files, ...stepsOf(service, files) };
}
