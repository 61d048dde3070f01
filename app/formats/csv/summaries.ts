/**
 * Rows that sum up others: totals, subtotals, means and the like. A label makes a row a candidate, and its numbers must
 * bear that out, so that a shop that is called Total stays.
 */
import { quote, quoteSome, type Findings } from '../findings.ts';
import { readNumeral } from './numerals.ts';
import type { Parts } from './parts.ts';
import type { Profile } from './profile.ts';
import type { Records } from './records.ts';
import { less, NOTHING, sumsUp, type Candidate, type Tally } from './summary-figures.ts';
import { isSummaryName, kindOfLabel, mayBeLabel } from './summary-labels.ts';

const LABEL_CELLS = 3;
/** A label that has failed this often, and never held, is a category such as "Average". */
const MOST_FAILURES = 20;
const CENTRE = /^(mean|average|avg|mittelwert|durchschnitt|moyenne|promedio|gemiddelde|среднее|平均)/i;
const MOST_MARKS = 64;
/** This many columns settle it, however wide the table is. */
const MOST_COLUMNS = 200;

export class Summaries {
  private readonly profiles: readonly Profile[];
  private readonly parts: Parts;
  /** The figures at the start, and after each of the latest summaries. A subtotal runs from one of these. */
  private readonly marks: (readonly Tally[])[];
  private readonly found: Candidate[] = [];
  private readonly failures = new Map<string, number>();
  /** Labelled rows that were taken for data. They may yet sum up rows below them. */
  private readonly doubtful: Candidate[] = [];
  private rowsSinceMark = 0;
  private lastLine = 0;

  constructor(profiles: readonly Profile[], parts: Parts) {
    this.profiles = profiles.slice(0, MOST_COLUMNS);
    this.parts = parts;
    this.marks = [this.profiles.map(() => NOTHING)];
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
    this.lastLine = records.line;
    return false;
  }

  /**
   * Sets aside the rows that only the whole table shows to be summaries, and returns whether there were any: labelled
   * ones that sum up rows below them or close the table, and `matches`, which the numbers alone suggest.
   */
  reconsider(matches: readonly { rows: readonly Pick<Candidate, 'line' | 'cells'>[]; isSure: boolean }[]): boolean {
    const before = this.found.length;
    const sumsUpOthers = (candidate: Candidate) => {
      const own = candidate.cells
        .slice(0, MOST_COLUMNS)
        .map((text) => Object.values(readNumeral(text)?.readings ?? {}));
      const others = (pick: number) =>
        this.profiles.map((profile, at) => {
          const value = own[at]?.at(pick);
          return value === undefined ? profile : less(profile, { count: 1, sum: value, squares: value ** 2 });
        });
      return sumsUp(candidate, others(0), 3) || sumsUp(candidate, others(-1), 3);
    };
    for (const candidate of this.doubtful) if (sumsUpOthers(candidate)) this.accept(candidate);
    for (const candidate of this.closingBlock()) this.accept(candidate);
    for (const { rows, isSure } of matches) {
      const candidates = rows.map(({ line, cells }) => {
        const label = cells.find((text) => text !== '' && !readNumeral(text)) ?? '';
        return { line, cells, label, kind: kindOfLabel(label) };
      });
      if (!isSure && !candidates.every(({ label }) => isSummaryName(label))) continue;
      for (const candidate of candidates) if (!this.parts.choiceFor(candidate.line)) this.accept(candidate);
    }
    return this.found.length > before;
  }

  report(findings: Findings): void {
    const { lastLine } = this;
    const lastRow = this.doubtful.find(
      ({ line, label }) => line === lastLine && this.failures.get(label) === 1 && isSummaryName(label),
    );
    if (lastRow && !this.parts.isAside(lastLine)) {
      findings.slip(
        lastLine,
        `the last row is called ${quote(lastRow.label)}, and was read as data. If it is none, skip it (--row ${lastLine}=skip).`,
      );
    }
    const labels = quoteSome([...new Set(this.found.map(({ label }) => label))].filter(Boolean));
    const what = this.found.every(({ kind }) => kind === 'total') ? 'totals' : 'summaries of other rows';
    for (const line of this.found.map((row) => row.line).sort((first, second) => first - second)) {
      findings.slip(line, `recognised as ${what}, and skipped${labels && `: ${labels}`}.`);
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
    if (candidate.kind === 'unassigned') return true;
    // A median or a maximum cannot be checked in one pass. Its place right under a summary speaks for it.
    if (this.rowsSinceMark === 0 && this.found.length > 0 && isSummaryName(candidate.label)) return true;
    const since = (mark: readonly Tally[]) => this.profiles.map((profile, at) => less(profile, mark[at]));
    // A region with one shop has its subtotal too.
    const fewestRows = candidate.kind === 'total' && (this.found.length > 0 || candidate.label.includes(' ')) ? 1 : 2;
    return this.marks.findLast((mark) => sumsUp(candidate, since(mark), fewestRows)) !== undefined;
  }

  /**
   * A mean or a median among other statistics at the end. Their names suffice, as rows may have been changed since they
   * were computed. Min and Max alone may be people.
   */
  private closingBlock(): Candidate[] {
    const block: Candidate[] = [];
    const isPlain = ({ label }: Candidate) => this.failures.get(label) === 1 && isSummaryName(label);
    for (const candidate of this.doubtful.toReversed()) {
      if (candidate.line !== this.lastLine - block.length || !isPlain(candidate)) break;
      block.push(candidate);
    }
    const isLong = block.length + Number(this.parts.isAside(this.lastLine + 1)) > 1;
    const isCentre = ({ label }: Candidate) => /^median$|^geometric/i.test(label) || (isLong && CENTRE.test(label));
    return block.some(isCentre) ? block : [];
  }

  private candidateAt(records: Records): Candidate | undefined {
    if (this.failures.size > MOST_FAILURES ** 2) return undefined;
    for (let cell = 0, seen = 0; cell < records.count && seen < LABEL_CELLS; cell++) {
      if (records.isEmpty(cell)) continue;
      seen++;
      if (!mayBeLabel(records.bytes, records.starts[cell], records.ends[cell])) continue;
      const label = records.text(cell).replace(/:$/, '');
      const kind = (this.failures.get(label) ?? 0) < MOST_FAILURES ? kindOfLabel(label) : undefined;
      if (kind)
        return {
          line: records.line,
          label,
          kind,
          cells: records.texts().map((text) => text.replace(/(?<=\d) *(±|\+\/-).*/, '')),
        };
    }
    return undefined;
  }
}
