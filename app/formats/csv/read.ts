/** Reads delimited text in two passes: one to learn what each column is, and one to fill it. */
import type { Column } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import { counted } from '../../text.ts';
import { encodeText } from '../bytes/text.ts';
import { Findings, quoteSome } from '../findings.ts';
import { notATable } from '../identify.ts';
import { allocateCells } from '../limits.ts';
import { codeValue } from '../missing.ts';
import type { Draft, Reading } from '../reading.ts';
import { summaryColumns } from '../summary-columns.ts';
import type { ImportSettings } from '../types.ts';
import { declaredLayout } from './declared.ts';
import { findDialect } from './dialect.ts';
import { Filler } from './fill.ts';
import { findLayout, type Layout } from './layout.ts';
import { cleanText } from './markers.ts';
import { isIdentifierName } from './names.ts';
import { Parts } from './parts.ts';
import { planColumns, type Plan } from './plan.ts';
import { Records, type Dialect } from './records.ts';
import { forEachRow } from './rows.ts';
import { sampleRows, type SampleRow } from './sample.ts';
import type { Summaries } from './summaries.ts';
import { summariesByArithmetic } from './summary-arithmetic.ts';
import { surveyRows } from './survey.ts';

/** About how many bytes a cell takes, to turn a preview's limit into rows. */
const CELL_BYTES = 4;
const FEWEST_PREVIEW_ROWS = 10;
const PREVIEW_LINES = 100;
const MOST_REREADINGS = 3;

/** Sentences have commas too, but no numbers between them, and no two have the same count for long. */
function isProse(rows: readonly SampleRow[]): boolean {
  const wordy = rows.filter(({ cells, kinds }) => !kinds.includes('value') && cells.join(' ').split(' ').length > 7);
  const counts = new Set(rows.map(({ cells }) => cells.length));
  return wordy.length > rows.length / 2 && rows[0].cells.length < 3 && (counts.size > 1 || counts.has(1));
}

function noteLeftOut(
  columns: readonly Column[],
  sums: readonly Column[],
  { types = {} }: ImportSettings,
  findings: Findings,
): void {
  const recognised = columns.filter(({ name }) => !Object.hasOwn(types, name));
  const note = (what: string, applies: (column: Column) => boolean | undefined) => {
    const names = recognised.filter(applies).map(({ name }) => name);
    if (names.length === 0) return;
    findings.warn(
      `Recognised as ${what}, and left out of fits: ${quoteSome(names, 8)}. If that is wrong, set the type (--type).`,
    );
  };
  note('naming the rows', ({ identifier }) => identifier);
  note('describing the rows', ({ describes }) => describes);
  note('summing up the other columns', (column) => sums.includes(column));
  note('free text', ({ identifier, describes, type }) => !identifier && !describes && type === 'string');
}

function withParts(column: Column, { cell, part }: Plan, { descriptions, parts }: Layout): Column {
  const notes = [...descriptions, ...parts.laterDescriptions].flatMap(({ title, cells }) =>
    cells[cell] ? [[title, cleanText(cells[cell])]] : [],
  );
  const describes = part !== undefined && !column.identifier;
  if (notes.length === 0 && !describes) return column;
  return { ...column, ...(describes && { describes }), ...(notes.length > 0 && { notes: Object.fromEntries(notes) }) };
}

/** Empties the cells that are spelled as the user says. Numbers that may name the rows are left for `withMissing`. */
function blanker({ missing = [] }: ImportSettings, { names }: Layout): (records: Records) => void {
  if (missing.length === 0) return () => undefined;
  const spellings = missing.map((text) => ({
    bytes: encodeText(text.trim()),
    isNumber: !Number.isNaN(codeValue(text)),
  }));
  const mayName = names.map((name, cell) => cell === 0 || isIdentifierName(name));
  return (records) => {
    for (const { bytes, isNumber } of spellings) {
      for (let cell = 0; cell < records.count; cell++) {
        const start = records.starts[cell];
        if (records.ends[cell] - start !== bytes.length || (isNumber && mayName[cell])) continue;
        if (bytes.every((byte, at) => records.bytes[start + at] === byte)) records.ends[cell] = start;
      }
    }
  };
}

/** The rows that the numbers show to be summaries, as the file has them. */
function matchedRows(measured: readonly Column[], lines: Uint32Array, records: Records) {
  const matches = summariesByArithmetic(measured.map(({ values }) => values));
  const wanted = new Set(matches.flatMap(({ rows }) => rows.map((row) => lines[row])));
  const cells = new Map<number, string[]>();
  while (cells.size < wanted.size && records.next()) {
    if (wanted.has(records.line)) cells.set(records.line, records.texts());
  }
  return matches.map(({ rows, isSure }) => ({
    isSure,
    rows: rows.map((row) => ({ line: lines[row], cells: cells.get(lines[row]) ?? [] })),
  }));
}

