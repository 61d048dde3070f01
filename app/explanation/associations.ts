/** Which known columns each leading component follows, such as a batch or a treatment. */
import type { ProjectionOutcome } from '../analysis/types.ts';
import type { Column } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { chanceOfShare } from './chance.ts';
import { unfittedColumns, type Explained } from './columns.ts';
import { listed, percent } from './phrases.ts';
import { correlationOf, leadingScores } from './scores.ts';
import type { Association, KnownColumn } from './types.ts';

export const LEADING_COMPONENTS = 10;
/** On eight rows, four labels account for 43% of any component on average. So a share must beat chance too. */
const FOLLOWING = { share: 0.3, chance: 0.01 };
const MOST_NAMED = 4;

/** R² of the scores on a column: by a line through a number, or by the mean of each label. */
function fitOf({ type, values, labels }: Column, scores: Float64Array) {
  const rowCount = values.reduce((count, value) => count + (Number.isFinite(value) ? 1 : 0), 0);
  if (type !== 'nominal') return { share: correlationOf(values, scores) ** 2, rowCount, terms: 1 };
  const [sums, counts] = [new Float64Array(labels.length), new Float64Array(labels.length)];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    sums[values[row]] += scores[row];
    counts[values[row]]++;
  }
  const means = values.map((label) => sums[label] / counts[label]);
  return { share: correlationOf(means, scores) ** 2, rowCount, terms: counts.filter(Boolean).length - 1 };
}

/** By component, and then in the table's order. A constant column accounts for nothing. */
export function associationsOf(run: Explained<ProjectionOutcome>, engine: Engine): Association[] {
  const { columns } = unfittedColumns(run);
  if (columns.length === 0) return [];
  const components = leadingScores(run, engine, LEADING_COMPONENTS);
  // Among many columns, chance has as many tries.
  const chance = FOLLOWING.chance / Math.max(1, columns.length / 10);
  return components.flatMap((scores, index) =>
    columns.map((column) => {
      const { share, rowCount, terms } = fitOf(column, scores);
      const follows = share >= FOLLOWING.share && chanceOfShare(share, rowCount, terms) < chance;
      return { component: index + 1, column: column.name, share: share || 0, follows };
    }),
  );
}

/** For the first few columns that some component follows, the first such component. Within one, the strongest lead. */
export function firstFollowers(associations: readonly Association[]): Association[] {
  const ranked = associations
    .filter(({ follows }) => follows)
    .sort((a, b) => a.component - b.component || b.share - a.share);
  const seen = new Set<string>();
  return ranked.filter(({ column }) => !seen.has(column) && seen.add(column)).slice(0, MOST_NAMED);
}

/** "PC1 follows “batch” (R² 98%), as does PC2. PC3 follows “treatment” (R² 96%)." Null where no column is followed. */
export function followingSentence(associations: readonly Association[]): string | null {
  const named = firstFollowers(associations);
  const sentences = [...new Set(named.map(({ component }) => component))].map((component) => {
    const own = named.filter((association) => association.component === component);
    const others = associations
      .filter((other) => other.follows && own.length === 1 && other.column === own[0].column && other !== own[0])
      .map((other) => `PC${other.component}`);
    const likewise = others.length > 0 ? `, as ${others.length > 1 ? 'do' : 'does'} ${listed(others)}` : '';
    return `PC${component} follows ${listed(own.map(({ column, share }) => `“${column}” (R² ${percent(share)})`))}${likewise}.`;
  });
  return sentences.join(' ') || null;
}

/** Each column with its share of each component, by the largest of those. */
export function strongestKnown(associations: readonly Association[]): KnownColumn[] {
  const byColumn = new Map<string, Association[]>();
  for (const each of associations) byColumn.set(each.column, [...(byColumn.get(each.column) ?? []), each]);
  return Array.from(byColumn, ([name, own]) => ({
    name,
    shares: own.map(({ share }) => share),
    follows: own.map(({ follows }) => follows),
  })).sort((first, second) => Math.max(...second.shares) - Math.max(...first.shares));
}
