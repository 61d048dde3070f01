/** What the sheets of a workbook share: their list, the texts, and the styles that make a number a date. */
import { notATable } from '../identify.ts';
import type { Archive, XmlVisitor } from './archive.ts';
import { builtInStyle, styleOf, type Style } from './styles.ts';

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  readonly styles: readonly Style[];
  /** Old Mac workbooks count days from 1904. */
  readonly from1904: boolean;
  /** It asks to be computed on opening, so the results stored with its formulas may be mere placeholders. */
  readonly uncomputed: boolean;
}

interface Relationship {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

/** A character that XML cannot hold is written as _x000D_. */
export function unescaped(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Collects the text of a string item: its runs, without the phonetic guide that Japanese Excel adds. */
export class RichText {
  private text = '';
  private inText = false;
  private inGuide = false;

  toggle(element: string, open: boolean): void {
    if (element === 't') this.inText = open;
    else if (element === 'rPh') this.inGuide = open;
  }

  add(text: string): void {
    if (this.inText && !this.inGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescaped(text);
  }
}

function relationshipsOf(archive: Archive, part: string): Relationship[] {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  const found: Relationship[] = [];
  archive.visit(`${folder}_rels/${part.slice(folder.length)}.rels`, {
    open(name, { Id: id = '', Type: type = '', Target: target = '' }) {
      const path = target.startsWith('/')
        ? target.slice(1)
        : (folder + target).replace(/[^/]+\/\.\.\/|(?<!\.)\.\//g, '');
      if (name === 'Relationship') found.push({ id, type: type.slice(type.lastIndexOf('/') + 1), path });
    },
  });
  return found;
}

function styleCollector(styles: Style[]): XmlVisitor {
  const custom = new Map<number, Style>();
  let list = '';
  return {
    open(name, { numFmtId = '0', formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'numFmt' && list === 'numFmts') custom.set(id, styleOf(formatCode));
      else if (name === 'xf' && list === 'cellXfs') styles.push(custom.get(id) ?? builtInStyle(id));
    },
    close(name) {
      if (name === list) list = '';
    },
  };
}

function stringCollector(strings: string[]): XmlVisitor {
  const item = new RichText();
  return {
    open: (name) => item.toggle(name, true),
    text: (text) => item.add(text),
    close: (name) => (name === 'si' ? strings.push(item.take()) : item.toggle(name, false)),
  };
}

function refuseOtherArchive(archive: Archive): never {
  if (archive.has('word/document.xml')) throw notATable('a Word document');
  if (archive.has('ppt/presentation.xml')) throw notATable('a PowerPoint presentation');
  const remedy = 'Save it as xlsx or CSV.';
  if (archive.has('xl/workbook.bin')) throw notATable('a binary workbook (xlsb)', remedy);
  if (archive.has('content.xml')) throw notATable('an OpenDocument file (ods)', remedy);
  throw notATable('a zip archive', 'Unpack it, and open the table inside.');
}

export function openWorkbook(archive: Archive): Workbook {
  const main = relationshipsOf(archive, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (!archive.has(main) || !/workbook[^/]*\.xml$/i.test(main)) refuseOtherArchive(archive);
  const parts = relationshipsOf(archive, main);
  const sheets: Sheet[] = [];
  let from1904 = false;
  let uncomputed = false;
  const isOn = (value?: string) => value === '1' || value === 'true';
  archive.visit(main, {
    open(element, attributes) {
      const { name = '', state = 'visible', date1904, fullCalcOnLoad } = attributes;
      if (element === 'workbookPr' && isOn(date1904)) from1904 = true;
      if (element === 'calcPr' && isOn(fullCalcOnLoad)) uncomputed = true;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = element === 'sheet' && parts.find((candidate) => candidate.id === id);
      if (part && part.type === 'worksheet') sheets.push({ name, path: part.path, hidden: state !== 'visible' });
    },
  });
  const pathOf = (type: string) => parts.find((part) => part.type === type)?.path ?? `xl/${type}.xml`;
  const strings: string[] = [];
  const styles: Style[] = [];
  archive.visit(pathOf('sharedStrings'), stringCollector(strings));
  archive.visit(pathOf('styles'), styleCollector(styles));
  return { archive, sheets, strings, styles, from1904, uncomputed };
}
