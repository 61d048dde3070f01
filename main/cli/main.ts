/** The entry point of `pukeko`. Each command is loaded only when it is used, which keeps small jobs quick. */
import { existsSync } from 'node:fs';
import { algorithms, findAlgorithm } from '../../app/algorithms/registry.ts';
import { messageOf, UsageError } from '../../app/errors.ts';
import { didYouMean } from '../../app/wording.ts';
import { VERSION } from '../bundle.ts';
import { HelpRequest } from './arguments.ts';
import { print, tell } from './output.ts';
import { overview, unknownWekaClass, WEKA_CLASSES } from './overview.ts';

type Command = (args: string[]) => Promise<void>;

const commands = new Map<string, Command>([
  ['info', async (args) => (await import('./info.ts')).infoCommand(args)],
  ['sample', async (args) => (await import('./sample.ts')).sampleCommand(args)],
  ['serve', async (args) => (await import('./workbench.ts')).serveCommand(args)],
  ['sweep', async (args) => (await import('./workspace/commands.ts')).sweepCommand(args)],
  ['runs', async (args) => (await import('./workspace/commands.ts')).runsCommand(args)],
  ['backup', async (args) => (await import('./workspace/commands.ts')).backupCommand(args)],
  ['restore', async (args) => (await import('./workspace/commands.ts')).restoreCommand(args)],
]);

function unknownCommand(word: string): UsageError {
  if (word.startsWith('weka.')) return unknownWekaClass(word);
  const names = [...commands.keys(), ...algorithms.map(({ name }) => name), ...WEKA_CLASSES];
  return new UsageError(
    `"${word}" is neither a command nor a file.${didYouMean(word, names)} "pukeko --help" lists the commands.`,
  );
}

async function dispatch(args: string[]): Promise<void> {
  const [first = '', ...rest] = args;
  if (first === 'help' && rest.length > 0) return dispatch([...rest, '--help']);
  if (['help', '--help', '-help', '-h'].includes(first)) return print(overview());
  if (['--version', '-version', '-v'].includes(first)) return print(VERSION);
  const command = commands.get(first);
  if (command) return command(rest);
  if (findAlgorithm(first)) return (await import('./run.ts')).runCommand(first, rest);
  if (args.length > 0 && !first.startsWith('-') && !existsSync(first)) {
    const looksLikeFile = /[/\\]|\.\w{2,4}$/.test(first) && !first.startsWith('weka.');
    throw looksLikeFile ? new Error(`${first} does not exist. Check its name and folder.`) : unknownCommand(first);
  }
  return (await import('./workbench.ts')).openCommand(args);
}

function fail(error: unknown): void {
  if (error instanceof HelpRequest) return print(error.message);
  tell(`pukeko: ${messageOf(error)}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

// The process ends by itself, because `process.exit` would cut off what a pipe has not taken yet.
dispatch(process.argv.slice(2)).catch(fail);
