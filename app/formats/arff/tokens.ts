/** Cuts a line of ARFF into tokens as Weka does: commas count as blanks, and % starts a comment. */
import { APOSTROPHE, BACKSLASH, COMMA, decodeText, DOUBLE_QUOTE, isLineEnd, SPACE } from '../bytes/text.ts';

export const WORD = 0;
export const QUOTED = 1;
export const OPEN = 2;
export const CLOSE = 3;
/** A line end or a comment. */
export const END = 4;
export const BLANK = 5;
export const QUESTION_MARK = 63;

/** What each byte starts. */
export const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (isLineEnd(byte) || character === '%') return END;
  if (byte <= SPACE || byte === COMMA) return BLANK;
  if (byte === APOSTROPHE || byte === DOUBLE_QUOTE) return QUOTED;
  return character === '{' ? OPEN : character === '}' ? CLOSE : WORD;
});

const ESCAPES: Partial<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export function unescape(text: string): string {
  return text.replace(/\\([0-3][0-7]{0,2}|[4-7][0-7]?|[^])/g, (_, code: string) =>
    /[0-7]/.test(code) ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
  );
}

export interface Token {
  readonly kind: number;
  readonly text: string;
  /** Whether a comma stands between it and the token before. */
  readonly afterComma: boolean;
}

export class Tokens {
  /** Whole lines. */
  bytes: Uint8Array;
  /** Where the next token is looked for. It never passes a line end. */
  at = 0;
  kind = END;
  /** The current token's bytes, without its quotes. */
  start = 0;
  end = 0;
  escaped = false;
  /** Set by a quote that its line does not close. Whoever reports that clears it. */
  unclosed = false;

  constructor(bytes: Uint8Array = new Uint8Array(0)) {
    this.bytes = bytes;
  }

  next(): number {
    const { bytes } = this;
    let { at } = this;
    while (KINDS[bytes[at]] === BLANK) at++;
    const kind = (this.kind = KINDS[bytes[at]]);
    this.start = at;
    this.escaped = false;
    if (kind === QUOTED) return this.readQuoted(at);
    if (kind === WORD) while (KINDS[bytes[at]] === WORD) at++;
    else if (kind !== END) at++;
    this.end = this.at = at;
    return kind;
  }

  isMissing(): boolean {
    return this.kind === WORD && this.end === this.start + 1 && this.bytes[this.start] === QUESTION_MARK;
  }

  /** NaN unless the token is all digits. */
  wholeNumber(): number {
    let value = this.end > this.start ? 0 : NaN;
    for (let at = this.start; at < this.end; at++) {
      const digit = this.bytes[at] - 48;
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
    }
    return value;
  }

  text(): string {
    const text = decodeText(this.bytes, this.start, this.end);
    return this.escaped ? unescape(text) : text;
  }

  /** The tokens up to the end of the line. */
  rest(): Token[] {
    const tokens: Token[] = [];
    for (let gap = this.at; this.next() !== END; gap = this.at) {
      while (gap < this.start && this.bytes[gap] !== COMMA) gap++;
      tokens.push({ kind: this.kind, text: this.text(), afterComma: gap < this.start });
    }
    return tokens;
  }

  private readQuoted(opening: number): number {
    const { bytes } = this;
    let at = (this.start = opening + 1);
    for (; bytes[at] !== bytes[opening] && !isLineEnd(bytes[at]); at++) {
      if (bytes[at] !== BACKSLASH || isLineEnd(bytes[at + 1])) continue;
      this.escaped = true;
      at++;
    }
    this.end = at;
    if (isLineEnd(bytes[at])) this.unclosed = true;
    else at++;
    this.at = at;
    return QUOTED;
  }
}
