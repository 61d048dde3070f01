/** The conventions of delimited text that the reader and the writer must agree on. */

/** Missing in a column of any type, unless quotes say that it is text. */
const MISSING = /^(\?|NA|N\/A|n\/a|#N\/A|#NA|NaN|nan|NULL|null|<NA>|NaT|\\N)$/;
/** Missing among numbers or dates, but a fair label among texts. */
const MISSING_VALUE =
  /^(n\.?[/ ]?a\.?|[+-]?nan|null|nil|none|missing|#n\/a|k\. ?a\.|n\.v\.|s\/[do]|-?1\.#(qnan|ind)0*|[:~…]|\.{1,3}|[-–—]{1,3}|\?+)$/i;
const SPREADSHEET_ERROR =
  /^(#(¡?(DIV|DEEL|ДЕЛ)\/0!|¿?(NAME|NOM|NOME|NOMBRE|NAAM|ИМЯ)\?|NV|N\/[DB]|Н\/Д|GETTING_DATA|¡?(VALUE|REF|NUM|NULL|SPILL|CALC|FIELD|BLOCKED|ERROR|BUSY|CONNECT|UNKNOWN|WERT|BEZUG|ZAHL|VALEUR|NOMBRE|VALORE?|RIF|WAARDE|GETAL|VERW|ЗНАЧ|ССЫЛКА|ЧИСЛО)!)|Err:5\d\d)$/;
/** Beyond a limit of detection that the cell does not give. */
const UNDETECTED =
  /^(n[./]? ?d\.?|n\. ?[nb]\.|b\.?d\.?l\.?|b(lq|ql|ld)|(< ?|below )(l?lo[dqr]|m?dl|rl|l[dqc]|nw?g|bg)|lo[dq]|(> ?|above )u?lo[ql]|below (detection|limit)( limit)?|not detected|non-?detect|undetected|undetermined|no c[tq]|ovrflw|未检出|不検出|불검출)$/i;

/** A sign alone, or before a plain number, is no formula. Apostrophes in front count, so that guarding can be undone. */
const FORMULA = /^'*(?![+-](?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)?$)(?:\s*[=+\-@]|[\t\r])/i;

export function isMissingText(text: string): boolean {
  return MISSING.test(text);
}

export function isSpreadsheetError(text: string): boolean {
  return SPREADSHEET_ERROR.test(text);
}

export function isUndetected(text: string): boolean {
  return UNDETECTED.test(text);
}

export function isMissingValue(text: string): boolean {
  return (
    text === '' ||
    MISSING.test(text) ||
    MISSING_VALUE.test(text) ||
    SPREADSHEET_ERROR.test(text) ||
    UNDETECTED.test(text)
  );
}

/** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes `guardFormula`, and the differences between texts that nobody can see. */
export function cleanText(text: string): string {
  const bare = text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
  return bare
    .normalize('NFC')
    .replaceAll('\u00a0', ' ')
    .replace(/\r\n?/g, '\n')
    .replace(/^[\ufeff\u200b]+|\u200b+$/g, '');
}
