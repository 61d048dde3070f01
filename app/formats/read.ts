/** Bytes to a table: unpack, decode, tell the format, and hand over to its reader. */
import { cellText } from '../data/table.ts';
import { PukekoError, UsageError } from '../errors.ts';
import { readArff } from './arff/read.ts';
import { decodeLegacyStream, decodeStream, WrongEncoding, type Decoded } from './bytes/encoding.ts';
import { gunzipped } from './bytes/inflate.ts';
import { streamOf, take, type Stream } from './bytes/stream.ts';
import { NotUtf8 } from './bytes/text.ts';
import { containerOf, refuseKnownBinary, textFormatOf } from './identify.ts';
import { checkFileSize } from './limits.ts';
import type { Draft, Reading } from './reading.ts';
import { ReadError } from './types.ts';
import type { ByteSource, ImportSettings, Preview, ReadContext, ReadFailure, ReadResult } from './types.ts';

const SIGNATURE_BYTES = 512;
const HEAD_BYTES = 2 ** 16;
const PREVIEW_BYTES = 2 ** 18;
const PREVIEW_ROWS = 50;
const PREVIEW_COLUMNS = 200;

type Job = Omit<Reading, 'open'>;

function readDecoded({ open, encoding, warning }: Decoded, job: Job, fileName: string): Draft {
  const arffByName = /\.arff(\.gz)?$/i.test(fileName);
  const found = textFormatOf(take(open(), HEAD_BYTES), arffByName);
  const format = job.settings.format ?? found;
  if (format !== 'arff') throw new PukekoError('Only ARFF can be read so far.');
  const draft = readArff({ ...job, open });
  if (warning) draft.findings.warn(warning);
  return { ...draft, detected: { ...draft.detected, encoding } };
}

function readText(raw: Stream, job: Job, fileName: string): Draft {
  refuseKnownBinary(take(raw(), SIGNATURE_BYTES));
  const decoded = decodeStream(raw, job.settings.encoding);
  try {
    return readDecoded(decoded, job, fileName);
  } catch (error) {
    if (!(error instanceof NotUtf8)) throw error;
    return readDecoded(decodeLegacyStream(decoded.open, job.settings.encoding !== undefined), job, fileName);
  }
}

function readDraft(file: ByteSource, settings: ImportSettings, context: ReadContext, byteLimit: number): Draft {
  const { name, size } = file;
  checkFileSize(size);
  let report: ((position: number) => void) | undefined;
  const source: ByteSource = {
    name,
    size,
    read(target, position) {
      report?.(position);
      return file.read(target, position);
    },
  };
  const job: Job = {
    name: name.replace(/(?<=.)(\.[a-z]\w{1,3})?(\.gz)?$/i, ''),
    size,
    settings,
    engine: context.engine,
    byteLimit,
    stage(message, from, to) {
      report = (position) => context.progress?.({ message, fraction: from + ((to - from) * position) / size });
    },
  };
  const container = containerOf(take(streamOf(source)(), 4));
  return readText(container === 'gzip' ? gunzipped(source) : streamOf(source), job, name);
}

/** Rethrows what is not the file's fault. */
function failureOf(error: unknown, fileName: string): ReadFailure {
  if (!(error instanceof PukekoError)) throw error;
  const failure = { message: `${fileName}: ${error.message}`, problems: [], problemCount: 0 };
  return error instanceof WrongEncoding ? { ...failure, setting: 'encoding' } : failure;
}

export function readTable(source: ByteSource, settings: ImportSettings = {}, context: ReadContext = {}): ReadResult {
  let draft: Draft;
  try {
    draft = readDraft(source, settings, context, Infinity);
  } catch (error) {
    throw error instanceof UsageError ? error : new ReadError(failureOf(error, source.name));
  }
  const { table, detected, findings } = draft;
  const failure = findings.failure(source.name);
  if (failure) throw new ReadError(failure);
  return { table, settings: { ...settings, ...detected }, warnings: findings.warnings() };
}

export function previewTable(source: ByteSource, settings: ImportSettings = {}): Preview {
  try {
    const { table, detected, findings, sheets = [] } = readDraft(source, settings, {}, PREVIEW_BYTES);
    const columns = table.columns.slice(0, PREVIEW_COLUMNS);
    const rowCount = Math.min(table.rowCount, PREVIEW_ROWS);
    return {
      settings: { ...settings, ...detected },
      sheets,
      columnCount: table.columns.length,
      columns: columns.map(({ name, type, identifier = false }) => ({ name, type, identifier })),
      rows: Array.from({ length: rowCount }, (_, row) => columns.map((column) => cellText(column, row))),
      warnings: findings.warnings(),
      failure: findings.failure(source.name),
    };
  } catch (error) {
    const failure = failureOf(error, source.name);
    return { settings, sheets: [], columnCount: 0, columns: [], rows: [], warnings: [], failure };
  }
}
