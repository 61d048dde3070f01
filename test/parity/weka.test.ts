import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, test } from 'vitest';
import { expectSameResult, pukekoAnswer } from '../support/agreement.ts';
import answers from './answers.json';
import { CASES, prepareCases, unpackAssignments } from './cases.ts';

const folder = mkdtempSync(join(tmpdir(), 'pukeko-parity-'));
const argumentsOf = prepareCases(folder);
afterAll(() => rmSync(folder, { recursive: true }));

test.each(CASES)('%s', async (line) => {
  const args = argumentsOf(line);
  const weka = { ...answers[line], assignments: unpackAssignments(answers[line].assignments ?? '') };
  expectSameResult(await pukekoAnswer(args, folder), weka, args);
});
