/** Bytes to a table: unpack, decode, tell the format, and hand over to its reader. */
import { cellText } from '../data/table.ts';
import { PukekoError, UsageError } from '../errors.ts';
import { readArff } from './arff/read.ts';
import { readXrff } from './arff/xrff.ts';
import { decodeLegacyStream, decodeStream, WrongEncoding, type Decoded } from './bytes/encoding.ts';
import { gunzipped } from './bytes/inflate.ts';
import { streamOf, take } from './bytes/stream.ts';
import { NotUtf8 } from './bytes/text.ts';
import { readDelimited } from './csv/read.ts';
import { containerOf, isXrff, notATable, refuseKnownBinary, textFormatOf } from './identify.ts';
import { checkFileSize } from './limits.ts';
import { noteMissingCodes, withMissing } from './missing.ts';
import type { Draft, Reading } from './reading.ts';
import { ReadError } from './types.ts';
import type { ByteSource, ImportSettings, Preview, ReadContext, ReadFailure, ReadResult } from './types.ts';
import { readWorkbook } from './xlsx/read.ts';

const SIGNATURE_BYTES = 512;
const HEAD_BYTES = 2 ** 16;
const PREVIEW_BYTES = 2 ** 18;
const PREVIEW_ROWS = 50;
const PREVIEW_CELLS = 100_000;

/** One reading of one file. */
class Job implements Omit<Reading, 'open'> {
  readonly name: string;
  readonly size: number;
  readonly settings: ImportSettings;
  readonly expected: Reading['expected'];
  readonly engine: Reading['engine'];
  readonly arena: Reading['arena'];
  readonly byteLimit: number;
  /** The settings that were given or detected so far. */
  used: ImportSettings;
  sheets: readonly string[] = [];
  private readonly source: ByteSource;
  private readonly progress: ReadContext['progress'];
  private report: ((position: number) => void) | undefined;

  constructor(file: ByteSource, settings: ImportSettings, context: ReadContext, byteLimit: number) {
    this.name = file.name.replace(/(?<=.)(\.[a-z]\w{1,3})?(\.gz)?$/i, '');
    this.size = file.size;
    this.settings = this.used = settings;
    this.expected = context.expected;
    this.engine = context.engine;
    this.arena = context.resident ? context.engine?.arena : undefined;
    this.progress = context.progress;
    this.byteLimit = byteLimit;
    const read = (target: Uint8Array, position: number) => {
      this.report?.(position);
      return file.read(target, position);
    };
    this.source = { name: file.name, size: file.size, read };
  }

  readonly found = (detected: ImportSettings, sheets = this.sheets): void => {
    this.used = { ...this.used, ...detected };
    this.sheets = sheets;
  };

  readonly stage = (message: string, from: number, to: number): void => {
    this.report = (position) => this.progress?.({ message, fraction: from + ((to - from) * position) / this.size });
  };

  read(): Draft {
    const draft = this.readFormat();
    const table = withMissing(draft.table, this.settings.missing ?? []);
    noteMissingCodes(table, draft.findings);
    return { ...draft, table };
  }

  private readFormat(): Draft {
    const { source, settings } = this;
    checkFileSize(source.size);
    const container = containerOf(take(streamOf(source)(), 4));
    if (container === 'zip') return readWorkbook(source, this);
    const raw = container === 'gzip' ? gunzipped(source) : streamOf(source);
    refuseKnownBinary(take(raw(), SIGNATURE_BYTES));
    const decoded = decodeStream(raw, settings.encoding);
    try {
      return this.readText(decoded);
    } catch (error) {
      if (!(error instanceof NotUtf8)) throw error;
      return this.readText(decodeLegacyStream(decoded.open, settings.encoding !== undefined));
    }
  }

  private readText({ open, encoding, warning }: Decoded): Draft {
    const head = take(open(), HEAD_BYTES);
    const [, extension = ''] = /\.(arff|xlsx)(?:\.gz)?$/.exec(this.source.name.toLowerCase()) ?? [];
    const format = textFormatOf(head, this.settings.format, extension === 'arff');
    this.found({ format, encoding });
    const draft = (format === 'csv' ? readDelimited : isXrff(head) ? readXrff : readArff)({ ...this, open });
    if (warning) draft.findings.warn(warning);
    if (format === 'csv' && extension && !this.settings.format) {
      if (draft.table.columns.length < 2) throw notATable('plain text', `It is not ${extension}, despite its name.`);
      draft.findings.warn(`The file is not ${extension}, despite its name. It was read as delimited text.`);
    }
    return draft;
  }
}

/** Rethrows what is not the file's fault. */
function failureOf(error: unknown, fileName: string): ReadFailure {
  if (!(error instanceof PukekoError)) throw error;
  const failure = { message: `${fileName}: ${error.message}`, problems: [], problemCount: 0 };
  return error instanceof WrongEncoding ? { ...failure, setting: 'encoding' } : failure;
}

export function readTable(source: ByteSource, settings: ImportSettings = {}, context: ReadContext = {}): ReadResult {
  const job = new Job(source, settings, context, Infinity);
  let draft: Draft;
  try {
    draft = job.read();
  } catch (error) {
    throw error instanceof UsageError ? error : new ReadError(failureOf(error, source.name));
  }
  const { table, findings } = draft;
  const failure = findings.failure(source.name);
  if (failure) throw new ReadError(failure);
  return { table, settings: job.used, warnings: findings.warnings() };
}

export function previewTable(source: ByteSource, settings: ImportSettings = {}): Preview {
  const job = new Job(source, settings, {}, PREVIEW_BYTES);
  try {
    const { table, findings, rowLines = [], otherLines = [] } = job.read();
    const { columns } = table;
    const rowCount = Math.min(table.rowCount, PREVIEW_ROWS, Math.ceil(PREVIEW_CELLS / columns.length));
    return {
      settings: job.used,
      sheets: job.sheets,
      columns: columns.map(({ name, type, identifier = false, describes = false }) => ({
        name,
        type,
        identifier,
        describes,
      })),
      rows: Array.from({ length: rowCount }, (_, row) => columns.map((column) => cellText(column, row))),
      rowLines: rowLines.slice(0, rowCount),
      otherLines,
      warnings: findings.warnings(),
      failure: findings.failure(source.name),
    };
  } catch (error) {
    const failure = failureOf(error, source.name);
    return {
      settings: job.used,
      sheets: job.sheets,
      columns: [],
      rows: [],
      rowLines: [],
      otherLines: [],
      warnings: [],
      failure,
    };
  }
}
