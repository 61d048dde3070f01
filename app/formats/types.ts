/** What goes into and comes out of the readers. `read.ts` has `readTable` and `previewTable`; `write.ts`, `writeTable`. */
import { z } from 'zod';
import type { Attribute, ColumnType, Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Progress } from '../progress.ts';

/** A file's bytes, without a file system. */
export interface ByteSource {
  /** The file's name, without its folder. */
  readonly name: string;
  readonly size: number;
  /** Fills `target` from `position`, and returns the count read. That may be fewer; it is 0 only at the end. */
  read(target: Uint8Array, position: number): number;
}

export const REPAIRS = ['skip-rows', 'missing', 'add-labels'] as const;
export type Repair = (typeof REPAIRS)[number];

/** A `description` keeps the type that is detected, and is left out of fits. */
export const CHOSEN_TYPES = ['numeric', 'nominal', 'date', 'string', 'identifier', 'description'] as const;
/** A `description` says something about each column, such as a sample's group. */
export const ROW_CHOICES = ['data', 'description', 'skip'] as const;
export type RowChoice = (typeof ROW_CHOICES)[number];
export type RowPart = 'names' | 'data' | 'description' | 'summary' | 'note';

/** Whatever is left out is detected. */
export const importSettings = z
  .strictObject({
    format: z.enum(['arff', 'csv', 'xlsx']),
    encoding: z.string(),
    separator: z.string().min(1),
    decimal: z.enum(['.', ',']),
    /** The line of the file that holds the names, from 1. 0 means that there is no header. */
    headerRow: z.int().nonnegative(),
    dateOrder: z.enum(['dmy', 'mdy', 'ymd']),
    sheet: z.string(),
    /** By column name. */
    types: z.record(z.string(), z.enum(CHOSEN_TYPES)),
    /** By the line of the file, from 1. */
    rows: z.record(z.string().regex(/^[1-9]\d*$/), z.enum(ROW_CHOICES)),
    /** More spellings of a missing cell. One that is a number stands for that number however it is written. */
    missing: z.array(z.string()),
    repairs: z.array(z.enum(REPAIRS)),
  })
  .partial();
export type ImportSettings = z.infer<typeof importSettings>;

export interface Problem {
  readonly line: number;
  /** The column's name, where the problem is in one cell. */
  readonly column?: string;
  readonly value?: string;
  readonly expected: string;
  /** The repairs that would settle it. */
  readonly repairs: readonly Repair[];
}

export interface ReadFailure {
  /** All that the command line prints: the problems, and the remedies. */
  readonly message: string;
  /** The first of `problemCount` problems. */
  readonly problems: readonly Problem[];
  readonly problemCount: number;
  /** The setting that decides, where the file is ambiguous. */
  readonly setting?: keyof ImportSettings;
}

export class ReadError extends PukekoError {
  override readonly name = 'ReadError';
  readonly failure: ReadFailure;

  constructor(failure: ReadFailure) {
    super(failure.message);
    this.failure = failure;
  }
}

export interface ReadContext {
  readonly engine?: Engine;
  /** For a table that is needed as long as the engine: its cells may go in the engine's memory, to be read in place. */
  readonly resident?: boolean;
  /** The columns of the model that the rows are for. Where the file has them, their types are not guessed. */
  readonly expected?: readonly Pick<Attribute, 'name' | 'type'>[];
  readonly progress?: (progress: Progress) => void;
}

export interface ReadResult {
  readonly table: Table;
  /** The settings that were given or detected. */
  readonly settings: ImportSettings;
  /** `isNote` tells those that only say what was recognised. */
  readonly warnings: readonly string[];
}

/** A line of the file that is no row of the table. */
export interface OtherLine {
  readonly line: number;
  readonly part: Exclude<RowPart, 'data'>;
  readonly cells: readonly string[];
}

/** A quick look at the start of a file. It has whatever could be made out, even where reading would fail. */
export interface Preview {
  readonly settings: ImportSettings;
  readonly sheets: readonly string[];
  readonly columns: readonly {
    readonly name: string;
    readonly type: ColumnType;
    readonly identifier: boolean;
    readonly describes: boolean;
  }[];
  readonly rows: readonly (readonly (string | null)[])[];
  /** The line of each of `rows`, and the other lines in their order. Empty where the format declares its parts. */
  readonly rowLines: readonly number[];
  readonly otherLines: readonly OtherLine[];
  readonly warnings: readonly string[];
  readonly failure: ReadFailure | null;
}

export type OutputFormat = 'arff' | 'csv' | 'xlsx';
