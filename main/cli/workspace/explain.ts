/** `--explain` for a saved run. Its stability is measured once, and kept with it. */
import type { Explanation } from '../../../app/explanation/types.ts';
import type { Core } from '../../service/core.ts';
import { explainable, runStability } from '../../service/explained.ts';
import { showProgress } from '../output.ts';
import { followProgress, withWorkspace, type Access } from './access.ts';

export async function explainSaved(core: Core, runId: number): Promise<Explanation> {
  followProgress(core, showProgress);
  const run = await explainable(core, runId);
  const stability = run.outcome.kind === 'clusterer' ? await runStability(core, runId) : undefined;
  return core.compute('explain', { ...run, stability });
}

export function explainInWorkspace(access: Omit<Access, 'needs'>, runId: number): Promise<Explanation> {
  return withWorkspace({ ...access, needs: 'reading' }, (core) => explainSaved(core, runId));
}
