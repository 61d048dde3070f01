/** Which columns take part in a fit. */
import type { Declaration } from '../algorithms/algorithm.ts';
import { withoutRoundingNoise } from '../data/blemishes.ts';
import { holdsText, selectColumns, type Column, type Table } from '../data/table.ts';
import { PukekoError, UsageError } from '../errors.ts';
import { classesOf } from '../evaluation/classes.ts';
import { counted } from '../text.ts';
import { named } from '../wording.ts';
import type { ColumnRoles } from './types.ts';

const CLASS_NAME =
  /^(class|classes|label|target|species|category|group|segment|cluster|diagnosis|outcome|type|variety)$/i;
const MOST_SUGGESTED_CLASSES = 100;

export function defaultRoles(table: Table): ColumnRoles {
  const identifiers = table.columns.flatMap((column, index) => (column.identifier ? [index] : []));
  const ignored = table.columns.flatMap((column, index) => (column.describes && !column.identifier ? [index] : []));
  return { classColumn: null, identifiers, ignored };
}

/** The roles that follow from a user's choices, by index. `only` overrides what the reader would leave out. */
export function chosenRoles(
  table: Table,
  { classColumn, only, ignored }: { classColumn: number | null; only?: readonly number[]; ignored: readonly number[] },
): ColumnRoles {
  const defaults = defaultRoles(table);
  const wanted = new Set(only);
  const listed = new Set(ignored);
  const identifiers = defaults.identifiers.filter(
    (index) => index !== classColumn && !listed.has(index) && !wanted.has(index),
  );
  const others = only ? [...table.columns.keys()].filter((index) => !wanted.has(index)) : defaults.ignored;
  const unfitted = [...new Set([...listed, ...others])];
  return {
    classColumn,
    identifiers,
    ignored: unfitted.filter((index) => index !== classColumn && !identifiers.includes(index)),
  };
}

/** Adds a likely class: a column that is named like one, or else a nominal last column after numeric ones alone. */
export function suggestedRoles(table: Table): ColumnRoles {
  const usable = table.columns.filter((column) => !column.identifier && !holdsText(column));
  const looksLikeClass = (column: Column, index: number) => {
    const onlyLabels = index === usable.length - 1 && usable.findIndex(({ type }) => type === 'nominal') === index;
    if (!onlyLabels && !CLASS_NAME.test(column.name)) return false;
    const count = classesOf(column)?.names.length ?? 0;
    return count >= 2 && count <= Math.min(MOST_SUGGESTED_CLASSES, table.rowCount / 2);
  };
  const likely = usable.length > 1 ? usable.findLast(looksLikeClass) : undefined;
  const classColumn = likely ? table.columns.indexOf(likely) : null;
  const { identifiers, ignored } = defaultRoles(table);
  return { classColumn, identifiers, ignored: ignored.filter((index) => index !== classColumn) };
}

export function requireRolesFit(table: Table, { classColumn, identifiers, ignored }: ColumnRoles): void {
  const beyond = [classColumn ?? -1, ...identifiers, ...ignored].find((index) => index >= table.columns.length);
  if (beyond === undefined) return;
  throw new UsageError(
    `There is no column ${beyond + 1}: "${table.name}" has ${counted(table.columns.length, 'column')}.`,
  );
}

/** The columns to fit, sharing their cells with `table`, and a note on those that no role leaves out. */
export function featureTable(
  table: Table,
  roles: ColumnRoles,
  algorithm: Declaration,
): { table: Table; warnings: string[] } {
  const setAside = new Set([roles.classColumn, ...roles.identifiers, ...roles.ignored]);
  const reasonToSkip = (column: Column) => {
    if (holdsText(column)) return 'text cannot be measured';
    return algorithm.columnTypes.includes(column.type) ? null : `${algorithm.name} takes no ${column.type} columns`;
  };
  const kept: number[] = [];
  const skipped: Record<string, string[]> = {};
  table.columns.forEach((column, index) => {
    if (setAside.has(index)) return;
    const reason = reasonToSkip(column);
    if (reason) (skipped[reason] ??= []).push(column.name);
    else kept.push(index);
  });
  const warnings = Object.entries(skipped).map(
    ([reason, names]) => `Left out the ${named('column', names)}: ${reason}.`,
  );
  const measured = withoutRoundingNoise(selectColumns(table, kept));
  if (kept.length > 0) return { table: measured.table, warnings: [...warnings, ...measured.warnings] };
  const remedy = `Keep at least one column that is ${algorithm.columnTypes.join(' or ')}.`;
  throw new PukekoError([`"${table.name}" has no column left to analyse.`, ...warnings, remedy].join(' '));
}
