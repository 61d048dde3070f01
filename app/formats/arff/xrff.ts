/** Reads XRFF, Weka's XML form of ARFF, by turning it into ARFF with each row on the line where its element ends. */
import { PukekoError } from '../../errors.ts';
import { lineBlocks, streamOfChunks, type Stream } from '../bytes/stream.ts';
import { decodeText, encodeText } from '../bytes/text.ts';
import { quote } from '../findings.ts';
import { loadSaxes } from '../libraries.cjs';
import type { Draft, Reading } from '../reading.ts';
import { readArff } from './read.ts';
import { quoted } from './write.ts';

interface Element {
  readonly name: string;
  readonly attributes: Partial<Record<string, string>>;
  text: string;
  /** What the elements inside it have become in ARFF. */
  readonly parts: string[];
}

function declaration({ attributes: { name = '', type = '', format }, parts }: Element): string {
  const start = `@attribute ${quoted(name)}`;
  if (type === 'nominal') return `${start} {${parts.join()}}`;
  if (type === 'relational') return [`${start} relational`, ...parts, `@end ${quoted(name)}`].join('\n');
  return type === 'date' && format ? `${start} date ${quoted(format)}` : `${start} ${type}`;
}

function value({ attributes: { missing, index }, text, parts }: Element, sparse: boolean): string {
  const cell = parts.length > 0 ? parts.join('\n') : text.trim();
  return `${sparse ? `${Number(index) - 1} ` : ''}${missing === 'yes' || cell === '?' ? '?' : quoted(cell)}`;
}

function instance({ attributes: { type, weight }, parts }: Element): string {
  return `${type === 'sparse' ? `{${parts.join()}}` : parts.join()}${weight ? `,{${weight}}` : ''}`;
}

function* asArff(open: Stream, classes: Set<string>): Generator<Uint8Array> {
  const parser = new (loadSaxes().SaxesParser)({ xmlns: false } as const);
  const path: Element[] = [];
  let pending = '';
  let line = 1;
  const write = (text: string) => {
    const gap = Math.max(0, parser.line - line);
    pending += `${'\n'.repeat(gap)}${text}\n`;
    line += gap + text.split('\n').length;
  };
  /** A label, a value, or a bag's attribute or row belongs to the element around it, past any list of them. */
  const hand = (text: string, to: string) => {
    const owner = path.findLast(({ name }) => name === to);
    if (owner) owner.parts.push(text);
    else write(text);
  };
  const addText = (text: string) => {
    const element = path.at(-1);
    if (element?.name === 'value' || element?.name === 'label') element.text += text;
  };
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'dataset' && attributes.name) write(`@relation ${quoted(attributes.name)}`);
    if (name === 'body') write('@data');
    if (name === 'attribute' && attributes.class === 'yes') classes.add(attributes.name);
    path.push({ name, attributes, text: '', parts: [] });
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = path.pop();
    if (element?.name === 'label') hand(quoted(element.text.trim()), 'attribute');
    else if (element?.name === 'attribute') hand(declaration(element), 'attribute');
    else if (element?.name === 'value') hand(value(element, path.at(-1)?.attributes.type === 'sparse'), 'instance');
    else if (element?.name === 'instance') hand(instance(element), 'value');
  });
  parser.on('error', () => {
    throw new PukekoError(`The XML is damaged or cut short, on line ${parser.line}. Save the file again.`);
  });
  for (const block of lineBlocks(open)) {
    parser.write(decodeText(block, 0, block.length));
    yield encodeText(pending);
    pending = '';
  }
  parser.close();
}

export function readXrff(reading: Reading): Draft {
  const classes = new Set<string>();
  const { table, findings } = readArff({ ...reading, open: streamOfChunks(() => asArff(reading.open, classes)) });
  const columns = table.columns.map((column) => {
    if (!classes.has(column.name) || reading.settings.types?.[column.name]) return column;
    findings.warn(`Recognised as the class, and left out of fits: ${quote(column.name)}.`);
    return { ...column, describes: true as const };
  });
  return { table: { ...table, columns }, findings };
}
