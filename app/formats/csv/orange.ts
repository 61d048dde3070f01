/** Orange's headers: two more rows of types and roles, or letters before each name, as in cD#kind. */
import type { Declaration } from './layout.ts';
import type { SampleRow } from './sample.ts';

const TYPES: readonly (readonly [RegExp, Declaration['type']])[] = [
  [/^(c|continuous|n|numeric)$/, 'numeric'],
  [/^(d|discrete|categorical)$/, 'nominal'],
  [/^(s|string|text)$/, 'string'],
  // Orange's times may be plain numbers too.
  [/^(t|time)$/, undefined],
];
const ROLE = /^((class|c|meta|m|ignore|i|weight|w|\S+=(\\ |\S)*)( +|$))*$/;
const PREFIX = /^([cmiw]?)([CDST]?)([cmiw]?)#(?=.)/;

const typeEntry = (text: string) => TYPES.find(([pattern]) => pattern.test(text));

function declaration(type: string, roles: string): Declaration {
  // A list of labels declares a discrete column.
  const declared = { type: typeEntry(type)?.[1] ?? (type.includes(' ') ? ('nominal' as const) : undefined) };
  if (/(^| )(w|weight)( |$)/.test(roles)) return { type: 'numeric', part: 'weight' };
  return /(^| )(class|c|meta|m|ignore|i)( |$)/.test(roles) ? { ...declared, part: 'description' } : declared;
}

/** The rows that declare the columns, if `below` starts with such. The row of roles may be blank, and so absent. */
export function orangeRows(header: SampleRow, below: readonly SampleRow[]) {
  const [types, next] = [below.at(0), below.at(1)];
  if (types?.line !== header.line + 1 || !next) return undefined;
  const named = types.cells.filter(typeEntry);
  if (named.length === 0 || !types.cells.every((text) => text === '' || typeEntry(text) || text.includes(' ')))
    return undefined;
  const follows = next.line === header.line + 2;
  const roles = follows && next.cells.every((text) => ROLE.test(text)) ? next : undefined;
  if (follows && !roles && named.length < Math.max(2, types.cells.length)) return undefined;
  // Letters such as c and d may be the first labels of a table of letters.
  const recurs = (text: string, at: number) => text !== '' && below.slice(2).some(({ cells }) => cells[at] === text);
  if (named.every((text) => text.length === 1) && types.cells.every(recurs)) return undefined;
  const declarations = header.cells.map((_, at) => declaration(types.cells[at] ?? '', roles?.cells[at] ?? ''));
  return { rows: roles ? [types, roles] : [types], declarations };
}

export function orangePrefixes(names: readonly string[]): { names: string[]; declarations: Declaration[] } | undefined {
  const matches = names.map((name) => (name.startsWith('#') ? null : PREFIX.exec(name)));
  // One name alone, such as "C#dev", proves nothing.
  if (matches.filter(Boolean).length < 2 && !matches.some((match) => match?.[0].length === 3)) return undefined;
  return {
    names: names.map((name, at) => name.slice(matches[at]?.[0].length)),
    declarations: matches.map((match) => (match ? declaration(match[2].toLowerCase(), match[1] || match[3]) : {})),
  };
}
