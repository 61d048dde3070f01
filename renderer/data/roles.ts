/** The part that each column plays in a run. */
import type { ColumnRoles, ColumnType } from '../../app/api.ts';

export const ROLE_LABELS = { feature: 'Feature', class: 'Class', identifier: 'Identifier', ignored: 'Ignored' };
export type Role = keyof typeof ROLE_LABELS;

/** Text can name a row, but cannot be measured or judged against. */
export function rolesFor(type: ColumnType): Role[] {
  const text = type === 'string' || type === 'relational';
  return text ? ['identifier', 'ignored'] : ['feature', 'class', 'identifier', 'ignored'];
}

export function roleOfEach({ classColumn, identifiers, ignored }: ColumnRoles, types: readonly ColumnType[]): Role[] {
  const roles = types.map((type): Role => (rolesFor(type).includes('feature') ? 'feature' : 'ignored'));
  for (const column of ignored) roles[column] = 'ignored';
  for (const column of identifiers) roles[column] = 'identifier';
  if (classColumn !== null) roles[classColumn] = 'class';
  return roles;
}

/** There is one class at most. When another column takes its place, it becomes a feature again, as in Weka. */
export function withRole(roles: ColumnRoles, columns: readonly number[], role: Role): ColumnRoles {
  const changed = new Set(columns);
  const listOf = (before: readonly number[], listed: Role) =>
    [...before.filter((column) => !changed.has(column)), ...(role === listed ? columns : [])].sort((a, b) => a - b);
  const keptClass = roles.classColumn !== null && changed.has(roles.classColumn) ? null : roles.classColumn;
  return {
    classColumn: role === 'class' ? columns[0] : keptClass,
    identifiers: listOf(roles.identifiers, 'identifier'),
    ignored: listOf(roles.ignored, 'ignored'),
  };
}
