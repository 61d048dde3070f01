import type { Algorithm } from '../algorithms/algorithm.ts';
import type { OptionValues } from '../algorithms/options.ts';
import type { Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import { counted } from '../text.ts';

/** The assignments, densities and sums that applying and judging a model keep for each row. */
const EVALUATION_BYTES_PER_ROW = 48;

function sizeText(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/** Refuses to copy the cells of `rowCount` rows so many times, before the last of those copies is made. */
export function requireCopies(copies: number, rowCount: number, columnCount: number, availableBytes = Infinity): void {
  const bytes = 8 * copies * rowCount * columnCount;
  if (bytes <= availableBytes) return;
  throw new PukekoError(
    `Preparing ${counted(rowCount, 'row')} and ${counted(columnCount, 'column')} needs about ${sizeText(bytes)} of ` +
      `memory, but ${sizeText(availableBytes)} is available. Use fewer rows or columns.`,
  );
}

/** Refuses a fit that would run out of memory, before it starts. `copiedCells` were copied for it. */
export function requireMemory(
  algorithm: Algorithm,
  table: Table,
  options: OptionValues,
  {
    copiedCells,
    arenaBytes,
    availableBytes = Infinity,
  }: { copiedCells: number; arenaBytes: number; availableBytes?: number },
): void {
  const { rowCount: rows, columns } = table;
  const width = columns.reduce((sum, { labels }) => sum + Math.max(1, labels.length), 0);
  const fit = algorithm.estimateBytes({ rows, columns: columns.length, width }, options);
  const total = fit + rows * EVALUATION_BYTES_PER_ROW + 8 * copiedCells;
  if (total <= availableBytes && fit <= arenaBytes) return;
  const limit =
    fit > arenaBytes ? `a fit can use at most ${sizeText(arenaBytes)}` : `${sizeText(availableBytes)} is available`;
  const widest = columns.reduce((most, column) => (column.labels.length > most.labels.length ? column : most));
  const remedy =
    widest.labels.length > Math.max(100, width / 2)
      ? `Ignore the column "${widest.name}", which has ${widest.labels.length} labels.`
      : (algorithm.lighter?.(options) ??
        `Use fewer rows, columns or ${algorithm.kind === 'clusterer' ? 'clusters' : 'components'}.`);
  throw new PukekoError(
    `${algorithm.name} needs about ${sizeText(total)} of memory for ${counted(rows, 'row')} and ` +
      `${counted(columns.length, 'column')} with these options, but ${limit}. ${remedy}`,
  );
}
