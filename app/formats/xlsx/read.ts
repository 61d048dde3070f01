/**
 * Reads one sheet of an xlsx workbook. The maintained readers are asynchronous, or hold every cell as an object, so
 * this streams the XML through saxes and leaves titles, headers and types to the reader of delimited text.
 */
import { PukekoError, UsageError } from '../../errors.ts';
import { streamOfChunks } from '../bytes/stream.ts';
import { DOUBLE_QUOTE } from '../bytes/text.ts';
import { readSheetText } from '../csv/read.ts';
import { Findings, quote, quoteSome } from '../findings.ts';
import type { Draft, Reading } from '../reading.ts';
import type { ByteSource } from '../types.ts';
import { Archive } from './archive.ts';
import { SheetText } from './sheet.ts';
import { openWorkbook, type Sheet, type Workbook } from './workbook.ts';

const GLANCE_BYTES = 2 ** 14;

function convert(workbook: Workbook, sheet: Sheet, byteLimit: number, zerosAreMissing = false): SheetText {
  const text = new SheetText(workbook, byteLimit, zerosAreMissing);
  workbook.archive.visit(sheet.path, text);
  return text;
}

function namedSheet({ sheets }: Workbook, name: string): Sheet {
  const sheet =
    sheets.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase()) ?? sheets[Number(name) - 1];
  if (sheet) return sheet;
  const names = sheets.map((candidate) => candidate.name);
  throw new UsageError(`The workbook has no sheet ${quote(name)}. Its sheets are ${quoteSome(names, 20)}.`);
}

/** The first visible sheet that holds a table. A single column is more often a page of notes. */
function likelySheet(workbook: Workbook, findings: Findings): Sheet {
  const filled = workbook.sheets
    .map((sheet) => ({ sheet, text: convert(workbook, sheet, GLANCE_BYTES) }))
    .filter(({ text }) => text.rowCount > 0);
  const visible = filled.some(({ sheet }) => !sheet.hidden) ? filled.filter(({ sheet }) => !sheet.hidden) : filled;
  const chosen = visible.find(({ text }) => text.width > 1 && text.rowCount > 1) ?? visible.at(0);
  if (!chosen) throw new PukekoError('The workbook has no sheet with anything in it.');
  const others = filled.filter((other) => other !== chosen).map(({ sheet }) => sheet.name);
  if (others.length > 0) {
    findings.warn(`Read the sheet ${quote(chosen.sheet.name)}. For ${quoteSome(others)}, choose the sheet (--sheet).`);
  }
  return chosen.sheet;
}

export function readWorkbook(source: ByteSource, job: Omit<Reading, 'open'>): Draft {
  const { settings } = job;
  job.stage('Reading the workbook', 0, 0);
  const workbook = openWorkbook(new Archive(source));
  job.found(
    { format: 'xlsx' },
    workbook.sheets.map(({ name }) => name),
  );
  const findings = new Findings(settings.repairs);
  const sheet = settings.sheet === undefined ? likelySheet(workbook, findings) : namedSheet(workbook, settings.sheet);
  job.found({ sheet: sheet.name });
  job.stage('Reading the sheet', 0, 1);
  let text = convert(workbook, sheet, job.byteLimit);
  if (text.hasPlaceholders) text = convert(workbook, sheet, job.byteLimit, true);
  findings.adoptSlips(text.findings);
  if (text.rowCount === 0) throw new PukekoError(`The sheet ${quote(sheet.name)} is empty. Choose another (--sheet).`);
  const chunks = text.bytes();
  const dialect = { separator: ',', quote: DOUBLE_QUOTE, backslash: false, sheetWidth: text.width };
  return readSheetText({ ...job, open: streamOfChunks(() => chunks) }, dialect, findings);
}
