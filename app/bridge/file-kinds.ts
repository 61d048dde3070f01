import type { Bridge } from '../api.ts';

export type FileKind = Parameters<Bridge['chooseFile']>[0];

/** What a file chooser shows first. Any other file can still be chosen. */
export const FILE_KINDS: Readonly<Record<FileKind, { name: string; extensions: string[] }>> = {
  table: { name: 'Tables', extensions: ['arff', 'csv', 'tsv', 'tab', 'txt', 'dat', 'data', 'xlsx', 'gz'] },
  model: { name: 'Models', extensions: ['json', 'model'] },
  backup: { name: 'Workspace backups', extensions: ['sqlite', 'db'] },
};
