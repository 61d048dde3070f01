/** `pukeko runs`. */
import { algorithmNamed } from '../../../app/algorithms/registry.ts';
import { RUN_STATUSES, type RunStatus } from '../../../app/analysis/runs.ts';
import type { ClusterEdit, Outcome } from '../../../app/api.ts';
import { comparisonReport } from '../../../app/comparison/report.ts';
import { UsageError } from '../../../app/errors.ts';
import { counted } from '../../../app/text.ts';
import { arrange } from '../../service/arrangements.ts';
import { comparisonHandlers } from '../../service/comparisons.ts';
import type { Core } from '../../service/core.ts';
import { accountedRun } from '../../service/exports.ts';
import { runHandlers } from '../../service/runs.ts';
import { listRuns } from '../../store/history.ts';
import { findRunRow, runRow, type Printing } from '../../store/runs.ts';
import type { Arguments } from '../arguments.ts';
import { methodsFlag } from '../handing-over.ts';
import { print, tell, warn } from '../output.ts';
import { printResult } from '../result.ts';
import { inWorkspace, parseId, withWorkspace, type Access } from './access.ts';
import { explainSaved } from './explain.ts';
import { runTable } from './listing.ts';
import { runSubcommand, type Subcommands } from './subcommands.ts';

function runIds(given: Arguments): number[] {
  return given.positionals.map((text) => parseId(text, 'run'));
}

function statusFrom(given: Arguments): RunStatus | undefined {
  const text = given.text('status');
  const status = RUN_STATUSES.find((each) => each === text);
  if (text === status) return status;
  throw new UsageError(`--status must be one of ${RUN_STATUSES.join(', ')}, not "${text}".`);
}

function list(core: Core, given: Arguments): void {
  const algorithm = given.text('algorithm');
  const { runs } = listRuns(core.store, {
    search: given.text('search'),
    algorithm: algorithm && algorithmNamed(algorithm).name,
    status: statusFrom(given),
    starred: given.has('starred') || undefined,
    sweepId: given.integer('sweep', 1),
    limit: given.integer('last', 1) ?? Infinity,
  });
  runs.reverse();
  if (given.has('json')) print(JSON.stringify({ runs }));
  else print(runs.length > 0 ? runTable(runs) : 'No runs found. A command keeps its run if it is given --save.');
}

async function show(core: Core, given: Arguments): Promise<void> {
  const [runId] = runIds(given);
  const run = core.run(runId);
  const json = given.has('json');
  if (given.has('command')) return print(json ? JSON.stringify({ commandLine: run.commandLine }) : run.commandLine);
  if (run.status !== 'done') return print(json ? JSON.stringify({ ...run, runId }) : runTable([run]));
  const printing = JSON.parse(runRow(core.store, runId).printing) as Printing;
  const { outcome, subject, account } = await accountedRun(core, runId);
  const explanation = printing.explain || given.has('explain') ? await explainSaved(core, runId) : undefined;
  await printResult(outcome, subject, {
    ...printing,
    json,
    runId,
    explanation,
    ...(given.has('methods') && { account }),
  });
}

export function arrangeSaved(
  access: Omit<Access, 'needs'>,
  id: number,
  edits: readonly ClusterEdit[],
): Promise<Outcome> {
  return withWorkspace({ ...access, needs: 'writing' }, async (core) => {
    await arrange(core, id, edits).catch((error) => {
      tell(`Saved as run ${id}, as it was fitted.`);
      throw error;
    });
    return core.outcome(id);
  });
}

async function compare(core: Core, given: Arguments): Promise<void> {
  const comparison = await comparisonHandlers['comparisons.get']({ runIds: runIds(given) }, core);
  print(given.has('json') ? JSON.stringify(comparison) : comparisonReport(comparison));
}

async function remove(core: Core, given: Arguments): Promise<void> {
  const ids = [...new Set(runIds(given))];
  for (const id of ids) core.run(id);
  await runHandlers['runs.delete']({ ids }, core);
  const undo = `"pukeko runs restore ${ids.join(' ')}" undoes this.`;
  print(given.has('json') ? JSON.stringify({ deleted: ids }) : `Deleted ${counted(ids.length, 'run')}. ${undo}`);
}

async function restore(core: Core, given: Arguments): Promise<void> {
  const ids = [...new Set(runIds(given))];
  const present = ids.filter((id) => findRunRow(core.store, id)?.deletedAt === null);
  const restored = ids.filter((id) => !present.includes(id));
  await runHandlers['runs.restore']({ ids: restored }, core);
  warn(present.map((id) => `Run ${id} was not deleted.`));
  print(given.has('json') ? JSON.stringify({ restored }) : `Restored ${counted(restored.length, 'run')}.`);
}

const subcommands: Subcommands = {
  list: {
    takes: '',
    summary: 'Lists the saved runs, oldest first.',
    flags: [
      { name: 'search', valueName: 'WORDS', help: 'Only runs with these words in their name, note or dataset.' },
      { name: 'algorithm', valueName: 'NAME', help: 'Only runs of this algorithm.' },
      { name: 'status', valueName: 'STATUS', help: `Only runs that are ${RUN_STATUSES.join(', ')}.` },
      { name: 'starred', help: 'Only starred runs.' },
      { name: 'sweep', valueName: 'ID', help: 'Only the runs of this sweep.' },
      { name: 'last', valueName: 'N', help: 'Only the newest N runs.' },
    ],
    run: inWorkspace('reading', list),
  },
  show: {
    takes: 'ID',
    summary: 'Prints what the run itself printed, or why it has no result.',
    flags: [
      { name: 'command', help: 'Prints the command line that repeats the run instead.' },
      { name: 'explain', help: 'Adds what --explain would have printed.' },
      methodsFlag,
    ],
    run: inWorkspace('reading', show),
  },
  compare: {
    takes: 'ID ID...',
    summary: 'Prints the options that differ, the metrics, and how far the clusterings agree.',
    run: inWorkspace('reading', compare),
  },
  delete: {
    takes: 'ID...',
    summary: 'Deletes runs. They can be restored for a week.',
    run: inWorkspace('writing', remove),
  },
  restore: { takes: 'ID...', summary: 'Brings deleted runs back.', run: inWorkspace('writing', restore) },
};

export async function runsCommand(args: readonly string[]): Promise<void> {
  await runSubcommand('runs', subcommands, args);
}
