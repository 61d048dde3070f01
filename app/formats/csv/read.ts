/** Reads delimited text in two passes: one to learn what each column is, and one to fill it. */
import type { Column } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import { Findings, quoteSome } from '../findings.ts';
import { notATable } from '../identify.ts';
import { allocateCells } from '../limits.ts';
import type { Draft, Reading } from '../reading.ts';
import { findDialect } from './dialect.ts';
import { Filler } from './fill.ts';
import { findLayout } from './layout.ts';
import { planColumns, type Plan } from './plan.ts';
import { surveyRows } from './profile.ts';
import { Records, type Dialect } from './records.ts';
import { forEachRow } from './rows.ts';
import { sampleRows, type SampleRow } from './sample.ts';

/** About how many bytes a cell takes, to turn a preview's limit into rows. */
const CELL_BYTES = 4;
const FEWEST_PREVIEW_ROWS = 10;

/** Sentences have commas too, but no numbers between them, and no two have the same count for long. */
function isProse(rows: readonly SampleRow[]): boolean {
  const wordy = rows.filter(({ cells, kinds }) => !kinds.includes('value') && cells.join(' ').split(' ').length > 7);
  const counts = new Set(rows.map(({ cells }) => cells.length));
  return wordy.length > rows.length / 2 && rows[0].cells.length < 3 && (counts.size > 1 || counts.has(1));
}

function noteLeftOut(columns: readonly Column[], plans: readonly Plan[], findings: Findings): void {
  const recognised = columns.filter((_, index) => !plans[index].chosen);
  const note = (found: readonly Column[], what: string) => {
    if (found.length === 0) return;
    const names = quoteSome(found.map(({ name }) => name));
    findings.warn(`${what}, and left out of fits: ${names}. If that is wrong, set the type (--type).`);
  };
  note(
    recognised.filter(({ identifier }) => identifier),
    'Recognised as naming the rows',
  );
  note(
    recognised.filter(({ identifier, type }) => !identifier && type === 'string'),
    'Read as free text',
  );
}

function readRows(reading: Reading, dialect: Dialect, sample: readonly SampleRow[], findings: Findings): Draft {
  const { name, open, settings, byteLimit } = reading;
  const layout = findLayout(sample, settings.headerRow, findings);
  reading.found({ headerRow: layout.headerLine });
  const mostRows = Math.max(FEWEST_PREVIEW_ROWS, byteLimit / CELL_BYTES / layout.names.length);
  reading.stage('Checking columns', 0, 0.5);
  const { profiles, rowCount, totalsLine } = surveyRows(new Records(open, dialect), layout, mostRows, findings);
  const { plans, detected } = planColumns(layout, profiles, { ...settings, separator: dialect.separator }, findings);
  reading.found(detected);
  if (plans.length === 0) throw new PukekoError('No column could be made out. Choose the header row (--header-row).');

  reading.stage('Reading rows', 0.5, 1);
  const records = new Records(open, dialect);
  const filler = new Filler(records, layout, plans, allocateCells(plans.length, rowCount, reading.arena), findings);
  let visited = 0;
  forEachRow(records, layout, () => {
    if (records.line === totalsLine) return true;
    filler.addRow();
    return ++visited < rowCount;
  });
  const columns = filler.finish();
  noteLeftOut(columns, plans, findings);
  if (rowCount === 0) findings.warn('The file has column names, but no rows.');
  const own = { separator: dialect.separator, decimal: detected.decimal ?? '.' };
  const unusual = own.separator !== ',' || own.decimal !== '.';
  const table = { name, rowCount: filler.rowCount, columns, weights: null, ...(unusual && { dialect: own }) };
  return { table, findings };
}

export function readDelimited(reading: Reading): Draft {
  const { settings } = reading;
  const { dialect, rows } = findDialect(reading.open, settings);
  if (settings.format === undefined && settings.separator === undefined && isProse(rows)) {
    throw notATable('running text', 'If it is a table, choose its separator (--separator).');
  }
  reading.found({ separator: dialect.separator });
  return readRows(reading, dialect, rows, new Findings(settings.repairs));
}

/** For text that a workbook's sheet was turned into. */
export function readSheetText(reading: Reading, dialect: Dialect, findings: Findings): Draft {
  const rows = sampleRows(reading.open, dialect, reading.settings.headerRow);
  // Every text has quotes there, and they say nothing about it.
  const sample = rows.map((row) => ({ ...row, allQuoted: true }));
  return readRows(reading, dialect, sample, findings);
}
