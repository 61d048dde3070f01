import { UsageError } from '../../app/errors.ts';

const QUOTED = /"((?:\\.|[^"\\])*)"|'([^']*)'|\\(["' ])/gs;
const WORD = new RegExp(`(?:${QUOTED.source}|[^\\s"'])+|["']`, 'gs');

/** Splits a line as a shell or Weka does. Outside quotes, the backslashes of a Windows path are left alone. */
export function splitWords(line: string): string[] {
  return (line.match(WORD) ?? []).map((word) => {
    if (word === '"' || word === "'") throw new UsageError(`A quote (${word}) is never closed. Add its partner.`);
    return word.replace(
      QUOTED,
      (_, double?: string, single?: string, escaped?: string) =>
        double?.replace(/\\(["'\\])/g, '$1') ?? single ?? escaped ?? '',
    );
  });
}
