/** What a command does with its result beyond printing it: arranging the clusters, the workbook and the methods. */
import { basename } from 'node:path';
import type { Declaration } from '../../app/algorithms/algorithm.ts';
import { arrangeNow } from '../../app/analysis/arrangement/arranger.ts';
import { EDIT_USAGE, parseEdit } from '../../app/analysis/arrangement/text.ts';
import { quote } from '../../app/analysis/command-line.ts';
import type { Account } from '../../app/analysis/methods/methods.ts';
import { preparedRows } from '../../app/analysis/prepare.ts';
import type { AnalysisInput, Outcome } from '../../app/analysis/types.ts';
import { writeResults } from '../../app/analysis/workbook-export.ts';
import { requireSheetHolds } from '../../app/formats/xlsx/write.ts';
import type { Engine } from '../../app/kernels/engine.ts';
import { VERSION } from '../bundle.ts';
import { writeFileAtomically } from '../files/atomic.ts';
import type { Flag } from './arguments.ts';
import type { Plan } from './plan.ts';

export const methodsFlag: Flag = {
  name: 'methods',
  help: 'Prints a methods paragraph with its references in place of the report, or adds it to the JSON.',
};

export function handOverFlags({ kind }: Declaration): Flag[] {
  const arrange = {
    name: 'arrange',
    valueName: 'CHANGE',
    repeatable: true,
    help: `Changes the clusters after the fit, in order: ${EDIT_USAGE}. Clusters count from 0.`,
  };
  const asRead = {
    name: 'as-read',
    help: 'Writes a CSV file with the separator and decimal mark that the rows came with.',
  };
  return [...(kind === 'clusterer' ? [arrange] : []), asRead, methodsFlag];
}

/** Refuses now what would otherwise be refused after the fit. */
export function checkHandOver({ given, out, algorithm }: Plan, { table, testTable = table }: AnalysisInput): void {
  given.all('arrange').forEach(parseEdit);
  if (out?.format !== 'xlsx') return;
  requireSheetHolds(testTable.rowCount, algorithm.kind === 'clusterer' ? testTable.columns.length : 0);
}

/** The outcome after `--arrange`. A run that was saved as `runId` keeps the changes too. */
export async function arranged(
  { given, threads }: Plan,
  input: AnalysisInput,
  { outcome: fitted, runId, unsaved }: { outcome: Outcome; runId?: number; unsaved?: string | null },
  engine: Engine,
): Promise<Outcome> {
  const wanted = given.all('arrange').map(parseEdit);
  if (wanted.length === 0 || fitted.kind !== 'clusterer') return fitted;
  if (runId !== undefined && !unsaved) {
    const { arrangeSaved } = await import('./workspace/runs.ts');
    return arrangeSaved({ workspace: given.text('workspace'), threads }, runId, wanted);
  }
  const subject = input.testTable ?? input.table;
  const prepared = preparedRows(fitted, subject, engine);
  return arrangeNow({ fitted, input, subject, prepared, applied: input.model !== undefined }, wanted, engine);
}

export function accountOf(
  { given, path, testPath }: Plan,
  { settings, table }: AnalysisInput,
  outcome: Outcome,
): Account {
  const nameOf = (file: string) => basename(file) + (given.has('transpose') ? ' (transposed)' : '');
  const modelPath = given.text('load-model');
  return {
    ...{ outcome, settings, table, version: VERSION },
    tableName: nameOf(path),
    testName: testPath && nameOf(testPath),
    source: modelPath && `the model file ${basename(modelPath)}`,
  };
}

/** The file of `--out`. */
export function writeOut(plan: Plan, input: AnalysisInput, outcome: Outcome, engine: Engine): void {
  if (!plan.out) return;
  const commandLine = ['pukeko', ...process.argv.slice(2)].map(quote).join(' ');
  const style = { format: plan.out.format, asRead: plan.given.has('as-read'), commandLine };
  const subject = input.testTable ?? input.table;
  writeFileAtomically(plan.out.path, writeResults(accountOf(plan, input, outcome), subject, style, engine));
}
