import { UsageError } from '../../../app/errors.ts';
import { didYouMean } from '../../../app/wording.ts';
import { HelpRequest, parseArguments, type Arguments, type Flag } from '../arguments.ts';
import { sharedFlags } from '../flags.ts';
import { definitionList } from '../help.ts';

export interface Subcommand {
  /** The words that it takes, such as `ID ID...`. */
  readonly takes: '' | 'ID' | 'ID...' | 'ID ID...';
  readonly summary: string;
  readonly flags?: readonly Flag[];
  run(given: Arguments): Promise<void>;
}

export type Subcommands = Readonly<Record<string, Subcommand>>;

export function subcommandList(command: string, subcommands: Subcommands): string {
  const entries = Object.entries(subcommands);
  return definitionList(entries.map(([name, { takes, summary }]) => [`${command} ${name} ${takes}`.trim(), summary]));
}

/** Lets `--workspace DIR` and `--json` come before the subcommand, as a shell alias puts them. */
export function splitSubcommand(args: readonly string[]): [name: string | undefined, rest: string[]] {
  const index = args.findIndex(
    (word, at) => !word.startsWith('-') && !['--workspace', '--threads'].includes(args[at - 1]),
  );
  return [args[index], args.filter((_, at) => at !== index)];
}

export function runSubcommand(command: string, subcommands: Subcommands, args: readonly string[]): Promise<void> {
  const [name, rest] = splitSubcommand(args);
  if (name === undefined || !Object.hasOwn(subcommands, name)) {
    const usage = `Usage:\n${subcommandList(`pukeko ${command}`, subcommands)}`;
    if (args.includes('--help') || args.includes('-h')) throw new HelpRequest(usage);
    if (name === undefined) throw new UsageError(`Say what to do. ${usage}`);
    throw new UsageError(
      `"${name}" is not a command of ${command}.${didYouMean(name, Object.keys(subcommands))} ${usage}`,
    );
  }
  const { takes, summary, flags = [], run } = subcommands[name];
  const least = takes === '' ? 0 : takes.split(' ').length;
  const syntax = {
    name: `${command} ${name}`,
    usage: `${takes} [options]`.trim(),
    summary,
    groups: [{ title: 'Options', flags: [...flags, ...sharedFlags('json', 'workspace')] }],
    positionals: takes.endsWith('...') ? Infinity : least,
  };
  const given = parseArguments(syntax, rest);
  if (given.positionals.length < least) throw new UsageError(`An id is missing. Usage: pukeko ${syntax.name} ${takes}`);
  return run(given);
}
