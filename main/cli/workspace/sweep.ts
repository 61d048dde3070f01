/** `pukeko sweep`. */
import type { Algorithm } from '../../../app/algorithms/algorithm.ts';
import { algorithmNamed, algorithms } from '../../../app/algorithms/registry.ts';
import type { SweepDetail, SweepPlan } from '../../../app/api.ts';
import { PukekoError, UsageError } from '../../../app/errors.ts';
import { expandArms, variedName } from '../../../app/experiments/grid.ts';
import { settingsFromFlags } from '../../../app/formats/flags.ts';
import { counted } from '../../../app/text.ts';
import { readTableFile } from '../../files/tables.ts';
import type { Core } from '../../service/core.ts';
import { sweepDetail, sweepStability, sweepVerdict } from '../../service/sweep-results.ts';
import { resumeSweep, startSweep, type StartedSweep } from '../../service/sweeps.ts';
import { listSweeps } from '../../store/sweeps.ts';
import { algorithmFlags, optionsFromFlags } from '../algorithm-flags.ts';
import { parseArguments, type Arguments, type CommandSyntax } from '../arguments.ts';
import { rolesFromFlags } from '../columns.ts';
import { evaluationFromFlags, filterFromFlags, preparingFlags, readingFlags, sharedFlags } from '../flags.ts';
import { loadTable } from '../input.ts';
import { joiningOf } from '../joining.ts';
import { print, showProgress, tell, warn } from '../output.ts';
import { fileOptions } from '../plan.ts';
import { cancellable, followProgress, inWorkspace, parseId, storeTable } from './access.ts';
import { runTable, settingTable, sweepTable } from './listing.ts';
import { runSubcommand, splitSubcommand, subcommandList, type Subcommands } from './subcommands.ts';

type Arm = SweepPlan['arms'][number];

function sweepSyntax(algorithm?: Algorithm): CommandSyntax {
  const flags = [
    {
      name: 'train',
      short: ['t'],
      valueName: 'FILE',
      repeatable: true,
      help: 'A file to fit. Give as many as you like.',
    },
    {
      name: 'vary',
      valueName: 'OPTION=VALUES',
      repeatable: true,
      help: 'An option, by flag or long name, and its values: N=2..10, N=2..20:2, S=1,2,3 or init=random,kmeans++.',
    },
    { name: 'name', valueName: 'TEXT', help: 'What the window calls this sweep.' },
    { name: 'leave-out', help: 'Also tries the recipe without each of its steps in turn.' },
    ...sharedFlags(
      'class',
      'only',
      'ignore',
      'test',
      'split',
      'folds',
      'shuffle-seed',
      'json',
      'save',
      'workspace',
      'threads',
    ),
  ];
  return {
    name: 'sweep',
    usage: `${algorithm?.name ?? 'ALGORITHM'} -t FILE [-t FILE...] --vary OPTION=VALUES... [options]`,
    summary: 'Runs every combination of the values on every file, on all cores, and saves the runs.',
    groups: [
      { title: 'Options', flags },
      { title: `Options of ${algorithm?.name}`, flags: algorithm ? algorithmFlags(algorithm) : [] },
      { title: "Preparing (a step may be several: 'top=250|500', 'log|none')", flags: preparingFlags },
      { title: 'Reading files', flags: readingFlags },
    ],
    epilogue: `Saved sweeps:\n${subcommandList('pukeko sweep', subcommands)}`,
  };
}

function armFrom(algorithm: Algorithm, given: Arguments): Arm {
  const { options, notes } = optionsFromFlags(algorithm, given);
  const vary: Record<string, string> = {};
  for (const text of given.all('vary')) {
    const [, flag, values] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (!flag) throw new UsageError(`--vary takes an option and its values, as in N=2..10, not "${text}".`);
    const name = variedName(algorithm, flag);
    if (name in vary || name in options)
      throw new UsageError(`${flag} is given twice. List all its values in one --vary.`);
    vary[name] = values;
  }
  const output = fileOptions(algorithm, 'output-file').find((name) => given.has(name));
  if (output)
    throw new UsageError(`${given.spellings[output]} names one file, which the runs of a sweep cannot share.`);
  warn(notes);
  const prepare = given.has('prepare') ? given.all('prepare') : undefined;
  if (given.has('leave-out') && !prepare)
    throw new UsageError('--leave-out needs the steps of a recipe. Add --prepare.');
  return { algorithm: algorithm.name, options, vary, prepare, leaveOut: given.has('leave-out') };
}

async function storeFile(core: Core, path: string, given: Arguments) {
  const { table, warnings } = loadTable(path, given);
  warn(warnings.map((warning) => `${path}: ${warning}`));
  const reading = { importSettings: settingsFromFlags(given.values), transposed: given.has('transpose'), warnings };
  return { table, store: () => storeTable(core, table, path, { ...reading, joining: joiningOf(given) }) };
}

