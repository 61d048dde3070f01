import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder in which Electron keeps the data of applications. The command line has no Electron to ask. */
function applicationData(): string {
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** The folder given, else $PUKEKO_WORKSPACE, else the one that all hosts share. */
export function workspaceDirectory(given?: string): string {
  return resolve(given || process.env.PUKEKO_WORKSPACE || join(applicationData(), 'Pukeko', 'workspace'));
}

export function databasePath(directory: string): string {
  return join(directory, 'pukeko.sqlite');
}

export function backupsFolder(directory: string): string {
  return join(directory, 'backups');
}

/** A fresh path in the workspace's `backups` folder, for a database that is about to be replaced. */
export function asidePath(directory: string, label: string): string {
  return join(backupsFolder(directory), `${label}-${new Date().toISOString().replace(/[:.]/g, '-')}.sqlite`);
}
