/** The history as a CSV file: every run that the filters leave, whichever page is on show. */
import type { Run, RunQuery } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { saveTable, type Cell } from '../ui/index.ts';
import { evaluationText } from './describe.ts';

const RUNS_AT_A_TIME = 1000;

const FIELDS: Readonly<Record<string, (run: Run) => Cell>> = {
  id: ({ id }) => id,
  name: ({ name }) => name,
  starred: ({ starred }) => String(starred),
  algorithm: ({ algorithm }) => algorithm,
  dataset: ({ datasetName }) => datasetName,
  evaluation: (run) => evaluationText(run) || 'all rows',
  status: ({ status }) => status,
  reason: ({ reason }) => reason ?? '',
  started: ({ createdAt }) => new Date(createdAt).toISOString(),
  fitSeconds: ({ fitSeconds }) => fitSeconds,
  count: ({ count }) => count,
  note: ({ note }) => note,
};

async function listAll(query: RunQuery): Promise<Run[]> {
  // By id, as a run that arrives meanwhile pushes one of each page onto the next.
  const found = new Map<number, Run>();
  for (let offset = 0, total = 1; offset < total; offset += RUNS_AT_A_TIME) {
    const page = await bridge.call('runs.list', { query: { ...query, offset, limit: RUNS_AT_A_TIME } });
    for (const run of page.runs) found.set(run.id, run);
    total = page.total;
  }
  return [...found.values()];
}

export async function saveHistory(query: RunQuery): Promise<boolean> {
  const runs = await listAll(query);
  const namesIn = (part: 'options' | 'metrics') => [...new Set(runs.flatMap((run) => Object.keys(run[part])))];
  const [options, metrics] = [namesIn('options'), namesIn('metrics')];
  const header = [...Object.keys(FIELDS), ...options.map((name) => `option.${name}`), ...metrics, 'recipe'];
  const rows = runs.map((run) => [
    ...Object.values(FIELDS).map((field) => field(run)),
    ...options
      .map((name) => run.options[name] ?? null)
      .map((value) => (typeof value === 'boolean' ? String(value) : value)),
    ...metrics.map((name) => run.metrics[name] ?? null),
    run.recipe.join(' '),
  ]);
  return saveTable('history', header, rows);
}
