/** What goes into and comes out of the readers. `read.ts` has `readTable` and `previewTable`; `write.ts`, `writeTable`. */
import { z } from 'zod';
import type { ColumnType, Table } from '../data/table.ts';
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
    types: z.record(z.string(), z.enum(['numeric', 'nominal', 'date', 'string', 'identifier'])),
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
  readonly progress?: (progress: Progress) => void;
}

export interface ReadResult {
  readonly table: Table;
  /** The settings that were given or detected. */
  readonly settings: ImportSettings;
  readonly warnings: readonly string[];
}

/** A quick look at the start of a file. It has whatever could be made out, even where reading would fail. */
export interface Preview {
  readonly settings: ImportSettings;
  readonly sheets: readonly string[];
  readonly columns: readonly { readonly name: string; readonly type: ColumnType; readonly identifier: boolean }[];
  readonly rows: readonly (readonly (string | null)[])[];
  readonly warnings: readonly string[];
  readonly failure: ReadFailure | null;
}

export type OutputFormat = 'arff' | 'csv';
