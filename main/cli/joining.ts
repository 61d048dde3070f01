/** `--join` and `--join-on`. */
import { isNote } from '../../app/bridge/notes.ts';
import { UsageError } from '../../app/errors.ts';
import { importFlags, settingsFromFlags } from '../../app/formats/flags.ts';
import type { ImportSettings, ReadResult } from '../../app/formats/types.ts';
import { joinObstacle, joinTables, matchRows, parseKeys } from '../../app/preparation/join.ts';
import { readTableFile } from '../files/tables.ts';
import type { Arguments, Flag } from './arguments.ts';

export const joiningFlags: readonly Flag[] = [
  {
    name: 'join',
    valueName: 'FILE',
    help: "Adds this table's columns, after any --transpose. They describe the rows, and are left out of fits.",
  },
  {
    name: 'join-on',
    valueName: 'A=B',
    help: 'Matches column A with column B of the added table. Default: the identifiers that share the most keys.',
  },
  {
    name: 'join-read',
    valueName: 'FLAG=VALUE',
    help: 'How to read the added table: any flag below, as in sheet=Samples, missing=-99 or type=batch=nominal.',
    repeatable: true,
  },
];

export interface Joining {
  readonly file: string;
  readonly keys?: string;
  /** The import flags for that file, each as `FLAG=VALUE`. */
  readonly reading: readonly string[];
}

function settingsOf(reading: readonly string[]): ImportSettings {
  const names = importFlags.map(({ name }) => name);
  const values: Record<string, string[]> = {};
  for (const text of reading) {
    const [, name = '', value] = /^-*([^=]*)=(.*)$/s.exec(text) ?? [];
    if (!names.includes(name)) {
      throw new UsageError(
        `--join-read takes FLAG=VALUE, such as sheet=2, not "${text}". The flags are ${names.join(', ')}.`,
      );
    }
    (values[name] ??= []).push(value);
  }
  return settingsFromFlags(values);
}

/** The words of a command line as `Joining.reading`. Undefined unless all of them are import flags. */
export function readingOf(words: readonly string[]): string[] | undefined {
  const reading: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at].slice('--'.length);
    if (!importFlags.some(({ name }) => name === word.split('=')[0])) return undefined;
    reading.push(word.includes('=') ? word : `${word}=${words[++at]}`);
  }
  return reading;
}

export function joiningOf(given: Arguments): Joining | undefined {
  const [file, keys] = [given.text('join'), given.text('join-on')];
  if (file !== undefined) return { file, keys, reading: given.all('join-read') };
  if (keys !== undefined) throw new UsageError('--join-on names the keys of a join. Add --join FILE.');
  if (given.has('join-read')) throw new UsageError('--join-read says how to read an added table. Add --join FILE.');
}

export function joiningWords({ file, keys, reading }: Joining): string[] {
  return [
    '--join',
    file,
    ...reading.flatMap((text) => ['--join-read', text]),
    ...(keys === undefined ? [] : ['--join-on', keys]),
  ];
}

/** The reading flags describe the file at `path`, and `--join-read` the added one. */
export function withJoin(result: ReadResult, path: string, given: Arguments): ReadResult {
  const joining = joiningOf(given);
  if (!joining) return result;
  const { file, keys, reading } = joining;
  const { table } = result;
  const { table: other, warnings: read } = readTableFile(file, settingsOf(reading));
  const earlier = [
    ...result.warnings,
    ...read.filter((warning) => !isNote(warning)).map((warning) => `${file}: ${warning}`),
  ];
  const match = matchRows(table, other, keys === undefined ? undefined : parseKeys(keys, table, other));
  const further = given.has('train') && !given.all('train').includes(path);
  // A sheet need not describe test rows, which may hold those columns themselves.
  const obstacle = further && joinObstacle(table, other, match);
  if (obstacle) return { ...result, warnings: [...earlier, obstacle] };
  const joined = joinTables(table, other, match);
  // The sheet's own faults have been told with the training rows, to which its other rows belong.
  const warnings = further ? [...result.warnings, ...match.ownProblems] : [...earlier, ...joined.warnings];
  return { ...result, table: joined.table, warnings };
}
