/** `pukeko backup` and `pukeko restore`. */
import { closeSync, existsSync, openSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { PukekoError, UsageError } from '../../../app/errors.ts';
import { explained } from '../../files/system.ts';
import { backUp, restore } from '../../service/workspace.ts';
import { isPukekoDatabase } from '../../store/backup.ts';
import { listDatasets } from '../../store/datasets.ts';
import type { Store } from '../../store/store.ts';
import { parseArguments } from '../arguments.ts';
import { sharedFlags } from '../flags.ts';
import { print, warn } from '../output.ts';
import { withWorkspace } from './access.ts';

function parse(name: string, summary: string, args: readonly string[]) {
  const groups = [{ title: 'Options', flags: sharedFlags('workspace', 'json') }];
  const given = parseArguments({ name, usage: 'FILE [options]', summary, groups, positionals: 1 }, args);
  const [file] = given.positionals;
  if (!file) throw new UsageError(`Name the backup's file: pukeko ${name} FILE.`);
  return { file, workspace: given.text('workspace'), json: given.has('json') };
}

/** An earlier backup may be replaced. Nothing else may. */
function requireReplaceable(file: string, store: Store): void {
  if (store.isOwnFile(file)) throw new PukekoError(`${file} is the workspace's own database. Name another file.`);
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) return;
  // A file that cannot be opened may well be a backup.
  if (found.isFile()) explained('write', file, () => closeSync(openSync(file, 'r+')));
  if (!found.isFile() || (found.size > 0 && !isPukekoDatabase(file))) {
    throw new PukekoError(`${file} exists, and is not a Pukeko backup. Name another file.`);
  }
}

export function backupCommand(args: readonly string[]): Promise<void> {
  const summary = 'Copies the whole workspace into one file. It is safe while a window or a sweep is at work.';
  const { file, workspace, json } = parse('backup', summary, args);
  return withWorkspace({ workspace, needs: 'reading' }, async (core) => {
    requireReplaceable(file, core.store);
    await backUp(core, resolve(file));
    if (listDatasets(core.store).length === 0) warn([`The workspace ${core.directory} is empty.`]);
    print(json ? JSON.stringify({ file }) : `Backed up the workspace to ${file}.`);
  });
}

export function restoreCommand(args: readonly string[]): Promise<void> {
  const summary = "Replaces the workspace's contents with a backup's, after setting the present database aside.";
  const { file, workspace, json } = parse('restore', summary, args);
  if (!existsSync(file)) throw new PukekoError(`${file} does not exist. Check its name and folder.`);
  return withWorkspace({ workspace, needs: 'nothing' }, async (core) => {
    const previous = await restore(core, { path: resolve(file), name: file });
    print(json ? JSON.stringify({ file, previous }) : `Restored ${file}. The previous database is ${previous}.`);
  });
}
