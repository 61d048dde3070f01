/** Reads an ARFF file's declarations. It takes what Weka takes, and with a warning the slips that have one reading. */
import type { Attribute } from '../../data/table.ts';
import { lineBlocks, type Stream } from '../bytes/stream.ts';
import { afterLineEnd, isLineEnd } from '../bytes/text.ts';
import { quote, type Findings } from '../findings.ts';
import { checkColumnCount, checkLabelCount } from '../limits.ts';
import { uniqueNames } from '../reading.ts';
import { dateParser, DEFAULT_DATE_PATTERN } from './dates.ts';
import { CLOSE, END, OPEN, Tokens, WORD, type Token } from './tokens.ts';

export interface Header {
  readonly relation: string | undefined;
  readonly attributes: readonly Attribute[];
  /** The line of @data, and the position after that word. Undefined if there is none. */
  readonly data: { readonly line: number; readonly start: number } | undefined;
  /** Some list such as {very low, high} was read as Weka reads it, with a label for each word. */
  readonly splitPhrases: boolean;
}

/** A keyword and what follows it, perhaps over several lines. */
interface Declaration {
  readonly line: number;
  readonly tokens: Token[];
}

const TYPES = new Map<string, Attribute['type']>([
  ['numeric', 'numeric'],
  ['real', 'numeric'],
  ['integer', 'numeric'],
  ['string', 'string'],
  ['date', 'date'],
  ['relational', 'relational'],
]);
const DEEPEST_BAG = 16;
/** A file with this many faults in its header is something else, and reading on would only take time. */
const MOST_PROBLEMS = 100;

