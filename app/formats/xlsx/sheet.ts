/** Turns a sheet into delimited text, one line for each of its rows, so that it is read like any other table. */
import { PukekoError } from '../../errors.ts';
import { encodeText } from '../bytes/text.ts';
import { DAY, startOfDay } from '../calendar.ts';
import { isMissingValue } from '../csv/markers.ts';
import { Findings, quote } from '../findings.ts';
import { checkCellCount } from '../limits.ts';
import type { Attributes, XmlVisitor } from './archive.ts';
import { RichText, unescaped, type Workbook } from './workbook.ts';

const CHUNK_CHARACTERS = 2 ** 16;
/** Sixteen times what a spreadsheet can hold. */
const LAST_ROW = 2 ** 24;
/** Day 60 of the 1900 system is a 29 February that never was. */
const FIRST_TRUE_DAY = 61;
/** The years 100 and 9999. Excel shows no day before 1900, but LibreOffice and openpyxl count back. */
const [FIRST_DAY, LAST_DAY] = [-657_434, 2_958_465];
const NO_RESULT = 'a formula has no stored result, and is missing. Save the file in a spreadsheet first.';

const quoted = (text: string) => (text === '' ? '' : `"${text.replaceAll('"', '""')}"`);

function columnIndex(reference: string): number {
  let index = 0;
  for (let at = 0; at < 3 && reference.charCodeAt(at) > 64; at++) index = index * 26 + (reference.charCodeAt(at) & 31);
  return index - 1;
}

function dateText(days: number, from1904: boolean): string {
  const zero = from1904 ? startOfDay(1904, 1, 1) : startOfDay(1899, 12, days >= 1 && days < FIRST_TRUE_DAY ? 31 : 30);
  return new Date(zero + Math.round(days * DAY)).toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}

export class SheetText implements XmlVisitor {
  /** The most cells in a row, and the count of rows that hold any. */
  width = 0;
  rowCount = 0;
  private readonly workbook: Workbook;
  readonly findings = new Findings();
  private readonly byteLimit: number;
  private readonly chunks: Uint8Array[] = [];
  private readonly inline = new RichText();
  private pending = '';
  private size = 0;
  private row = 0;
  private lineCount = 0;
  private line = '';
  private filled = 0;
  private column = -1;
  private cell: Attributes = {};
  private value: string | undefined;
  private inValue = false;
  private hasFormula = false;
  private hasZeros = false;
  private hasResults = false;
  private readonly zerosAreMissing: boolean;

  constructor(workbook: Workbook, byteLimit: number, zerosAreMissing = false) {
    this.zerosAreMissing = zerosAreMissing;
    this.workbook = workbook;
    this.byteLimit = byteLimit;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.cell = attributes;
      this.column = Math.max(this.column + 1, columnIndex(attributes.r ?? ''));
      this.value = undefined;
      this.hasFormula = false;
    } else if (name === 'v') [this.inValue, this.value] = [true, ''];
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'row') [this.row, this.column] = [Math.max(this.row + 1, Number(attributes.r) || 0), -1];
    else if (name === 'mergeCell') this.noteMerge(attributes.ref ?? '');
    else this.inline.toggle(name, true);
  }

  text(text: string): void {
    if (this.inValue) this.value += text;
    else this.inline.add(text);
  }

  close(name: string): void {
    if (name === 'v') this.inValue = false;
    else if (name === 'c') this.addCell(this.cellText());
    else if (name === 'row') this.endRow();
    else this.inline.toggle(name, false);
  }

  finished(): boolean {
    return this.size >= this.byteLimit;
  }

  /** A program that cannot compute formulas stores 0 with every one of them. */
  get hasPlaceholders(): boolean {
    return this.hasZeros && !this.hasResults;
  }

  bytes(): Uint8Array[] {
    return [...this.chunks, encodeText(this.pending)];
  }

  private cellText(): string {
    const { strings, styles, from1904 } = this.workbook;
    const { t: type = 'n', s: styleIndex = '0' } = this.cell;
    const { value } = this;
    if (type === 'inlineStr') return quoted(this.inline.take() || (value ?? ''));
    if (!value && this.hasFormula && type !== 'str') {
      this.findings.slip(this.row, NO_RESULT);
    }
    if (!value) return '';
    if (this.hasFormula && this.workbook.uncomputed) {
      if (value !== '0') this.hasResults = true;
      else if (this.zerosAreMissing) {
        this.findings.slip(this.row, NO_RESULT);
        return '#N/A';
      } else this.hasZeros = true;
    }
    if (type === 'e' && !isMissingValue(value)) {
      this.findings.slip(this.row, `${quote(value)} was read as a missing value.`);
      return '#N/A';
    }
    if (type === 's') return quoted(strings[Number(value)] ?? this.refuse());
    if (type === 'b') return value === '0' || value === 'false' ? 'FALSE' : 'TRUE';
    const number = type === 'n' ? Number(value) : NaN;
    if (Number.isNaN(number)) return quoted(unescaped(value));
    const style = styles[Number(styleIndex)];
    if (style === 'date' && number >= FIRST_DAY && number <= LAST_DAY) return dateText(number, from1904);
    if (style === 'time') this.findings.slip(this.row, 'a time of day or a duration was read as a number of days.');
    if (typeof style === 'number' && /^\d+$/.test(value)) return value.padStart(style, '0');
    // Excel stores 17 digits. A column of labels should still show 0.1, not 0.10000000000000001.
    return value.length > 15 || /e|\.\d*0$/i.test(value) ? String(number) : value;
  }

  private addCell(text: string): void {
    if (text === '') return;
    this.line += ','.repeat(this.column - Math.max(0, this.filled - 1)) + text;
    this.filled = this.column + 1;
  }

  private endRow(): void {
    if (this.filled === 0) return;
    if (!Number.isInteger(this.row) || this.row > LAST_ROW) this.refuse();
    this.width = Math.max(this.width, this.filled);
    checkCellCount(this.width, ++this.rowCount);
    this.pending += `${'\n'.repeat(this.row - this.lineCount - 1)}${this.line}\n`;
    this.size += this.line.length;
    [this.lineCount, this.line, this.filled] = [this.row, '', 0];
    if (this.pending.length < CHUNK_CHARACTERS) return;
    this.chunks.push(encodeText(this.pending));
    this.pending = '';
  }

  private noteMerge(range: string): void {
    const [top, bottom] = (range.match(/\d+/g) ?? []).map(Number);
    if (bottom > top) this.findings.slip(top, 'cells are merged over several rows. Only the first row has the value.');
  }

  private refuse(): never {
    throw new PukekoError(`The workbook is damaged, in row ${this.row}. Open it in a spreadsheet, and save it again.`);
  }
}
