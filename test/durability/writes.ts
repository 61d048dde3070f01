/**
 * Every kind of write to a workspace. Each is killed, and is tried against a held lock. A new kind is one more entry of WRITES:
 * - `from` names the workspace that it starts from, among those that `makeInputs` makes.
 * - `command` is Node's arguments. It runs beside those inputs, and prints nothing until its change is stored.
 * - `inSteps`: it makes runs, so a kill may leave some of its rows, and runs that are interrupted.
 * - `setsAside`: it changes nothing before the old database is in the backups folder.
 * - `needsNoLock`: it goes ahead while another process is writing.
 * - `migrates`: it is killed at every one of its writes, however few kills are asked for.
 */
import { execFile, execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { createService } from '../../main/service/service.ts';
import { withConnection } from '../../main/store/sqlite.ts';
import { blobsArff, stepsOf, writeInto } from '../support/steps.ts';

const pukeko = (line) => [resolve('dist/cli.cjs'), ...line.split(' ')];
const request = (method, body) => [resolve('test/durability/caller.ts'), method, JSON.stringify(body)];

export const WRITES = [
  { name: 'making a workspace', from: 'empty', command: pukeko('runs list'), migrates: true },
  { name: 'migrating format 1', from: 'format-1', command: pukeko('runs list'), migrates: true, setsAside: true },
  { name: 'restoring format 1', from: 'small', command: pukeko('restore format-1/pukeko.sqlite'), setsAside: true },
  { name: 'restoring a large backup', from: 'small', command: pukeko('restore large/pukeko.sqlite'), setsAside: true },
  { name: 'restoring over damage', from: 'damaged', command: pukeko('restore small/pukeko.sqlite'), setsAside: true },
  { name: 'backing up', from: 'small', command: pukeko('backup WORKSPACE/backups/mine.sqlite'), needsNoLock: true },
  { name: 'saving a run', from: 'small', command: pukeko('em -t small.arff -N 3 --save'), inSteps: true },
  {
    name: 'saving a recipe',
    from: 'small',
    command: pukeko('kmeans -t small.arff -c last --prepare scale=robust --prepare components=2 --save'),
    inSteps: true,
  },
  { name: 'saving a large table', from: 'small', command: pukeko('pca -t large.arff --save'), inSteps: true },
  { name: 'a sweep', from: 'small', command: pukeko('sweep kmeans -t small.arff --vary N=2..4'), inSteps: true },
  { name: 'resuming a sweep', from: 'stopped', command: pukeko('sweep resume 1'), inSteps: true },
  { name: 'undoing a deletion', from: 'stopped', command: pukeko('runs restore 2') },
  { name: 'deleting a run', from: 'small', command: pukeko('runs delete 1') },
  { name: 'deleting a dataset', from: 'small', command: request('datasets.delete', { id: 1 }) },
  { name: 'deleting a large dataset', from: 'large', command: request('datasets.delete', { id: 1 }) },
  { name: 'opening a sample', from: 'small', command: request('samples.open', { name: 'birds' }) },
  { name: 'setting a preference', from: 'small', command: request('preferences.set', { key: 'theme', value: 'dark' }) },
  {
    name: 'annotating a run',
    from: 'small',
    command: request('runs.annotate', { id: 1, name: 'Three kinds', note: 'Worth a look', starred: true }),
  },
  {
    name: 'naming a cluster',
    from: 'small',
    command: request('runs.arrange', { id: 1, edit: { type: 'rename', cluster: 1, name: 'Regulars' } }),
  },
  {
    name: 'splitting a cluster',
    from: 'small',
    command: request('runs.arrange', { id: 1, edit: { type: 'split', cluster: 0 } }),
  },
  {
    name: 'setting roles',
    from: 'small',
    command: request('datasets.setRoles', { id: 1, roles: { classColumn: null, identifiers: [0], ignored: [3] } }),
  },
];

/** `small` and `large` each hold dataset 1 and its k-means run 1, of three clusters. The large table takes several chunks. */
export async function makeInputs(folder) {
  for (const [name, shape] of Object.entries({ small: {}, large: { rows: 8000, columns: 20 } })) {
    const service = createService({ workspace: join(folder, name), threads: 1 });
    const { open, run } = stepsOf(service, folder);
    await run(await open(blobsArff(shape), `${name}.arff`));
    await service.close();
  }
  for (const line of ['sweep kmeans -t small.arff --vary N=2,3', 'runs delete 2']) {
    execFileSync(process.execPath, pukeko(`${line} --workspace stopped`), { cwd: folder, stdio: 'pipe' });
  }
  withConnection(join(folder, 'stopped/pukeko.sqlite'), {}, (database) =>
    database.exec("UPDATE runs SET status = 'cancelled', outcome = NULL WHERE id = 1"),
  );
  for (const name of ['empty', 'format-1', 'small/backups']) mkdirSync(join(folder, name));
  writeInto(folder, 'format-1/pukeko.sqlite', gunzipSync(readFileSync('test/fixtures/format-1/pukeko.sqlite.gz')));
  cpSync(join(folder, 'small'), join(folder, 'damaged'), { recursive: true });
  writeInto(folder, 'damaged/pukeko.sqlite', readFileSync(join(folder, 'small/pukeko.sqlite')).fill('spoilt', 0, 6));
}

/** `inputs` is the folder that `makeInputs` filled. */
export function runWrite({ command }, inputs, workspace, variables = {}) {
  const args = command.map((word) => word.replace('WORKSPACE', workspace));
  const env = {
    ...process.env,
    ...variables,
    PUKEKO_WORKSPACE: workspace,
    NODE_COMPILE_CACHE: join(inputs, 'bytecode'),
  };
  return new Promise((end) =>
    execFile(process.execPath, args, { cwd: inputs, env }, (error, stdout, stderr) =>
      end({ ending: error ? (error.signal ?? error.code) : 0, stdout, stderr }),
    ),
  );
}
