/** How a command gets hold of the workspace, and lets go of it. */
import { basename } from 'node:path';
import type { ImportSettings, Progress } from '../../../app/api.ts';
import type { Table } from '../../../app/data/table.ts';
import { PukekoError, UsageError } from '../../../app/errors.ts';
import { flagsFromSettings } from '../../../app/formats/flags.ts';
import { Core } from '../../service/core.ts';
import { addDataset, TRANSPOSE_FLAG, transposedName } from '../../service/datasets.ts';
import { joinedName } from '../../service/preparation.ts';
import { workspaceDirectory } from '../../store/location.ts';
import type { Arguments } from '../arguments.ts';
import { threadsFromFlags } from '../flags.ts';
import { joiningWords, type Joining } from '../joining.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Access {
  readonly workspace?: string;
  readonly threads?: number;
  /** What the command needs of the workspace. It is refused at once where it cannot have that. */
  readonly needs: 'reading' | 'writing' | 'nothing';
}

export async function withWorkspace<Result>(access: Access, work: (core: Core) => Promise<Result>): Promise<Result> {
  const core = new Core({ workspace: workspaceDirectory(access.workspace), threads: access.threads });
  try {
    await core.ready;
    const { fault, database } = core.store;
    const lacking = access.needs === 'writing' || (access.needs === 'reading' && database.memory);
    if (fault && lacking) throw new PukekoError(fault.message);
    const result = await core.attend(() => work(core));
    // What can still be read of a damaged workspace is printed, but a script must not take that for success.
    if (access.needs === 'reading' && fault?.kind === 'damaged') throw new PukekoError(fault.message);
    return result;
  } finally {
    await core.close();
  }
}

/** A command on the workspace that its flags name. */
export function inWorkspace(needs: Access['needs'], work: (core: Core, given: Arguments) => unknown) {
  return (given: Arguments): Promise<void> => {
    const access = { workspace: given.text('workspace'), threads: threadsFromFlags(given), needs };
    return withWorkspace(access, async (core) => void (await work(core, given)));
  };
}

/** Ctrl-C cancels the job that `start` starts, so that its runs are kept with that reason. */
export async function cancellable<Ended>(
  core: Core,
  start: () => Promise<{ id: number; ended: Promise<Ended> }>,
): Promise<{ id: number; end: Ended }> {
  let stopping = false;
  const stop = () => {
    stopping = true;
    void core.jobs.stop(() => true);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const { id, ended } = await start();
    if (stopping) stop();
    return { id, end: await ended };
  } finally {
    // One Ctrl-C can arrive twice, and the second must not cut the message short.
    if (!stopping) for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

export function followProgress(core: Core, show: (progress: Progress) => void): void {
  core.events.subscribe((event) => {
    const progress = event.type === 'jobs' && event.jobs[0]?.progress;
    if (progress) show(progress);
  });
}

export interface Reading {
  readonly importSettings: ImportSettings;
  readonly transposed?: boolean;
  readonly joining?: Joining;
  readonly warnings?: readonly string[];
}

/** `file` is the path as it was typed, which the run's command line repeats. */
export async function storeTable(core: Core, table: Table, file: string, reading: Reading): Promise<number> {
  const fileName = basename(file);
  const flags = [...flagsFromSettings(reading.importSettings), ...(reading.transposed ? [TRANSPOSE_FLAG] : [])];
  const name = reading.transposed ? transposedName(fileName) : fileName;
  const made = await core.pool.run('prepareTable', { table, warnings: reading.warnings });
  const { joining } = reading;
  if (!joining)
    return (await addDataset(core, made, { name, origin: { kind: 'file', fileName }, source: { file, flags } })).id;
  const names = [name, basename(joining.file)] as const;
  const source = { file, flags: [...flags, ...joiningWords(joining)] };
  return (await addDataset(core, made, { name: joinedName(...names), origin: { kind: 'joined', names }, source })).id;
}

export function parseId(text: string, noun: 'run' | 'sweep'): number {
  if (/^#?[1-9]\d{0,14}$/.test(text)) return Number(text.replace('#', ''));
  throw new UsageError(
    `"${text}" is not the id of a ${noun}. "pukeko ${noun === 'run' ? 'runs' : noun} list" shows them.`,
  );
}
