/** The lines of a file that are no rows of its table: the names, descriptions, summaries and notes. */
import type { ImportSettings, OtherLine, RowChoice } from '../types.ts';
import type { Description } from './descriptions.ts';

/** A preview lists this many of each part. */
const MOST_SHOWN = 30;

export class Parts {
  /** Rows that describe the columns, but stand far from their names. */
  readonly laterDescriptions: Description[] = [];
  private readonly chosen: ReadonlyMap<number, RowChoice>;
  private readonly otherwise: RowChoice | undefined;
  private readonly aside = new Set<number>();
  private readonly shown: OtherLine[] = [];
  private readonly counts = new Map<string, number>();

  /** `otherwise` is for the lines that the settings do not name, which are then not examined. */
  constructor({ rows = {} }: ImportSettings, otherwise?: RowChoice) {
    this.otherwise = otherwise;
    this.chosen = new Map(Object.entries(rows).map(([line, choice]) => [Number(line), choice]));
  }

  /** What the user said that the line is. */
  choiceFor(line: number): RowChoice | undefined {
    return (this.chosen.size > 0 ? this.chosen.get(line) : undefined) ?? this.otherwise;
  }

  isAside(line: number): boolean {
    return this.aside.size > 0 && this.aside.has(line);
  }

  setAside({ line, cells }: Pick<OtherLine, 'line' | 'cells'>, part: OtherLine['part']): void {
    if (this.aside.has(line)) return;
    this.aside.add(line);
    const count = this.counts.get(part) ?? 0;
    this.counts.set(part, count + 1);
    if (count < MOST_SHOWN) this.shown.push({ line, part, cells });
  }

  /** In the file's order. A line that runs beside the columns has the cells at `places` alone, like the table. */
  lines(places: readonly number[]): OtherLine[] {
    const beside = ({ part, cells }: OtherLine) =>
      part === 'note' ? cells.filter(Boolean).slice(0, MOST_SHOWN) : places.map((at) => cells[at] ?? '');
    return this.shown
      .map((other) => ({ ...other, cells: beside(other) }))
      .sort((first, second) => first.line - second.line);
  }
}
