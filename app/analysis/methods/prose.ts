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

/** "(1) a; (2) b", so that what limits one step is not read as limiting the next. */
export function clauses(parts: readonly string[]): string {
  return parts.map((part, index) => `(${index + 1}) ${part}`).join('; ');
}

export function inWords(count: number): string {
  return SMALL_NUMBERS[count] ?? String(count);
}

export function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}
