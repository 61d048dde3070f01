/** What `read.ts` hands to the reader of one format, and what it gets back. */
import type { Column, Table } from '../data/table.ts';
import { UsageError } from '../errors.ts';
import type { Arena } from '../kernels/arena.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Stream } from './bytes/stream.ts';
import { quote, quoteSome, type Findings } from './findings.ts';
import type { ImportSettings, OtherLine, ReadContext } from './types.ts';

export interface Reading {
  /** The table's name, unless the file gives one. */
  readonly name: string;
  /** The text as UTF-8. */
  readonly open: Stream;
  /** The file's size on disk. */
  readonly size: number;
  readonly settings: ImportSettings;
  readonly expected: ReadContext['expected'];
  readonly engine: Engine | undefined;
  /** Where the cells go, if not in memory of their own. */
  readonly arena: Arena | undefined;
  /** A preview stops after about this many bytes of rows. */
  readonly byteLimit: number;
  /** Records settings as they are detected, so that a preview can show them even if reading then fails. */
  found(detected: ImportSettings, sheets?: readonly string[]): void;
  /** Says that the next pass over the file is this part of the whole work. */
  stage(message: string, from: number, to: number): void;
}

/** The table is whole only if the findings hold no failure. */
export interface Draft {
  readonly table: Table;
  readonly findings: Findings;
  /** For a preview: where the first rows stand in the file, and what else it holds. */
  readonly rowLines?: readonly number[];
  readonly otherLines?: readonly OtherLine[];
}

export type ChosenType = NonNullable<ImportSettings['types']>[string];

/** The type that the user chose for each column, if any. */
export function chosenTypes(names: readonly string[], { types = {} }: ImportSettings): (ChosenType | undefined)[] {
  const chosen = new Map(Object.entries(types));
  const known = new Set(names);
  const unknown = [...chosen.keys()].find((name) => !known.has(name));
  if (unknown === undefined) return names.map((name) => chosen.get(name));
  throw new UsageError(`A type is set for ${quote(unknown)}, but the columns are ${quoteSome(names, 20)}.`);
}

/** Gives each repeat of a name a number: x, x_2, x_3. */
export function uniqueNames(names: readonly string[], warn: (message: string) => void): string[] {
  const taken = new Set(names);
  const lastNumber = new Map<string, number>();
  const renamed: string[] = [];
  const unique = names.map((name) => {
    let number = (lastNumber.get(name) ?? 0) + 1;
    while (number > 1 && taken.has(`${name}_${number}`)) number++;
    lastNumber.set(name, number);
    if (number === 1) return name;
    taken.add(`${name}_${number}`);
    renamed.push(`${name}_${number}`);
    return `${name}_${number}`;
  });
  if (renamed.length > 0) warn(`Some columns share a name. The repeats are now called ${quoteSome(renamed)}.`);
  return unique;
}

/** Whether a column of labels or texts has a different one in every row. */
export function namesEveryRow({ values, texts, labels }: Column): boolean {
  const seen = new Uint8Array(texts ? texts.offsets.length : labels.length);
  return values.length > 1 && values.every((code) => seen[code]++ === 0);
}
