/** Records Weka's answers to the parity cases again. usage: WEKA_ORACLE=PROGRAM npm run record:weka */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { wekaAnswer } from '../support/agreement.ts';
import { CASES, packAssignments, prepareCases } from './cases.ts';

const folder = mkdtempSync(join(tmpdir(), 'pukeko-record-'));
try {
  const argumentsOf = prepareCases(folder);
  const lines = [];
  for (const line of CASES) {
    const answer = await wekaAnswer(argumentsOf(line));
    answer.assignments &&= packAssignments(answer.assignments);
    lines.push(`${JSON.stringify(line)}: ${JSON.stringify(answer)}`);
  }
  writeFileSync(new URL('answers.json', import.meta.url), `{\n${lines.join(',\n')}\n}\n`);
  console.log(`Recorded ${lines.length} answers.`);
} finally {
  rmSync(folder, { recursive: true });
}
