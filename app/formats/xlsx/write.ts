/** Sheets to an Excel workbook, a chunk at a time, so that a large table is never held as text. */
import { PukekoError } from '../../errors.ts';
import { counted, grouped } from '../../text.ts';
import { encodeText } from '../bytes/text.ts';
import { loadFflate } from '../libraries.cjs';
import { cellXml, columnLetters, escaped, STYLE_SHEET, type SheetCell } from './write-cells.ts';

export type { SheetCell };

export interface Sheet {
  readonly name: string;
  readonly header: readonly string[];
  readonly rowCount: number;
  readonly cellsAt: (row: number) => readonly SheetCell[];
  /** In characters, for the first columns. The others follow from their first cells. */
  readonly widths?: readonly number[];
  /** Whether the header has buttons to sort and filter. */
  readonly filters?: boolean;
}

const MOST_ROWS = 2 ** 20 - 1;
const MOST_COLUMNS = 2 ** 14;
const LONGEST_TEXT = 2 ** 15 - 1;
/** A zip archive without its 64-bit extension, which fflate does not write. */
const LARGEST_PART = 2 ** 32 - 1;
const CHUNK_CHARACTERS = 2 ** 18;
const MEASURED_ROWS = 50;
const REMEDY = 'Write a CSV file instead.';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export function requireSheetHolds(rowCount: number, columnCount: number): void {
  const refusal = (most: string, count: number) =>
    new PukekoError(`An Excel sheet holds ${most}, and this table has ${grouped(count)}. ${REMEDY}`);
  if (rowCount > MOST_ROWS) throw refusal(`${counted(MOST_ROWS, 'row')} under its header`, rowCount);
  if (columnCount > MOST_COLUMNS) throw refusal(counted(MOST_COLUMNS, 'column'), columnCount);
}

function widthOf(cell: SheetCell | undefined): number {
  if (typeof cell === 'string') return cell.length;
  if (typeof cell === 'number') return Math.min(12, String(cell).length);
  return cell && 'date' in cell && cell.withTime ? 19 : 11;
}

function columnsXml({ header, rowCount, cellsAt, widths = [], filters }: Sheet): string {
  const first = Array.from({ length: Math.min(rowCount, MEASURED_ROWS) }, (_, row) => cellsAt(row));
  const columns = header.map((name, index) => {
    const longest = Math.max(name.length + (filters ? 3 : 1), ...first.map((cells) => widthOf(cells[index] ?? '')));
    const width = widths[index] ?? Math.min(40, Math.max(8, longest) + 2);
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
}

function* sheetXml(sheet: Sheet): Generator<string> {
  const { header, rowCount, cellsAt, filters } = sheet;
  const letters = header.map((_, index) => columnLetters(index));
  const rowXml = (number: number, cells: readonly SheetCell[]) => {
    let xml = `<row r="${number}">`;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const text = typeof cell === 'object' && cell && 'text' in cell ? cell.text : cell;
      if (typeof text === 'string' && text.length > LONGEST_TEXT) {
        const place = number === 1 ? `the name of column ${index + 1}` : `row ${number - 1} of "${header[index]}"`;
        throw new PukekoError(
          `An Excel cell holds ${counted(LONGEST_TEXT, 'character')}, and ${place} has ${grouped(text.length)}. ${REMEDY}`,
        );
      }
      xml += cellXml(letters[index] + number, cell);
    }
    return `${xml}</row>`;
  };
  const extent = `A1:${letters.at(-1) ?? 'A'}${rowCount + 1}`;
  const frozenHeader = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  yield `<worksheet ${MAIN}><dimension ref="${extent}"/>`;
  yield `<sheetViews><sheetView workbookViewId="0">${frozenHeader}</sheetView></sheetViews>${columnsXml(sheet)}<sheetData>`;
  yield rowXml(
    1,
    header.map((text) => ({ text, style: 'heading' })),
  );
  for (let row = 0; row < rowCount; row++) yield rowXml(row + 2, cellsAt(row));
  yield `</sheetData>${filters ? `<autoFilter ref="${extent}"/>` : ''}</worksheet>`;
}

function relationsXml(targets: readonly (readonly [type: string, path: string])[]): string {
  const lines = targets.map(
    ([type, path], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${lines.join('')}</Relationships>`;
}

function partsOf(sheets: readonly Sheet[]): [path: string, xml: Iterable<string>][] {
  const paths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const members = [...paths.map((path) => ['worksheet', path] as const), ['styles', 'styles.xml'] as const];
  const overrides = [['sheet.main', 'workbook.xml'], ...members].map(
    ([type, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const types = [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...overrides,
    '</Types>',
  ];
  const tabs = sheets.map(({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  const views = '<bookViews><workbookView/></bookViews>';
  return [
    ['[Content_Types].xml', types],
    ['_rels/.rels', [relationsXml([['officeDocument', 'xl/workbook.xml']])]],
    ['xl/workbook.xml', [`<workbook ${MAIN} xmlns:r="${RELATIONS}">${views}<sheets>`, ...tabs, '</sheets></workbook>']],
    ['xl/_rels/workbook.xml.rels', [relationsXml(members)]],
    ['xl/styles.xml', [`<styleSheet ${MAIN}>${STYLE_SHEET}</styleSheet>`]],
    ...sheets.map((sheet, index): [string, Iterable<string>] => [`xl/${paths[index]}`, sheetXml(sheet)]),
  ];
}

function* zipped(parts: ReturnType<typeof partsOf>): Generator<Uint8Array> {
  const { Zip, ZipDeflate } = loadFflate();
  const ready: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [path, xml] of parts) {
    const entry = new ZipDeflate(path, { level: 1 });
    // The same sheets then give the same bytes.
    entry.mtime = new Date(2000, 0, 1);
    archive.add(entry);
    let [pending, size] = [DECLARATION, 0];
    const flush = (final: boolean) => {
      const bytes = encodeText(pending);
      size += bytes.length;
      if (size > LARGEST_PART) throw new PukekoError(`This table needs a sheet of more than 4 GB. ${REMEDY}`);
      entry.push(bytes, final);
      pending = '';
      return ready.splice(0);
    };
    for (const text of xml) {
      pending += text;
      if (pending.length >= CHUNK_CHARACTERS) yield* flush(false);
    }
    yield* flush(true);
  }
  archive.end();
  yield* ready;
}

/** Throws at once for a sheet with too many rows or columns. */
export function writeWorkbook(sheets: readonly Sheet[]): Iterable<Uint8Array> {
  for (const { rowCount, header } of sheets) requireSheetHolds(rowCount, header.length);
  return zipped(partsOf(sheets));
}
