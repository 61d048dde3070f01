/** Reads the tables that a command line names. */
import { statSync } from 'node:fs';
import { settingsFromFlags } from '../../app/formats/flags.ts';
import { samplesAreColumns } from '../../app/formats/orientation.ts';
import { transposeTable } from '../../app/formats/transpose.ts';
import type { ReadContext, ReadResult } from '../../app/formats/types.ts';
import { readTableFile } from '../files/tables.ts';
import type { Arguments } from './arguments.ts';
import { ignoredNames } from './columns.ts';
import { withJoin } from './joining.ts';
import { showProgress } from './output.ts';

/** Stands for stdin where a file is expected. */
export const STDIN = '-';
/** From this size on, there is enough work ahead to start the helper threads while the file loads. */
const LARGE_FILE_BYTES = 200_000;

function isLarge(path: string): boolean {
  try {
    return statSync(path).size >= LARGE_FILE_BYTES;
  } catch {
    // The reader says what is wrong with the path.
    return false;
  }
}

/** Reads a file as `readingFlags` say. */
export function loadTable(path: string, given: Arguments, context: ReadContext = {}): ReadResult {
  return withJoin(loadUnjoined(path, given, context), path, given);
}

function loadUnjoined(path: string, given: Arguments, { engine, resident, expected }: ReadContext = {}): ReadResult {
  const settings = settingsFromFlags(given.values);
  if (isLarge(path)) engine?.startHelpers();
  const transposed = given.has('transpose');
  const result = readTableFile(
    path,
    settings,
    { engine, progress: showProgress, ...(!transposed && { resident, expected }) },
    path === STDIN ? 'stdin' : undefined,
  );
  if (!transposed) {
    const reason = samplesAreColumns(result.table);
    const note = `Recognised samples in the columns. ${reason} To analyse them, transpose the table (--transpose).`;
    return reason && !expected ? { ...result, warnings: [...result.warnings, note] } : result;
  }
  const own = new Set(result.table.columns.map(({ name }) => name));
  const { table, warnings } = transposeTable(
    result.table,
    ignoredNames(given).filter((name) => own.has(name)),
  );
  return { ...result, table, warnings: [...result.warnings, ...warnings] };
}
