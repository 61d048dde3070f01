/** Which rows a run analyses. A filter is no step of the recipe: a model labels all new rows. */
import { z } from 'zod';
import { rowsInRanges } from '../data/rows.ts';
import { rowRange } from '../data/sampling.ts';
import type { Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import { labelHint, rowsWhere, unknownLabel } from './conditions.ts';
import { requireTexts } from './texts.ts';

/** Written out, as the library's declarations cannot refer to zod. */
export interface RowFilter {
  /** Conditions that must all hold. */
  where?: string[];
  /** Conditions of which any leaves a row out. */
  exclude?: string[];
  /** Row numbers from 1, as in `1-3,7`. */
  onlyRows?: string;
  excludeRows?: string;
  /** The run in which `onlyRows` were chosen, and what they were there. */
  origin?: { runId: number; description: string };
}

export const rowFilter = z
  .strictObject({
    where: z.array(z.string()),
    exclude: z.array(z.string()),
    onlyRows: z.string(),
    excludeRows: z.string(),
    origin: z.strictObject({ runId: z.int().positive(), description: z.string().max(500) }),
  })
  .partial() satisfies z.ZodType<RowFilter>;

/** `rows` rise, and are null where the filter keeps them all. */
export function filterRows(table: Table, filter: RowFilter = {}): { rows: Int32Array | null; warnings: string[] } {
  const { where = [], exclude = [], onlyRows, excludeRows } = filter;
  requireTexts([...where, ...exclude], 'A condition', 'age >= 18');
  requireTexts([onlyRows ?? '', excludeRows ?? ''], 'A list of rows', '1-40,52');
  const required = where.map((text) => rowsWhere(text, table));
  const barred = exclude.map((text) => rowsWhere(text, table));
  const warnings = exclude
    .filter((_, index) => !barred[index].includes(1))
    .map((text) => `The condition "${text}" holds for no row, so it leaves none out.${labelHint(text, table)}`);
  warnings.push(...where.flatMap((text) => unknownLabel(text, table) ?? []));
  if (onlyRows !== undefined) required.push(rowsInRanges(onlyRows, table.rowCount, '--only-rows'));
  if (excludeRows) barred.push(rowsInRanges(excludeRows, table.rowCount, '--exclude-rows'));
  if (required.length + barred.length === 0) return { rows: null, warnings };

  const rows = rowRange(table.rowCount).filter(
    (row) => required.every((flags) => flags[row]) && !barred.some((flags) => flags[row]),
  );
  if (rows.length > 0) return { rows: rows.length < table.rowCount ? rows : null, warnings };
  const never = where.find((_, index) => !required[index].includes(1));
  const cause = never === undefined ? 'The conditions together leave' : `The condition "${never}" leaves`;
  throw new PukekoError(
    `${cause} no row of "${table.name}" to analyse.${never === undefined ? '' : labelHint(never, table)} Loosen or drop a condition.`,
  );
}
