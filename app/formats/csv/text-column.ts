/** Gathers a column of text, and then tells whether it holds labels, free text or the names of the rows. */
import type { Column } from '../../data/table.ts';
import { Dictionary } from '../bytes/dictionary.ts';
import { APOSTROPHE } from '../bytes/text.ts';
import { quote, type Findings } from '../findings.ts';
import { checkLabelCount } from '../limits.ts';
import { cleanText, isMissingText, isSpreadsheetError } from './markers.ts';
import { namesFeatures } from './names.ts';
import type { Plan } from './plan.ts';
import type { Records } from './records.ts';

const LONGEST_MARKER = 4;
const HASH = 35;
/** In fewer rows than this, labels may all differ by chance. */
const FEWEST_NAMES = 8;
/** Up to this many distinct texts are labels however few rows there are, and more than `MOST_LABELS` never are. */
const FEW_LABELS = 50;
const MOST_LABELS = 10_000;
const MOSTLY_DISTINCT = 0.75;
const OFTEN_DISTINCT = 0.5;

export class TextColumn {
  readonly plan: Plan;
  private readonly dictionary = new Dictionary();
  private readonly quotesMarkText: boolean;
  /** The codes of true and false, which are the same in any letter case. */
  private booleans: Map<string, number> | undefined;
  private known = 0;
  private lineOfNa = 0;

  constructor(plan: Plan, quotesMarkText: boolean) {
    this.plan = plan;
    this.quotesMarkText = quotesMarkText;
  }

  read(records: Records, findings: Findings): number {
    const { cell } = this.plan;
    if (records.isEmpty(cell) || this.isMarker(records, findings)) return NaN;
    const { bytes } = records;
    const [start, end] = [records.starts[cell], records.ends[cell]];
    // Whatever the dictionary holds is clean already.
    const found = bytes[start] === APOSTROPHE ? -1 : this.dictionary.find(bytes, start, end);
    const code = found >= 0 ? found : this.add(cleanText(records.text(cell)));
    if (code >= 0) this.known++;
    return code;
  }

  finish(values: Float64Array, findings: Findings): Column {
    const { dictionary } = this;
    const { name, chosen, declared } = this.plan;
    const likely = this.likelyType(values.length);
    const type = chosen ?? (declared === 'string' && likely === 'identifier' ? likely : (declared ?? likely));
    if (type !== 'nominal') {
      return {
        name,
        type: 'string',
        labels: [],
        values,
        texts: dictionary.pool(),
        ...(type === 'identifier' && { identifier: true }),
      };
    }
    checkLabelCount(name, dictionary.count);
    const labels = dictionary.texts();
    this.noteDoubts(labels, findings);
    return { name, type: 'nominal', labels, values };
  }

  private likelyType(rowCount: number): 'identifier' | 'nominal' | 'string' {
    const { known, plan } = this;
    const { count } = this.dictionary;
    const convincing = plan.namedLikeIdentifier || (known >= FEWEST_NAMES && known > rowCount * 0.9);
    if (plan.isIndex || (count > 0 && count === known && convincing && !plan.part)) return 'identifier';
    // A gene that is listed twice does not make the names a class.
    const distinct = namesFeatures(plan.name) ? OFTEN_DISTINCT : MOSTLY_DISTINCT;
    if (plan.leads && convincing && known >= FEWEST_NAMES && count >= known * distinct) return 'identifier';
    if (count <= FEW_LABELS || (count <= known / 2 && count <= MOST_LABELS)) return 'nominal';
    return plan.namedLikeIdentifier ? 'identifier' : 'string';
  }

  private isMarker(records: Records, findings: Findings): boolean {
    const { cell } = this.plan;
    const start = records.starts[cell];
    if (records.ends[cell] - start > LONGEST_MARKER && records.bytes[start] !== HASH) return false;
    if (records.quoted[cell] && this.quotesMarkText) return false;
    const text = records.text(cell);
    if (text === 'NA') this.lineOfNa ||= records.line;
    if (isMissingText(text)) return true;
    if (isSpreadsheetError(text)) findings.slip(records.line, `${quote(text)} was read as a missing value.`);
    return isSpreadsheetError(text);
  }

  private add(text: string): number {
    if (text === '') return NaN;
    if (!/^(true|false)$/i.test(text)) return this.dictionary.addText(text);
    const code = (this.booleans ??= new Map()).get(text.toLowerCase()) ?? this.dictionary.addText(text);
    this.booleans.set(text.toLowerCase(), code);
    return code;
  }

  private noteDoubts(labels: readonly string[], findings: Findings): void {
    const column = quote(this.plan.name);
    if (this.lineOfNa > 0 && labels.length > 0 && labels.every((label) => /^[A-Z]{2,4}$/.test(label))) {
      findings.slip(this.lineOfNa, `NA in column ${column} was read as missing. If it is a label, put it in quotes.`);
    }
    const byGist = new Map<string, string>();
    for (const label of labels) {
      const gist = label.normalize('NFKC').toLowerCase().replace(/\.$/, '');
      const twin = byGist.get(gist);
      if (twin !== undefined && gist.length > 1) {
        return findings.warn(
          `Column ${column} has both ${quote(twin)} and ${quote(label)}. They are kept as two labels.`,
        );
      }
      byGist.set(gist, label);
    }
  }
}
