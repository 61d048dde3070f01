/** The name and shortcut of each command. The native menus, the key handler and the help all read them from here. */
import type { Command } from '../api.ts';

export interface CommandInfo {
  readonly label: string;
  /** In the notation of Electron's accelerators. */
  readonly shortcut?: string;
}

export const COMMANDS: Readonly<Record<Command, CommandInfo>> = {
  'open-file': { label: 'Open File…', shortcut: 'CmdOrCtrl+O' },
  'export-report': { label: 'Export Report…', shortcut: 'CmdOrCtrl+E' },
  backup: { label: 'Back Up Workspace…' },
  restore: { label: 'Restore Workspace…' },
  run: { label: 'Run', shortcut: 'CmdOrCtrl+Enter' },
  cancel: { label: 'Cancel', shortcut: 'CmdOrCtrl+.' },
  'show-data': { label: 'Data', shortcut: 'CmdOrCtrl+1' },
  'show-explore': { label: 'Explore', shortcut: 'CmdOrCtrl+2' },
  'show-history': { label: 'History', shortcut: 'CmdOrCtrl+3' },
  'show-experiments': { label: 'Experiments', shortcut: 'CmdOrCtrl+4' },
  'toggle-theme': { label: 'Switch Theme', shortcut: 'CmdOrCtrl+Shift+L' },
  'show-help': { label: 'Pukeko Help', shortcut: 'F1' },
};
