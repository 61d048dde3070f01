const SMALL_NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

export type Part = string | false | undefined;

export function present(parts: readonly Part[]): string[] {
  return parts.filter((part): part is string => Boolean(part));
}

/** "a, b and c". */
export function series(parts: readonly Part[], last = 'and'): string {
  const items = present(parts);
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;
}

/** "a; b; and c", for clauses that may hold commas of their own. */
export function clauses(parts: readonly Part[]): string {
  const items = present(parts);
  if (items.length < 3) return items.join(', and ');
  return `${items.slice(0, -1).join('; ')}; and ${items.at(-1)}`;
}

export function inWords(count: number): string {
  return SMALL_NUMBERS[count] ?? String(count);
}

export function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}
