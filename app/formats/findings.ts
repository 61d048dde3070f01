/** Gathers what a reader has to tell: problems, the repairs made, ambiguities and warnings. */
import { counted } from '../text.ts';
import type { ImportSettings, Problem, ReadFailure, Repair } from './types.ts';

const KEPT_PROBLEMS = 1000;
const PRINTED_PROBLEMS = 200;
const LONGEST_VALUE = 60;

/** Where several chosen repairs would settle a problem, the one that keeps most of the file does. */
const GENTLEST_FIRST: readonly Repair[] = ['add-labels', 'missing', 'skip-rows'];
const OFFERS: Record<Repair, string> = {
  'add-labels': 'add those labels to their columns',
  missing: 'treat those cells as missing',
  'skip-rows': 'skip those rows',
};
const OUTCOMES: Record<Repair, (count: number) => string> = {
  'add-labels': (count) => `${counted(count, 'label')} added`,
  missing: (count) => `${counted(count, 'problem')} settled with missing values`,
  'skip-rows': (count) => `${counted(count, 'row')} skipped`,
};

function shorten(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

/** Text from a file, made safe for one line of a terminal. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

/** The first few of many names. */
export function quoteSome(texts: readonly string[], most = 5): string {
  const rest = texts.length > most ? ` and ${texts.length - most} more` : '';
  return texts.slice(0, most).map(quote).join(', ') + rest;
}

function describeProblem({ line, column, value, expected }: Problem): string {
  const place = column === undefined ? `line ${line}` : `line ${line}, column ${quote(column)}`;
  return `${place}: expected ${expected}${value === undefined ? '' : `, but found ${quote(value)}`}`;
}

export class Findings {
  problemCount = 0;
  /** The problems, with those that were repaired. */
  troubleCount = 0;
  private readonly chosen: readonly Repair[];
  private readonly problems: Problem[] = [];
  private readonly offered = new Set<Repair>();
  private readonly hints = new Set<string>();
  private readonly repaired = new Map<Repair, { first: Problem; count: number }>();
  private readonly slips = new Map<string, { line: number; count: number }>();
  private readonly notes: string[] = [];
  private ambiguity: { setting: keyof ImportSettings; message: string } | undefined;

  constructor(repairs: readonly Repair[] = []) {
    this.chosen = GENTLEST_FIRST.filter((repair) => repairs.includes(repair));
  }

  /** Returns the chosen repair that settles the problem, which the caller then makes. `hint` is another way out. */
  problem(problem: Problem, hint?: string): Repair | undefined {
    this.troubleCount++;
    const repair = this.chosen.find((candidate) => problem.repairs.includes(candidate));
    if (repair) {
      const { first = problem, count = 0 } = this.repaired.get(repair) ?? {};
      this.repaired.set(repair, { first, count: count + 1 });
      return repair;
    }
    for (const offer of problem.repairs) this.offered.add(offer);
    if (hint) this.hints.add(hint);
    if (++this.problemCount > KEPT_PROBLEMS) return undefined;
    this.problems.push(problem.value === undefined ? problem : { ...problem, value: shorten(problem.value) });
    return undefined;
  }

  /** Something irregular that has one reading. Slips with the same message share a warning. */
  slip(line: number, message: string): void {
    const known = this.slips.get(message);
    if (known) known.count++;
    else this.slips.set(message, { line, count: 1 });
  }

  /** For a reading that may be given up. It must have met no problem so far. */
  copy(): Findings {
    const copy = new Findings(this.chosen);
    for (const [message, slip] of this.slips) copy.slips.set(message, { ...slip });
    copy.notes.push(...this.notes);
    return copy;
  }

  adoptSlips({ slips }: Findings): void {
    for (const [message, slip] of slips) this.slips.set(message, slip);
  }

  hasSlip(message: string): boolean {
    return this.slips.has(message);
  }

  warn(message: string): void {
    this.notes.push(message);
  }

  /** The file has two readings, and is refused until `setting` is given. */
  ambiguous(setting: keyof ImportSettings, message: string): void {
    this.ambiguity ??= { setting, message };
  }

  warnings(): string[] {
    const slips = [...this.slips].map(
      ([message, { line, count }]) => `Line ${line}${count > 1 ? ` and ${count - 1} more` : ''}: ${message}`,
    );
    const repairs = [...this.repaired].map(
      ([repair, { first, count }]) => `Repaired: ${OUTCOMES[repair](count)}, from ${describeProblem(first)}.`,
    );
    return [...this.notes, ...slips, ...repairs];
  }

  failure(fileName: string): ReadFailure | null {
    const { problems, problemCount, ambiguity } = this;
    if (problemCount === 0 && !ambiguity) return null;
    const lines = ambiguity ? [`${fileName}: ${ambiguity.message}`] : [];
    if (problemCount > 0) lines.push(`${fileName} has ${counted(problemCount, 'problem')}:`, ...this.listing());
    return { message: lines.join('\n'), problems, problemCount, ...(ambiguity && { setting: ambiguity.setting }) };
  }

  private listing(): string[] {
    const lines = this.problems.slice(0, PRINTED_PROBLEMS).map((problem) => `  ${describeProblem(problem)}`);
    if (this.problemCount > lines.length) lines.push(`  and ${this.problemCount - lines.length} more`);
    const offers = GENTLEST_FIRST.filter((repair) => this.offered.has(repair));
    lines.push(offers.length > 0 ? 'Correct the file, or choose a repair:' : 'Correct the file, and open it again.');
    return [...lines, ...offers.map((repair) => `  --repair ${repair.padEnd(10)}  ${OFFERS[repair]}`), ...this.hints];
  }
}
