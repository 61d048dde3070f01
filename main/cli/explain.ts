/** `--explain`. */
import type { AnalysisInput, Outcome } from '../../app/analysis/types.ts';
import { explain, hasOwnRows } from '../../app/explanation/explanation.ts';
import type { Explanation } from '../../app/explanation/types.ts';
import type { Engine } from '../../app/kernels/engine.ts';
import { availableBytes } from '../memory.ts';
import { showProgress } from './output.ts';
import type { Plan } from './plan.ts';

/** Undefined without the flag. A run that was saved, as `runId`, keeps its stability for the window. */
export async function explanationOf(
  { given, threads }: Plan,
  { settings, table, testTable, inputs, model }: AnalysisInput,
  { outcome, runId }: { outcome: Outcome; runId?: number },
  engine: Engine,
): Promise<Explanation | undefined> {
  if (!given.has('explain')) return undefined;
  if (runId !== undefined) {
    const { explainInWorkspace } = await import('./workspace/explain.ts');
    return explainInWorkspace({ workspace: given.text('workspace'), threads }, runId);
  }
  const run = {
    ...{ outcome, inputs, subject: (outcome.subject === 'testTable' && testTable) || table },
    identifiers: settings.roles.identifiers.map((index) => table.columns[index].name),
    ownRows: hasOwnRows(settings.evaluation, model !== undefined),
  };
  return explain(run, { engine, progress: showProgress, availableBytes: availableBytes() });
}
