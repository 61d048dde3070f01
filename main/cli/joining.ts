/** `--join` and `--join-on`. */
import { isNote } from '../../app/bridge/notes.ts';
import { UsageError } from '../../app/errors.ts';
import type { ReadResult } from '../../app/formats/types.ts';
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
];

export interface Joining {
  readonly file: string;
  readonly keys?: string;
}

export function joiningOf(given: Arguments): Joining | undefined {
  const [file, keys] = [given.text('join'), given.text('join-on')];
  if (file !== undefined) return { file, keys };
  if (keys !== undefined) throw new UsageError('--join-on names the keys of a join. Add --join FILE.');
}

export function joiningWords({ file, keys }: Joining): string[] {
  return ['--join', file, ...(keys === undefined ? [] : ['--join-on', keys])];
}

/** The added file is read as it is: the reading flags describe the file at `path`. */
export function withJoin(result: ReadResult, path: string, given: Arguments): ReadResult {
  const joining = joiningOf(given);
  if (!joining) return result;
  const { file, keys } = joining;
  const { table } = result;
  const { table: other, warnings: read } = readTableFile(file);
  const earlier = [
    ...result.warnings,
    ...read.filter((warning) => !isNote(warning)).map((warning) => `${file}: ${warning}`),
  ];
  const match = matchRows(table, other, keys === undefined ? undefined : parseKeys(keys, table, other));
  // A sheet need not describe test rows, which may hold those columns themselves.
  const obstacle = !given.all('train').includes(path) && given.has('train') && joinObstacle(table, other, match);
  if (obstacle) return { ...result, warnings: [...earlier, obstacle] };
  const joined = joinTables(table, other, match);
  return { ...result, table: joined.table, warnings: [...earlier, ...joined.warnings] };
}
