/** `--save`. The fit runs on a worker thread, which leaves this one free to hear Ctrl-C. */
import type { AnalysisInput, Outcome, Progress } from '../../../app/api.ts';
import { PukekoError } from '../../../app/errors.ts';
import { Stop } from '../../jobs/jobs.ts';
import type { Core } from '../../service/core.ts';
import { planRun } from '../../service/requests.ts';
import { startRun } from '../../service/runner.ts';
import { FROM_MODEL_FILE } from '../../store/runs.ts';
import { cancellable, followProgress, storeTable, withWorkspace, type Reading } from './access.ts';

export interface SaveOptions extends Reading {
  readonly workspace?: string;
  readonly threads?: number;
  /** The paths as they were typed. */
  readonly fileName: string;
  readonly testFileName?: string;
  readonly modelFileName?: string;
  /** The value of `-p`. */
  readonly predictions?: string;
  readonly explain?: true;
  readonly warnings: readonly string[];
  readonly loadSeconds: number;
  readonly progress: (progress: Progress) => void;
}

export interface Saved {
  readonly runId: number;
  readonly outcome: Outcome;
  /** Set where the workspace stopped taking changes on the way. The outcome is good, but has not been kept. */
  readonly unsaved: string | null;
}

export async function storeInputs(core: Core, { inputs = {}, settings }: Pick<AnalysisInput, 'inputs' | 'settings'>) {
  const ids: Record<string, number> = {};
  for (const [name, table] of Object.entries(inputs)) {
    ids[name] = await storeTable(core, table, String(settings.options[name]), { importSettings: {} });
  }
  return ids;
}

async function record(core: Core, input: AnalysisInput, options: SaveOptions) {
  const { settings, table, testTable, model } = input;
  const { loadSeconds, warnings, predictions, explain, testFileName = 'test' } = options;
  const testDatasetId = testTable && (await storeTable(core, testTable, testFileName, { ...options, warnings: [] }));
  const request = {
    ...settings,
    ...(model && { algorithm: model.algorithm, options: model.options, modelRunId: FROM_MODEL_FILE }),
    testDatasetId,
    inputs: await storeInputs(core, input),
    datasetId: await storeTable(core, table, options.fileName, options),
  };
  return {
    ...planRun(core, request, options.modelFileName),
    printing: { loadSeconds, warnings, predictions, explain },
  };
}

export function analyseAndSave(input: AnalysisInput, options: SaveOptions): Promise<Saved> {
  return withWorkspace({ ...options, needs: 'writing' }, async (core) => {
    followProgress(core, options.progress);
    const run = await record(core, input, options);
    const { id, end: error } = await cancellable(core, () => startRun(core, run, input.model));
    if (error instanceof Stop) throw new PukekoError(`Cancelled. The workspace keeps it as run ${id}.`);
    if (error) throw error;
    await core.store.recover();
    const { fault } = core.store;
    return { runId: id, outcome: await core.outcome(id), unsaved: fault && `The run was not saved. ${fault.message}` };
  });
}
