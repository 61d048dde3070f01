/** Files as instruments and offices export them, each against its clean twin. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { pukeko } from '../support/cli.ts';

const EXPORTS = resolve('../shared/data/exports');
const folder = mkdtempSync(join(tmpdir(), 'pukeko-exports-'));
afterAll(() => rmSync(folder, { recursive: true }));

function pca(file, flags = []) {
  const { status, stdout, stderr } = pukeko(folder, ['pca', '-C', '-t', join(EXPORTS, file), '--json', ...flags]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const cases = Object.entries(JSON.parse(readFileSync(join(EXPORTS, 'expected.json'), 'utf8')));
test.each(cases)('%s', (file, { flags, sameAs, warns = [], warnsWithoutFlags = [], outputHolds = [] }) => {
  const { eigenvalues, warnings } = pca(file, [...flags, '--out', 'out.csv']);
  const clean = pca(sameAs).eigenvalues;
  expect(eigenvalues).toHaveLength(clean.length);
  clean.forEach((value, index) => expect(Math.abs(eigenvalues[index] - value)).toBeLessThanOrEqual(1e-9 * clean[0]));
  for (const words of warns) expect(warnings.join('\n')).toContain(words);
  for (const words of warnsWithoutFlags) expect(pca(file).warnings.join('\n')).toContain(words);
  for (const text of outputHolds) expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toContain(text);
});

test('the samples of the airway counts are seen to be the columns', () => {
  const info = (flags) => pukeko(folder, ['info', join(EXPORTS, '../journeys/airway-counts.csv.gz'), ...flags]).stderr;
  expect(info([])).toMatch(/Note: .*8 columns.*ENSG00000000003.*SRR1039508.*--transpose/);
  expect(info(['--transpose', '--json'])).not.toContain('--transpose');
});
