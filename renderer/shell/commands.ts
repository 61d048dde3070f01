/** What the native menus and their shortcuts do. */
import type { Command } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useRunForm } from '../run/form.ts';
import { useTheme } from '../ui/index.ts';
import { useOpening } from './opening.ts';
import { useWorkbench } from './workbench.ts';
import { useWorkspace } from './workspace.ts';

export function useCommands(): void {
  const workbench = useWorkbench();
  const workspace = useWorkspace();
  const form = useRunForm();

  /** The run on show if it is at work, or else the oldest job. */
  function cancel() {
    const job = workbench.jobs.find(({ runId }) => runId !== null && runId === workbench.runId) ?? workbench.jobs.at(0);
    return job && bridge.call('jobs.cancel', { id: job.id });
  }

  /** A result that is on show exports itself. */
  function explainExport() {
    if (workbench.view !== 'explore' || workbench.runId === null) workbench.notify('Open a run to export its report.');
  }

  const actions: Record<Command, () => unknown> = {
    'open-file': useOpening().chooseFile,
    run: () => document.querySelector('[role="dialog"]') ?? form.run(),
    cancel,
    'export-report': explainExport,
    backup: workspace.backUp,
    restore: workspace.chooseBackup,
    'toggle-theme': useTheme().toggle,
    'show-data': () => workbench.show('data'),
    'show-explore': () => workbench.show('explore'),
    'show-history': () => workbench.show('history'),
    'show-experiments': () => workbench.show('experiments'),
    'show-help': () => workbench.show('help'),
  };
  bridge.onCommand((command) => workbench.attempt(actions[command]));
}
