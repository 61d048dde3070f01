/** Whether a row's numbers are the sums, means or deviations of other rows. */
import { readNumeral } from './numerals.ts';
import type { Profile } from './profile.ts';
import type { SummaryKind } from './summary-labels.ts';

/** A column's running figures. */
export type Tally = Pick<Profile, 'count' | 'sum' | 'squares'>;
export const NOTHING: Tally = { count: 0, sum: 0, squares: 0 };
export const less = (all: Tally, part: Tally) => ({
  count: all.count - part.count,
  sum: all.sum - part.sum,
  squares: all.squares - part.squares,
});

export interface Candidate {
  readonly line: number;
  readonly label: string;
  readonly kind: SummaryKind | undefined;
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

function figuresOf({ count, sum, squares }: Tally, kind: SummaryKind | undefined): number[] {
  const mean = sum / count;
  if (kind !== 'statistic') return [sum];
  const variance = Math.max(0, squares - sum * mean) / (count - 1);
  const deviation = Math.sqrt(variance);
  return [mean, deviation, Math.sqrt((variance * (count - 1)) / count), deviation / Math.sqrt(count), variance];
}

/** Whether its numbers are those of the rows in `tallies`: half of them for a total, and most for a statistic. */
export function sumsUp({ cells, kind }: Candidate, tallies: readonly Tally[], fewestRows: number): boolean {
  const columns = [...tallies.keys()].filter((at) => tallies[at].count >= fewestRows && readNumeral(cells[at] ?? ''));
  const telling = columns.filter((at) => tallies[at].squares > 0);
  const slack = kind === 'total' ? 1e-3 : 0;
  const holding = (figure: number) =>
    telling.filter((at) => spells(cells[at], figuresOf(tallies[at], kind)[figure], slack)).length;
  const needed = Math.max(1, telling.length * (kind === 'total' ? 0.5 : 0.7));
  return figuresOf(NOTHING, kind).some((_, figure) => holding(figure) >= needed);
}
