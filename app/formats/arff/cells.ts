/** Turns the tokens of one ARFF column into its values. */
import { holdsText, type Attribute, type Column } from '../../data/table.ts';
import { Dictionary } from '../bytes/dictionary.ts';
import { scanNumber } from '../bytes/numbers.ts';
import { encodeText, POINT } from '../bytes/text.ts';
import { quote, quoteSome } from '../findings.ts';
import { checkLabelCount } from '../limits.ts';
import { namesEveryRow, type ChosenType } from '../reading.ts';
import { dateParser, DEFAULT_DATE_PATTERN, type DateParser } from './dates.ts';
import { OPEN, Tokens, WORD, type Token } from './tokens.ts';

/** A value, with the slip that was forgiven to get it. */
export interface Cell {
  readonly value: number;
  readonly slip?: string;
}

const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEXADECIMAL = /^([+-]?)0x([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;
const scratch = new Float64Array(1);

/** All that Java reads as a number, and the way that Python and R spell infinity and NaN. */
export function parseNumber(spelling: string): Cell | undefined {
  const text = spelling.trim();
  const decimal = DECIMAL.exec(text);
  if (decimal) return { value: Number(decimal[1]) };
  if (/^[+-]?(Infinity|NaN)$/.test(text)) return { value: Number(text) };
  if (/^[+-]?(inf|infinity|nan)$/i.test(text)) {
    const value = /nan/i.test(text) ? NaN : text.startsWith('-') ? -Infinity : Infinity;
    return { value, slip: `${quote(text)} was read as ${Number.isNaN(value) ? 'a missing value' : value}.` };
  }
  const [, sign, whole = '', fraction = '', power] = HEXADECIMAL.exec(text) ?? [];
  if (whole + fraction === '') return undefined;
  return { value: parseInt(sign + whole + fraction, 16) * 2 ** (Number(power) - 4 * fraction.length) };
}

export class ColumnReader {
  readonly attribute: Attribute;
  /** What a sparse row means by leaving the cell out, where that is not the value 0. */
  readonly omitted: string | undefined;
  private readonly chosen: ChosenType | undefined;
  private readonly missing: readonly string[];
  /** Whether any text is a value. */
  private readonly open: boolean;
  private readonly dictionary: Dictionary | undefined;
  private readonly parseDate: DateParser | undefined;
  private readonly children: readonly ColumnReader[] | undefined;

  constructor(declared: Attribute, chosen?: ChosenType, missing: readonly string[] = []) {
    this.missing = missing;
    const type = chosen === undefined || chosen === 'identifier' || chosen === 'description' ? declared.type : chosen;
    const retyped = type !== declared.type;
    this.attribute = retyped ? { name: declared.name, type, labels: [] } : declared;
    const { labels, children, dateFormat = DEFAULT_DATE_PATTERN } = this.attribute;
    this.chosen = chosen;
    this.open = type === 'string' || (retyped && type === 'nominal');
    if (holdsText(declared)) this.omitted = '';
    else if (retyped) this.omitted = declared.labels.at(0) ?? '0';
    if (type === 'date') this.parseDate = dateParser(dateFormat);
    else if (type !== 'numeric') this.dictionary = new Dictionary();
    for (const label of labels) this.dictionary?.addText(label);
    this.children = children?.map((child) => new ColumnReader(child));
  }

  get expected(): string {
    const { type, labels, dateFormat = DEFAULT_DATE_PATTERN } = this.attribute;
    if (type === 'date') return `a date like ${dateFormat}`;
    if (type === 'nominal') return labels.length > 0 ? `one of ${quoteSome(labels)}` : 'no label';
    return type === 'relational' ? "rows that fit the bag's attributes" : 'a number';
  }

  /** Stores the current token's value, if it is a regular one. */
  store(tokens: Tokens, values: Float64Array, row: number): boolean {
    const { bytes, start, end } = tokens;
    const { dictionary } = this;
    if (tokens.isMissing()) values[row] = NaN;
    else if (dictionary && !this.children && !tokens.escaped) {
      const code = this.open ? dictionary.add(bytes, start, end) : dictionary.find(bytes, start, end);
      values[row] = code;
      return code >= 0;
    } else if (this.attribute.type === 'numeric' && scanNumber(bytes, start, POINT, scratch, 0) === end) {
      values[row] = scratch[0];
    } else {
      const cell = this.parse(tokens.text());
      values[row] = cell?.value ?? NaN;
      return cell !== undefined && cell.slip === undefined;
    }
    return true;
  }

  parse(text: string): Cell | undefined {
    const { dictionary, parseDate } = this;
    if (this.missing.includes(text)) return { value: NaN };
    if (parseDate) {
      const date = parseDate(text);
      if (!date?.rest.trim()) return date && { value: date.time };
      return { value: date.time, slip: 'a date goes on past its pattern. The rest was ignored, as in Weka.' };
    }
    if (!dictionary) return parseNumber(text);
    if (this.open || this.isBag(text)) return { value: dictionary.addText(text) };
    if (this.children) return undefined;
    const exact = dictionary.findText(text);
    if (exact >= 0) return { value: exact };
    const value = Math.max(...['NFC', 'NFD'].map((form) => dictionary.findText(text.trim().normalize(form))));
    if (value < 0) return undefined;
    return {
      value,
      slip: 'a label differs from the declared one only in blanks around it, or in how accents are stored.',
    };
  }

  addLabel(text: string): number {
    return this.dictionary?.addText(text) ?? NaN;
  }

  finish(values: Float64Array): Column {
    const { attribute, dictionary, chosen } = this;
    let column: Column = { ...attribute, values };
    if (dictionary && attribute.type === 'nominal') {
      checkLabelCount(attribute.name, dictionary.count);
      column = { ...column, labels: dictionary.texts() };
    } else if (dictionary) column = { ...column, texts: dictionary.pool() };
    if (chosen === 'description') return { ...column, describes: true };
    // Only text is recognised unasked, because Weka fits every other column.
    const identifier = chosen ? chosen === 'identifier' : attribute.type === 'string' && namesEveryRow(column);
    return identifier ? { ...column, identifier } : column;
  }

  /** A bag is kept as its text, but only one that can be written out and read again. */
  private isBag(text: string): boolean {
    const { children } = this;
    if (!children) return false;
    return text.split(/[\r\n]/).every((line) => {
      const tokens = new Tokens(encodeText(`${line}\n`)).rest();
      const brace = tokens.findIndex(({ kind }) => kind === OPEN);
      const cells = brace < 0 ? tokens : tokens.slice(0, brace);
      if (cells.length === 0) return true;
      const fits = (child: ColumnReader, { kind, text }: Token) =>
        (kind === WORD && text === '?') || child.parse(text) !== undefined;
      return cells.length >= children.length && children.every((child, index) => fits(child, cells[index]));
    });
  }
}