async function planFrom(core: Core, arm: Arm, given: Arguments): Promise<SweepPlan> {
  const datasets: SweepPlan['datasets'] = [];
  for (const path of given.all('train')) {
    const { table, store } = await storeFile(core, path, given);
    const roles = rolesFromFlags(table, given);
    const datasetId = await store();
    if (datasets.some((each) => each.datasetId === datasetId))
      warn([`${path} repeats an earlier file, and is skipped.`]);
    else datasets.push({ datasetId, roles, rows: filterFromFlags(given) });
  }
  const inputs: Record<string, number> = {};
  for (const name of fileOptions(algorithmNamed(arm.algorithm), 'input-file')) {
    const path = given.text(name);
    if (path) inputs[name] = await storeTable(core, readTableFile(path).table, path, { importSettings: {} });
  }
  const test = given.text('test');
  const testDatasetId = test === undefined ? undefined : await (await storeFile(core, test, given)).store();
  const evaluation = evaluationFromFlags(given);
  return { name: given.text('name'), datasets, arms: [{ ...arm, inputs }], evaluation, testDatasetId };
}

async function show(core: Core, id: number, given: Arguments): Promise<SweepDetail> {
  const detail = sweepDetail(core, id);
  // After Ctrl-C, nobody wants to wait for the stability.
  const stability = detail.state === 'finished' ? await sweepStability(core, id) : {};
  const verdict = detail.state === 'finished' ? await sweepVerdict(core, id) : null;
  const { name, state, runs } = detail;
  const settings = detail.settings.map((setting) => ({ ...setting, stability: stability[setting.id] ?? null }));
  const summary =
    settings.length < runs.length ? [`Mean and range over the seeds:\n${settingTable(detail, stability)}`] : [];
  const said = verdict && [...verdict.sentences, ...(verdict.runId ? [`See run ${verdict.runId}.`] : [])].join(' ');
  print(
    given.has('json')
      ? JSON.stringify({ sweepId: id, name, state, runs, settings, verdict })
      : [runTable(runs, detail), ...summary, ...(said ? [said] : [])].join('\n\n'),
  );
  return detail;
}

async function follow(core: Core, start: () => Promise<StartedSweep>, given: Arguments): Promise<void> {
  followProgress(core, showProgress);
  const { id } = await cancellable(core, start);
  await core.store.recover();
  const { state, counts, runCount, runs } = await show(core, id, given);
  if (core.store.fault) throw new PukekoError(`Not every run was saved. ${core.store.fault.message}`);
  if (state === 'running') throw new PukekoError(`Another window or command is running sweep ${id}.`);
  if (state === 'stopped') {
    throw new PukekoError(
      `Cancelled after ${counts.done} of ${counted(runCount, 'run')}. "pukeko sweep resume ${id}" goes on.`,
    );
  }
  const failed = runs.find(({ status }) => status === 'failed');
  if (failed)
    throw new PukekoError(`${counts.failed} of ${counted(runCount, 'run')} failed. Run ${failed.id}: ${failed.reason}`);
  tell(`Saved as sweep ${id}.`);
}

const idOf = (given: Arguments) => parseId(given.positionals[0], 'sweep');

const subcommands: Subcommands = {
  list: {
    takes: '',
    summary: 'Lists the sweeps, oldest first.',
    run: inWorkspace('reading', (core, given) => {
      const sweeps = listSweeps(core.store).reverse();
      print(given.has('json') ? JSON.stringify({ sweeps }) : sweeps.length > 0 ? sweepTable(sweeps) : 'No sweeps yet.');
    }),
  },
  show: {
    takes: 'ID',
    summary: "Prints a sweep's runs.",
    run: inWorkspace('reading', (core, given) => show(core, idOf(given), given)),
  },
  resume: {
    takes: 'ID',
    summary: 'Does the runs that were cancelled or interrupted.',
    flags: sharedFlags('threads'),
    run: inWorkspace('writing', (core, given) => follow(core, () => resumeSweep(core, idOf(given)), given)),
  },
};

export async function sweepCommand(args: readonly string[]): Promise<void> {
  const [name, rest] = splitSubcommand(args);
  if (name !== undefined && Object.hasOwn(subcommands, name)) return runSubcommand('sweep', subcommands, args);
  if (name === undefined || args[args.indexOf(name) - 1] === '-t') {
    parseArguments(
      { ...sweepSyntax(), positionals: Infinity },
      args.filter((word) => ['--help', '-h'].includes(word)),
    );
    throw new UsageError(`Name the algorithm first: ${algorithms.map((each) => each.name).join(', ')}.`);
  }
  const algorithm = algorithmNamed(name);
  const given = parseArguments(sweepSyntax(algorithm), rest);
  if (!given.has('train')) throw new UsageError('Name a file to fit with -t FILE.');
  const arm = armFrom(algorithm, given);
  // A wrong line is refused before any file is read.
  expandArms([arm], given.all('train').length);
  evaluationFromFlags(given);
  await inWorkspace('writing', async (core) => {
    const plan = await planFrom(core, arm, given);
    await follow(core, () => startSweep(core, plan), given);
  })(given);
}