/** `earlier` holds the summaries of each attempt so far. Finding more takes another, as they swayed the types. */
export function readRows(
  reading: Reading,
  dialect: Dialect,
  layout: Layout,
  above: Findings,
  earlier: Summaries[] = [],
): Draft {
  const findings = above.copy();
  const { name, open, settings, expected, byteLimit } = reading;
  reading.found({ headerRow: layout.headerLine });
  const mostRows = Math.max(FEWEST_PREVIEW_ROWS, byteLimit / CELL_BYTES / layout.names.length);
  const start = () => new Records(open, dialect);
  const blank = blanker(settings, layout);
  reading.stage('Checking columns', 0, 0.5);
  const { profiles, rowCount, summaries } = surveyRows({ start, layout, mostRows, blank }, findings, earlier.at(-1));
  const wishes = { settings: { ...settings, separator: dialect.separator }, expected };
  const { plans, detected } = planColumns(layout, profiles, wishes, findings);
  reading.found(detected);
  if (plans.length === 0) throw new PukekoError('No column could be made out. Choose the header row (--header-row).');

  reading.stage('Reading rows', 0.5, 1);
  const records = start();
  const filler = new Filler(records, layout, plans, allocateCells(plans.length, rowCount, reading.arena), findings);
  let visited = 0;
  forEachRow(records, layout, () => {
    blank(records);
    filler.addRow();
    return ++visited < rowCount;
  });
  const filled = filler.finish().map((column, index) => withParts(column, plans[index], layout));
  const measured = filled.filter(({ type, identifier, describes }) => type === 'numeric' && !identifier && !describes);
  if (earlier.length < MOST_REREADINGS && summaries.reconsider(matchedRows(measured, filler.lines, start()))) {
    return readRows(reading, dialect, layout, above, [...earlier, summaries]);
  }
  const sums = summaryColumns(measured).filter((column) => {
    const { chosen, declared } = plans[filled.indexOf(column)];
    return !chosen && !declared;
  });
  const columns = filled.map((column): Column => (sums.includes(column) ? { ...column, describes: true } : column));
  noteLeftOut(filled, sums, settings, findings);
  if (rowCount === 0) findings.warn('The file has column names, but no rows.');
  const { promisedRows = rowCount } = layout;
  if (promisedRows !== rowCount && rowCount < mostRows) {
    findings.warn(`The file promises ${counted(promisedRows, 'row')}, but has ${rowCount}. It may be cut short.`);
  }
  const weights = columns.find((_, index) => plans[index].part === 'weight')?.values;
  const own = { separator: dialect.separator, decimal: detected.decimal ?? '.' };
  const table = {
    ...{ name, rowCount: filler.rowCount, columns },
    weights: weights?.every((weight) => weight >= 0 && weight < Infinity) ? weights : null,
    ...((own.separator !== ',' || own.decimal !== '.') && { dialect: own }),
  };
  const rowLines = [...filler.lines.subarray(0, Math.min(filler.rowCount, PREVIEW_LINES))];
  return { table, findings, rowLines, otherLines: layout.parts.lines(plans.map(({ cell }) => cell)) };
}

function layoutOf(
  { open, settings }: Reading,
  dialect: Dialect,
  sample: readonly SampleRow[],
  findings: Findings,
): Layout {
  const { headerRow = 0, missing = [] } = settings;
  const earlier = headerRow > 1 ? sampleRows(open, dialect).filter(({ line }) => line < headerRow) : [];
  const marked = (row: SampleRow) => ({
    ...row,
    kinds: row.kinds.map((kind, at) => (kind === 'text' && missing.includes(row.cells[at]) ? 'marker' : kind)),
  });
  return findLayout(
    missing.length > 0 ? sample.map(marked) : sample,
    earlier,
    settings.headerRow,
    new Parts(settings),
    findings,
  );
}

export function readDelimited(reading: Reading): Draft {
  const { settings } = reading;
  const findings = new Findings(settings.repairs);
  const declared = settings.headerRow === undefined && declaredLayout(reading.open, new Parts(settings), findings);
  if (declared) {
    reading.found({ separator: declared.dialect.separator });
    return readRows(reading, declared.dialect, declared.layout, findings);
  }
  const { dialect, rows } = findDialect(reading.open, settings);
  if (settings.format === undefined && settings.separator === undefined && isProse(rows)) {
    throw notATable('running text', 'If it is a table, choose its separator (--separator).');
  }
  reading.found({ separator: dialect.separator });
  return readRows(reading, dialect, layoutOf(reading, dialect, rows, findings), findings);
}

/** For text that a workbook's sheet was turned into. */
export function readSheetText(reading: Reading, dialect: Dialect, findings: Findings): Draft {
  const { open, settings } = reading;
  const declared = settings.headerRow === undefined && declaredLayout(open, new Parts(settings), findings, dialect);
  if (declared) return readRows(reading, dialect, declared.layout, findings);
  const rows = sampleRows(open, dialect, settings.headerRow);
  // Every text has quotes there, and they say nothing about it.
  const sample = rows.map((row) => ({ ...row, allQuoted: true }));
  return readRows(reading, dialect, layoutOf(reading, dialect, sample, findings), findings);
}
