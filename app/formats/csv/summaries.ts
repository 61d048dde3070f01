/**
 * Rows that sum up others: totals, subtotals, means and the like. A label makes a row a candidate, and its numbers must
 * bear that out, so that a shop that is called Total stays.
 */
import { encodeText } from '../bytes/text.ts';
import { quote, quoteSome, type Findings } from '../findings.ts';
import { readNumeral } from './numerals.ts';
import type { Parts } from './parts.ts';
import type { Profile } from './profile.ts';
import type { Records } from './records.ts';

const TOTALS =
  'total totals subtotal subtotals sub-total sum sums overall all summe gesamt insgesamt gesamtergebnis ergebnis zwischensumme ' +
  'totaal subtotaal totale totali totaux sous-total somme suma soma razem celkem итого всего 合计 合計 总计 總計 総計 小计 小計 합계 소계';
const STATISTICS =
  'mean means average avg sd s.d. std stdev stddev st.dev. standard deviation se s.e. sem s.e.m. variance var cv rsd %cv %rsd ' +
  'median min minimum max maximum range n count mittelwert mw stabw standardabweichung moyenne écart-type media promedio média ' +
  'gemiddelde среднее 平均 平均值 标准差 標準偏差 평균 25% 50% 75% q1 q3 iqr';
/** What HTSeq and STAR write beside the genes, for the reads that belong to none. */
const UNASSIGNED =
  '__no_feature __ambiguous __too_low_aqual __not_aligned __alignment_not_unique n_unmapped n_multimapping n_nofeature n_ambiguous';
const WORDS = new Map([TOTALS, STATISTICS, UNASSIGNED].flatMap((list) => list.split(' ').map((word) => [word, list])));

const LABEL_CELLS = 3;
const LONGEST_LABEL = 60;
/** A label that has failed this often, and never held, is a category such as "Average". */
const MOST_FAILURES = 20;
const MOST_MARKS = 64;

/** Three bytes at most, in either letter case, as an index. */
function keyOf(bytes: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) key = key * 37 + (bytes[at] < 128 ? bytes[at] | 32 : 1);
  return key & 0xffff;
}

let keys: Uint8Array | undefined;

/** 1 for how a word starts, and 2 for how it ends. This spares nearly every row the making of a string. */
function wordKeys(): Uint8Array {
  const table = new Uint8Array(2 ** 16);
  for (const bytes of Array.from(WORDS.keys(), encodeText)) {
    table[keyOf(bytes, 0, Math.min(3, bytes.length))] |= 1;
    table[keyOf(bytes, Math.max(0, bytes.length - 3), bytes.length)] |= 2;
  }
  return table;
}

/** A column's running figures. */
type Tally = Pick<Profile, 'count' | 'sum' | 'squares'>;
const NOTHING: Tally = { count: 0, sum: 0, squares: 0 };
const less = (all: Tally, part: Tally) => ({
  count: all.count - part.count,
  sum: all.sum - part.sum,
  squares: all.squares - part.squares,
});

interface Candidate {
  readonly line: number;
  readonly label: string;
  readonly list: string | undefined;
  readonly cells: readonly string[];
}

/** Whether `text` is `figure`, as far as it is written. A sum also gathers the rounding of its terms. */
function spells(text: string, figure: number, slack = 0): boolean {
  return Object.entries(readNumeral(text)?.readings ?? {}).some(([mark, value]) => {
    const places = /^\d*/.exec(text.split(mark)[1] ?? '')?.[0].length ?? 0;
    const rounding = Math.min(0.51 * 10 ** -places, Math.abs(figure) / 10);
    return (
      Number.isFinite(figure) &&
      Math.abs(value - figure) <= Math.max(rounding, Math.abs(figure) * Math.max(slack, 1e-6))
    );
  });
}

function figuresOf({ count, sum, squares }: Tally, list: string | undefined): number[] {
  const mean = sum / count;
  if (list !== STATISTICS) return [sum];
  const variance = Math.max(0, squares - sum * mean) / (count - 1);
  const deviation = Math.sqrt(variance);
  return [mean, deviation, Math.sqrt((variance * (count - 1)) / count), deviation / Math.sqrt(count), variance];
}

