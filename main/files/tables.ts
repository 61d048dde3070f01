/** Tables to and from paths. `name` stands for the path in messages, where that is a temporary copy. */
import { basename, extname } from 'node:path';
import type { CsvDialect, Table } from '../../app/data/table.ts';
import { UsageError } from '../../app/errors.ts';
import { previewTable, readTable } from '../../app/formats/read.ts';
import type { ImportSettings, OutputFormat, Preview, ReadContext, ReadResult } from '../../app/formats/types.ts';
import { writeTable } from '../../app/formats/write.ts';
import { writeFileAtomically } from './atomic.ts';
import { withSource } from './source.ts';
import { explained } from './system.ts';

export function readTableFile(
  path: string,
  settings?: ImportSettings,
  context?: ReadContext,
  name?: string,
): ReadResult {
  return explained('read', name ?? path, () =>
    withSource(path, name ?? basename(path), (source) => readTable(source, settings, context)),
  );
}

export function previewTableFile(path: string, settings?: ImportSettings, name?: string): Preview {
  return explained('read', name ?? path, () =>
    withSource(path, name ?? basename(path), (source) => previewTable(source, settings)),
  );
}

/** Call it before a long fit too, so that a wrong name costs no work. */
export function outputFormatOf(path: string): OutputFormat {
  const extension = extname(path).toLowerCase();
  if (extension === '.arff') return 'arff';
  if (extension === '.csv') return 'csv';
  if (extension === '.xlsx') return 'xlsx';
  throw new UsageError(`Cannot tell what format to write ${path} in. End its name with .xlsx, .arff or .csv.`);
}

export function writeTableFile(path: string, table: Table, format = outputFormatOf(path), dialect?: CsvDialect): void {
  writeFileAtomically(path, writeTable(table, format, dialect));
}
