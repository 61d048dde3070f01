/** Opening, listing and deleting datasets. */
import { z } from 'zod';
import { columnRoles, type ColumnRoles } from '../analysis/types.ts';
import { importSettings, type Preview, type ReadFailure } from '../formats/types.ts';
import { fileHandle, id, takes, type Download } from './method.ts';

export type DatasetOrigin =
  | { readonly kind: 'file'; readonly fileName: string }
  | { readonly kind: 'sample'; readonly sample: string }
  | { readonly kind: 'transposed'; readonly datasetId: number }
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

export const datasetMethods = {
  /** Most recently opened first. */
  'datasets.list': takes({}).gives<Dataset[]>(),
  'datasets.get': takes({ id }).gives<Dataset>(),
  'datasets.preview': takes({ file: fileHandle, settings: importSettings }).gives<Preview>(),
  /** Shows as a job of kind `load` while it works. */
  'datasets.open': takes({ file: fileHandle, settings: importSettings }).gives<Opened>(),
  /** Moves it to the top of the list. */
  'datasets.touch': takes({ id }).gives<Dataset>(),
  'datasets.setRoles': takes({ id, roles: columnRoles }).gives<Dataset>(),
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
