/** Opening, listing and deleting datasets. */
import { z } from 'zod';
import { columnRoles, type ColumnRoles } from '../analysis/types.ts';
import type { Obstacle } from '../formats/retype.ts';
import { importSettings, type Preview, type ReadFailure, type RowPart } from '../formats/types.ts';
import { fileHandle, id, takes, type Download } from './method.ts';

export type DatasetOrigin =
  | { readonly kind: 'file'; readonly fileName: string }
  | { readonly kind: 'sample'; readonly sample: string }
  | { readonly kind: 'transposed'; readonly datasetId: number }
  | { readonly kind: 'joined'; readonly names: readonly [own: string, added: string] }
  | { readonly kind: 'scores'; readonly runId: number };

export interface Dataset {
  readonly id: number;
  readonly name: string;
  readonly origin: DatasetOrigin;
  readonly rowCount: number;
  readonly columnCount: number;
  /** The roles that the user last chose, which new runs start from. */
  readonly roles: ColumnRoles;
  readonly warnings: readonly string[];
  /** Milliseconds since 1970. */
  readonly openedAt: number;
  readonly runCount: number;
}

/** Synthetic data that Pukeko generates. */
export interface Sample {
  readonly name: string;
  readonly title: string;
  readonly description: string;
}

export type Opened =
  | { readonly status: 'opened'; readonly dataset: Dataset }
  | { readonly status: 'refused'; readonly failure: ReadFailure }
  | { readonly status: 'cancelled' };

export type { Obstacle, RowPart };

/** A dataset with the old one's roles. If it `replaces` that, which nothing uses, the old one can be discarded. */
export interface Revised {
  readonly dataset: Dataset;
  readonly replaces: boolean;
}

const typeChange = {
  id,
  column: z.int().nonnegative(),
  type: z.enum(['numeric', 'nominal', 'date', 'string']),
  decimal: importSettings.shape.decimal,
  dateOrder: importSettings.shape.dateOrder,
  othersMissing: z.boolean().optional(),
};
export type TypeChange = z.infer<z.ZodObject<typeof typeChange>>;

export const revisionMethods = {
  /** Where some cells have no reading as that type, or two, it says which field settles that. */
  'datasets.setType': takes(typeChange).gives<Revised | { obstacle: Obstacle }>(),
  /** As `--missing` does. */
  'datasets.setMissing': takes({ id, text: z.string().min(1) }).gives<Revised>(),
  /** Deletes it, unless a run or another dataset came from it. */
  'datasets.discard': takes({ id }).gives<null>(),
};

export const datasetMethods = {
  ...revisionMethods,
  /** Most recently opened first. */
  'datasets.list': takes({}).gives<Dataset[]>(),
  'datasets.get': takes({ id }).gives<Dataset>(),
  'datasets.preview': takes({ file: fileHandle, settings: importSettings }).gives<Preview>(),
  /** Shows as a job of kind `load` while it works. */
  'datasets.open': takes({ file: fileHandle, settings: importSettings }).gives<Opened>(),
  /** Moves it to the top of the list. */
  'datasets.touch': takes({ id }).gives<Dataset>(),
  'datasets.setRoles': takes({ id, roles: columnRoles }).gives<Dataset>(),
  /** Why the samples seem to be the columns, or null if they do not. */
  'datasets.samplesAreColumns': takes({ id }).gives<string | null>(),
  /** The columns that the roles leave out become no rows, but notes on the new columns. */
  'datasets.transpose': takes({ id }).gives<Dataset>(),
  /** Stores a PCA run's scores as a dataset. */
  'datasets.fromScores': takes({ runId: id }).gives<Dataset>(),
  /** All the rows, or those listed. The command line of a run on a sample or on scores reads this ARFF file. */
  'datasets.export': takes({
    id,
    format: z.enum(['arff', 'csv']),
    rows: z.instanceof(Int32Array).optional(),
  }).gives<Download>(),
  /** The runs that would go with it. */
  'datasets.dependants': takes({ id }).gives<{ count: number; titles: string[] }>(),
  'datasets.delete': takes({ id }).gives<null>(),
  'samples.list': takes({}).gives<Sample[]>(),
  'samples.open': takes({ name: z.string() }).gives<Dataset>(),
};
