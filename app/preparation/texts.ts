import { UsageError } from '../errors.ts';

/** The library's callers may have no type checker. */
export function requireTexts(given: readonly unknown[], what: string, example: string): void {
  const stray = given.findIndex((text) => typeof text !== 'string');
  if (stray < 0) return;
  throw new UsageError(`${what} is written as text, such as '${example}', and not as ${JSON.stringify(given[stray])}.`);
}