/** Whether its numbers are those of the rows in `tallies`: half of them under a label, and all without one. */
function sumsUp({ cells, list }: Candidate, tallies: readonly Tally[], fewestRows: number): boolean {
  const columns = [...tallies.keys()].filter((at) => tallies[at].count >= fewestRows && readNumeral(cells[at] ?? ''));
  const telling = columns.filter((at) => tallies[at].squares > 0);
  // Without a label, a row that repeats one huge value is no total.
  if (!list && telling.filter((at) => tallies[at].sum ** 2 > 2 * tallies[at].squares).length < 2) return false;
  const slack = list === TOTALS ? 1e-3 : 0;
  const holding = (figure: number) =>
    telling.filter((at) => spells(cells[at], figuresOf(tallies[at], list)[figure], slack)).length;
  const needed =
    list === TOTALS ? Math.max(1, telling.length / 2) : Math.max(list ? 1 : 2, telling.length * (list ? 0.7 : 1));
  return figuresOf(NOTHING, list).some((_, figure) => holding(figure) >= needed);
}

export class Summaries {
  private readonly profiles: readonly Profile[];
  private readonly parts: Parts;
  /** The figures at the start, and after each of the latest summaries. A subtotal runs from one of these. */
  private readonly marks: (readonly Tally[])[];
  private readonly found: Candidate[] = [];
  private readonly failures = new Map<string, number>();
  /** Labelled rows that were taken for data. They may yet sum up rows below them, or stand beside a summary. */
  private readonly doubtful: Candidate[] = [];
  private rowsSinceMark = 0;

  constructor(profiles: readonly Profile[], parts: Parts) {
    this.profiles = profiles;
    this.parts = parts;
    this.marks = [profiles.map(() => NOTHING)];
  }

  /** Sets the record aside if it sums up rows above it. Otherwise the caller adds it to the profiles. */
  takes(records: Records): boolean {
    const candidate = this.parts.choiceFor(records.line) ? undefined : this.candidateAt(records);
    if (candidate && this.holds(candidate)) {
      this.accept(candidate);
      if (this.rowsSinceMark > 0) this.marks.push(this.profiles.map((profile) => less(profile, NOTHING)));
      if (this.marks.length > MOST_MARKS) this.marks.splice(1, 1);
      this.rowsSinceMark = 0;
      return true;
    }
    if (candidate) {
      this.failures.set(candidate.label, (this.failures.get(candidate.label) ?? 0) + 1);
      if (this.doubtful.length < MOST_FAILURES) this.doubtful.push(candidate);
    }
    this.rowsSinceMark++;
    return false;
  }

  /**
   * Sets aside the rows that only the whole table shows to be summaries, and returns whether there were any: a total
   * on top, one under any label at the end, or a count and a median above a mean.
   */
  reconsider(last: Pick<Candidate, 'line' | 'cells'> | undefined): boolean {
    const before = this.found.length;
    const sumsUpOthers = (candidate: Candidate, fewestRows: number) => {
      const own = candidate.cells.map((text) => Object.values(readNumeral(text)?.readings ?? {}));
      const others = (pick: number) =>
        this.profiles.map((profile, at) => {
          const value = own[at]?.at(pick);
          return value === undefined ? profile : less(profile, { count: 1, sum: value, squares: value ** 2 });
        });
      return sumsUp(candidate, others(0), fewestRows) || sumsUp(candidate, others(-1), fewestRows);
    };
    for (const candidate of this.doubtful) if (sumsUpOthers(candidate, 3)) this.accept(candidate);
    for (const candidate of this.closingBlock(last?.line)) this.accept(candidate);
    if (last && this.found.length === 0 && !this.parts.choiceFor(last.line)) {
      const candidate = { ...last, label: last.cells.find(Boolean) ?? '', list: undefined };
      if (sumsUpOthers(candidate, 5)) this.accept(candidate);
    }
    return this.found.length > before;
  }

