/** What several views of a run let the user do. Each shows its own failure. */
import { Table } from 'lucide-vue-next';
import type { Download, OptionValues, RequestOf, RunDetail } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import type { MenuItem } from '../ui/index.ts';

export function useRunActions(id: number) {
  const { attempt, notify, startRun } = useWorkbench();

  const save = (download: Promise<Download>) => attempt(async () => bridge.save(await download));

  const copy = (text: string, what: string) =>
    attempt(async () => {
      await bridge.copyText(text);
      notify(`Copied the ${what}.`);
    });

  const saveRows = (style: Pick<RequestOf<'runs.exportRows'>, 'format' | 'asRead'>, rows?: Int32Array) =>
    save(
      bridge.call('runs.exportRows', { id, ...style, shortNames: true, ...(rows && { rows: new Int32Array(rows) }) }),
    );

  /** All rows, or those listed. */
  const rowExports = (label: string, rows?: Int32Array): MenuItem[] =>
    (['csv', 'arff'] as const).map((format) => ({
      label,
      hint: format.toUpperCase(),
      icon: Table,
      action: () => saveRows({ format }, rows),
    }));

  const runWith = ({ request }: RunDetail, options: OptionValues) =>
    startRun({ ...request, options: { ...request.options, ...options } });

  const keepComponents = (run: RunDetail, components: number) => runWith(run, { variance: 1, components });

  return { save, copy, saveRows, rowExports, runWith, keepComponents };
}

/** A run that only applied a model has no options of its own to change. */
export function wasFitted(run: RunDetail): boolean {
  return run.request.modelRunId === undefined;
}
