/** Runs a finished run again on other rows, or with another recipe. The form follows, and Undo goes back. */
import type { Remedy, RunDetail, RunRequest } from '../../app/api.ts';
import { rangeText } from '../../app/bridge/notation.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { rowsInWords, withCondition, withoutRows } from './filter.ts';
import { usePreparation } from './preparation.ts';

/** The rows that a run shows are those that it fitted, unless it applied a model or was judged on a test file. */
export function showsFittedRows({ request }: RunDetail): boolean {
  return request.modelRunId === undefined && request.evaluation.mode !== 'test';
}

export function useRerun() {
  const workbench = useWorkbench();
  const preparation = usePreparation();

  const rowCountOf = (run: RunDetail) => workbench.datasets.find(({ id }) => id === run.datasetId)?.rowCount ?? 0;

  async function rerun(run: RunDetail, message: string, changes: () => Partial<RunRequest>): Promise<void> {
    const request = await workbench.attempt(() => ({ ...run.request, ...changes() }));
    if (!request || !(await workbench.startRun(request))) return;
    const restore = preparation.takeUp(request, request.datasetId);
    function undo() {
      restore();
      return workbench.openRun(run.id);
    }
    workbench.notify(message, { action: { label: 'Undo', run: undo } });
  }

  function leaveOut(run: RunDetail, rows: Iterable<number>): Promise<void> {
    const list = rangeText(rows);
    const filter = () => ({ rows: withoutRows(run.request.rows ?? {}, list, rowCountOf(run)) });
    return rerun(run, `Running again without ${rowsInWords(list)}.`, filter);
  }

  /** `title` says what the rows are in that run, such as "Cluster 2". */
  function analyse(run: RunDetail, rows: Iterable<number>, title: string): Promise<void> {
    const origin = { runId: run.id, description: `${title.slice(0, 400)} of run ${run.id}` };
    return rerun(run, `Analysing ${origin.description}.`, () => ({ rows: { onlyRows: rangeText(rows), origin } }));
  }

  function remedy(run: RunDetail, { options, prepare, rows }: Omit<Remedy, 'label'>): Promise<unknown> {
    const merged = { options: { ...run.request.options, ...options } };
    if (!prepare && !rows) return workbench.startRun({ ...run.request, ...merged });
    const filter = () => {
      const conditioned = withCondition(run.request.rows ?? {}, 'exclude', ...(rows?.exclude ?? []));
      return rows?.excludeRows ? withoutRows(conditioned, rows.excludeRows, rowCountOf(run)) : conditioned;
    };
    const message = `Running again ${prepare ? 'with another recipe' : 'on fewer rows'}.`;
    return rerun(run, message, () => ({
      ...merged,
      ...(prepare && { prepare: [...prepare] }),
      ...(rows && { rows: filter() }),
    }));
  }

  return { leaveOut, analyse, remedy };
}