const joined = (tokens: readonly Token[]) => tokens.map(({ text }) => text).join(' ');
const isKeyword = ({ kind, text }: Token) => kind === WORD && text.startsWith('@');
/** KEEL writes a range straight after the type. */
const typeNamed = ({ text }: Token) => TYPES.get(text.toLowerCase().replace(/\[.*/, ''));

/** Whether an attribute still lacks its type, or the end of its labels. */
function isUnfinished({ tokens }: Declaration): boolean {
  if (tokens[0].text.toLowerCase() !== '@attribute') return false;
  return tokens.length < 3 || (tokens[2].kind === OPEN && tokens[tokens.length - 1].kind !== CLOSE);
}

class HeaderReader {
  relation: string | undefined;
  splitPhrases = false;
  /** The attributes of the table, and of each relational attribute that is still open. */
  readonly levels: Attribute[][] = [[]];
  private readonly findings: Findings;
  private readonly keepPhrases: boolean;
  private pending: Declaration | undefined;
  private line = 0;

  constructor(findings: Findings, keepPhrases: boolean) {
    this.findings = findings;
    this.keepPhrases = keepPhrases;
  }

  addLine(line: number, tokens: Token[]): void {
    if (this.pending && !isKeyword(tokens[0]) && isUnfinished(this.pending)) {
      this.findings.slip(line, 'a declaration runs on from the line before.');
      const [first, ...others] = tokens;
      for (const token of [{ ...first, afterComma: true }, ...others]) this.pending.tokens.push(token);
      return;
    }
    this.flush();
    this.pending = { line, tokens };
  }

  flush(): void {
    if (!this.pending) return;
    const { line, tokens } = this.pending;
    const keyword = tokens[0].text.toLowerCase();
    this.pending = undefined;
    this.line = line;
    if (keyword === '@attribute') this.addAttribute(tokens.slice(1));
    else if (keyword === '@relation') this.relation = joined(tokens.slice(1)) || undefined;
    else if (keyword === '@end' && this.levels.length > 1) this.levels.pop();
    else if (/^@(in|out)puts?$/.test(keyword)) this.findings.slip(line, "KEEL's @inputs and @outputs were skipped.");
    else if (/^(#|\/\/|```)/.test(keyword)) this.findings.slip(line, 'skipped as a comment, which ARFF starts with %.');
    else this.problem('@relation, @attribute or @data', joined(tokens));
  }

  private problem(expected: string, value?: string, column?: string): void {
    this.findings.problem({ line: this.line, column, value, expected, repairs: [] });
  }

  private addAttribute(tokens: readonly Token[]): void {
    const typeAt = tokens.findIndex((token, index) => index > 0 && (token.kind === OPEN || typeNamed(token)));
    if (typeAt < 0) {
      const expected = 'a type: numeric, string, date, relational or {labels}';
      return this.problem(expected, joined(tokens.slice(1)), tokens.at(0)?.text);
    }
    if (typeAt > 1) this.findings.slip(this.line, 'a name has blanks but no quotes.');
    const name = joined(tokens.slice(0, typeAt));
    const details = tokens.slice(typeAt + 1);
    const type = typeNamed(tokens[typeAt]) ?? 'nominal';
    const siblings = this.levels[this.levels.length - 1];
    const attribute = { name, type, labels: type === 'nominal' ? this.labels(name, details) : [] };
    if (type === 'date') siblings.push({ ...attribute, dateFormat: this.datePattern(name, details) });
    else if (type === 'relational') siblings.push({ ...attribute, children: this.openBag(name) });
    else siblings.push(attribute);
    checkColumnCount(siblings.length);
  }

  private openBag(name: string): Attribute[] {
    const children: Attribute[] = [];
    if (this.levels.push(children) > DEEPEST_BAG)
      this.problem(`at most ${DEEPEST_BAG} levels of bags`, undefined, name);
    return children;
  }

  private datePattern(name: string, details: readonly Token[]): string {
    const pattern = details.length > 0 ? joined(details) : DEFAULT_DATE_PATTERN;
    if (details.length > 1) this.findings.slip(this.line, 'a date pattern has blanks but no quotes.');
    if (/^[^']*Y/.test(pattern)) this.findings.slip(this.line, 'Y in a date pattern was read as y, the year.');
    if (!dateParser(pattern)) this.problem('a date pattern such as "yyyy-MM-dd HH:mm"', pattern, name);
    return pattern;
  }

  private labels(name: string, details: readonly Token[]): string[] {
    const close = details.findIndex(({ kind }) => kind === CLOSE);
    if (close < 0) this.problem('} after the labels', undefined, name);
    else if (close < details.length - 1) this.problem('nothing after }', joined(details.slice(close + 1)), name);
    const tokens = close < 0 ? details : details.slice(0, close);
    checkLabelCount(name, tokens.length);
    const words = tokens.map(({ text }) => text);
    const phrases: string[] = [];
    tokens.forEach(({ text, kind, afterComma }, index) => {
      const continues = index > 0 && !afterComma && kind === WORD && tokens[index - 1].kind === WORD;
      phrases.push(continues ? `${phrases.pop()} ${text}` : text);
    });
    const hasPhrases = phrases.length > 1 && phrases.length < words.length;
    const usePhrases = hasPhrases && (this.keepPhrases || new Set(words).size < words.length);
    if (usePhrases) this.findings.slip(this.line, 'labels have blanks but no quotes, and were split at the commas.');
    else if (hasPhrases) this.splitPhrases = true;
    const listed = usePhrases ? phrases : words;
    const labels = [...new Set(listed)];
    if (labels.length < listed.length) this.findings.slip(this.line, `${quote(name)} declares a label twice.`);
    return labels;
  }
}

function withUniqueNames(attributes: readonly Attribute[], findings: Findings): Attribute[] {
  const names = uniqueNames(
    attributes.map(({ name }) => name),
    (message) => findings.warn(message),
  );
  return attributes.map(({ children, ...attribute }, index) => ({
    ...attribute,
    name: names[index],
    ...(children && { children: withUniqueNames(children, findings) }),
  }));
}

/** Feeds `reader` the lines before @data, and returns where that is, or else the last line read. */
function readLines(open: Stream, reader: HeaderReader, findings: Findings): { line: number; start?: number } {
  let line = 0;
  let position = 0;
  for (const block of lineBlocks(open)) {
    const tokens = new Tokens(block);
    while (tokens.at < block.length) {
      line++;
      if (tokens.next() !== END) {
        const first = { kind: tokens.kind, text: tokens.text(), afterComma: false };
        if (first.text.toLowerCase() === '@data') return { line, start: position + tokens.at };
        reader.addLine(line, [first, ...tokens.rest()]);
        if (findings.problemCount >= MOST_PROBLEMS) return { line };
      }
      while (!isLineEnd(block[tokens.at])) tokens.at++;
      tokens.at = afterLineEnd(block, tokens.at);
    }
    position += block.length;
  }
  return { line };
}

export function readHeader(open: Stream, findings: Findings, keepPhrases: boolean): Header {
  const reader = new HeaderReader(findings, keepPhrases);
  const { line, start } = readLines(open, reader, findings);
  reader.flush();
  const expect = (expected: string) => findings.problem({ line, expected, repairs: [] });
  if (reader.levels.length > 1) expect('@end after the attributes of a relational column');
  if (findings.problemCount === 0 && reader.levels[0].length === 0) expect('at least one @attribute line');
  if (start === undefined) expect('a line that says @data');
  return {
    relation: reader.relation,
    attributes: findings.problemCount > 0 ? [] : withUniqueNames(reader.levels[0], findings),
    data: start === undefined ? undefined : { line, start },
    splitPhrases: reader.splitPhrases,
  };
}