  report(lastLine: number, findings: Findings): void {
    const lastRow = this.doubtful.find(
      ({ line, label }) => line === lastLine && this.failures.get(label) === 1 && WORDS.has(label.toLowerCase()),
    );
    if (lastRow && !this.parts.isAside(lastLine)) {
      findings.slip(
        lastLine,
        `the last row is called ${quote(lastRow.label)}, and was read as data. If it is none, skip it (--row ${lastLine}=skip).`,
      );
    }
    const labels = quoteSome([...new Set(this.found.map(({ label }) => label))]);
    const what = this.found.some(({ list }) => list === STATISTICS) ? 'summaries of other rows' : 'totals';
    for (const line of this.found.map((row) => row.line).sort((first, second) => first - second)) {
      findings.slip(line, `recognised as ${what}, and skipped: ${labels}.`);
    }
  }

  /** Goes on from an earlier pass, whose summaries are set aside already. */
  inherit({ found }: Summaries): void {
    for (const candidate of found) this.found.push(candidate);
  }

  private accept(candidate: Candidate): void {
    if (this.parts.isAside(candidate.line)) return;
    this.parts.setAside(candidate, 'summary');
    this.found.push(candidate);
    this.failures.set(candidate.label, -Infinity);
  }

  private holds(candidate: Candidate): boolean {
    if (candidate.list === UNASSIGNED) return true;
    // A median or a maximum cannot be checked in one pass. Its place right under a summary speaks for it.
    if (this.rowsSinceMark === 0 && this.found.length > 0 && WORDS.has(candidate.label.toLowerCase())) return true;
    const since = (mark: readonly Tally[]) => this.profiles.map((profile, at) => less(profile, mark[at]));
    // A region with one shop has its subtotal too.
    const fewestRows = candidate.list === TOTALS && (this.found.length > 0 || candidate.label.includes(' ')) ? 1 : 2;
    return this.marks.findLast((mark) => sumsUp(candidate, since(mark), fewestRows)) !== undefined;
  }

  /** The rows that end the table, if there are several, and each is called by another statistic's name. */
  private closingBlock(lastLine = 0): Candidate[] {
    const block: Candidate[] = [];
    const isPlain = ({ label }: Candidate) =>
      this.failures.get(label) === 1 &&
      /^[a-z%\d]/i.test(label) &&
      label.split(' ').every((word) => WORDS.has(word.toLowerCase()));
    for (const candidate of this.doubtful.toReversed()) {
      if (candidate.line !== lastLine - block.length || !isPlain(candidate)) break;
      block.push(candidate);
    }
    const sure = block.some(({ label }) => /^(mean|average|median|min(imum)?|max(imum)?)$/i.test(label));
    return sure && block.length + Number(this.parts.isAside(lastLine + 1)) > 1 ? block : [];
  }

  private candidateAt(records: Records): Candidate | undefined {
    const { bytes, starts, ends, line } = records;
    const table = (keys ??= wordKeys());
    for (let cell = 0, seen = 0; cell < records.count && seen < LABEL_CELLS; cell++) {
      const [start, end] = [starts[cell], ends[cell]];
      if (start === end) continue;
      seen++;
      if (end - start > LONGEST_LABEL) continue;
      const last = bytes[end - 1] === 58 ? end - 1 : end;
      const isNumber = bytes[start] < 65 && bytes[start] !== 37 && bytes[last - 1] < 65 && bytes[last - 1] !== 37;
      if (isNumber) continue;
      const starting = table[keyOf(bytes, start, Math.min(last, start + 3))] & 1;
      if (!starting && !(table[keyOf(bytes, Math.max(start, last - 3), last)] & 2)) continue;
      const label = records.text(cell).replace(/:$/, '');
      if ((this.failures.get(label) ?? 0) >= MOST_FAILURES || this.failures.size > MOST_FAILURES ** 2) continue;
      const words = label.toLowerCase().split(/[\s(:]+/);
      const list =
        WORDS.get(words[words.length - 1]) ??
        WORDS.get(words[0]) ??
        WORDS.get(words[0].replace(/\.$/, '')) ??
        (/[计計]$/.test(label) ? TOTALS : undefined);
      if (list) return { line, label, list, cells: records.texts() };
    }
    return undefined;
  }
}
