/** Pukeko's algorithms as a library. Every call is synchronous, and none needs SQLite. */
import type { autoOptions } from '../../app/algorithms/auto/options.ts';
import type { emOptions } from '../../app/algorithms/em/model.ts';
import type { hdbscanOptions } from '../../app/algorithms/hdbscan/options.ts';
import type { hierarchicalOptions } from '../../app/algorithms/hierarchical/model.ts';
import type { kmeansOptions } from '../../app/algorithms/kmeans/model.ts';
import type { leidenOptions } from '../../app/algorithms/leiden/model.ts';
import type { mixtureOptions } from '../../app/algorithms/mixture/options.ts';
import type { pcaOptions } from '../../app/algorithms/pca/model.ts';
import type { umapOptions } from '../../app/algorithms/umap/model.ts';
import type { xmeansOptions } from '../../app/algorithms/xmeans/model.ts';
import { decodeModel } from '../../app/analysis/model-file.ts';
import type { Table } from '../../app/data/table.ts';
import { transposeTable } from '../../app/formats/transpose.ts';
import { readModelFile } from '../files/models.ts';
import { readTableFile, writeTableFile } from '../files/tables.ts';
import { withEngine } from './engine.ts';
import { fit } from './fit.ts';
import { openModel } from './models.ts';
import { asTable } from './tables.ts';
import type {
  ClusterModel,
  Data,
  DensityModel,
  FitOptions,
  Fitted,
  FittedProjection,
  ProjectionModel,
  ReadOptions,
} from './types.ts';

export type { Column, Table } from '../../app/data/table.ts';
export { PukekoError, UsageError } from '../../app/errors.ts';
export { adjustedRand, normalisedMutualInformation } from '../../app/evaluation/agreement.ts';
export { samplesAreColumns } from '../../app/formats/orientation.ts';
export { setThreads } from './engine.ts';
export { join, type JoinOptions } from './join.ts';
export { tableFromColumns, tableFromRows, tableToRecords, type TableOptions } from './tables.ts';
export type * from './types.ts';

/** Reads ARFF, CSV or Excel. What `options` leaves out is detected. */
export function readTable(path: string, options: ReadOptions = {}): Table & { readonly warnings: readonly string[] } {
  const { table, warnings } = withEngine((engine) => readTableFile(path, options, { engine }));
  return { ...table, warnings };
}

/** The path ends in `.arff`, `.csv` or `.xlsx`. With `asRead`, CSV has the separator and decimal mark that it came with. */
export function writeTable(path: string, data: Data, options: { readonly asRead?: boolean } = {}): void {
  const table = asTable(data);
  writeTableFile(path, table, undefined, options.asRead ? table.dialect : undefined);
}

/** Swaps rows and columns. A text column names the new columns, and those in `ignore` become notes on them. */
export function transpose(
  data: Data,
  options: { readonly ignore?: readonly string[] } = {},
): Table & { readonly warnings: readonly string[] } {
  const { table, warnings } = transposeTable(asTable(data), options.ignore);
  return { ...table, warnings };
}

/** Chooses the method and the number of clusters. `details.explanation` says why. */
export function auto(data: Data, options: FitOptions<typeof autoOptions> = {}): Fitted<ClusterModel> {
  return fit('auto', data, options) as Fitted<ClusterModel>;
}

/** Weka's SimpleKMeans. */
export function kmeans(data: Data, options: FitOptions<typeof kmeansOptions> = {}): Fitted<ClusterModel> {
  return fit('kmeans', data, options) as Fitted<ClusterModel>;
}

/** Weka's XMeans: k-means that splits clusters while that raises a score. */
export function xmeans(data: Data, options: FitOptions<typeof xmeansOptions> = {}): Fitted<ClusterModel> {
  return fit('xmeans', data, options) as Fitted<ClusterModel>;
}

/** Weka's EM: a mixture with independent columns. */
export function em(data: Data, options: FitOptions<typeof emOptions> = {}): Fitted<DensityModel> {
  return fit('em', data, options) as Fitted<DensityModel>;
}

/** A Gaussian mixture whose clusters may tilt. */
export function mixture(data: Data, options: FitOptions<typeof mixtureOptions> = {}): Fitted<DensityModel> {
  return fit('mixture', data, options) as Fitted<DensityModel>;
}

/** Dense clusters of any shape, with noise. */
export function hdbscan(data: Data, options: FitOptions<typeof hdbscanOptions> = {}): Fitted<ClusterModel> {
  return fit('hdbscan', data, options) as Fitted<ClusterModel>;
}

/** A merge tree, cut into clusters. `details.merges` holds the tree. */
export function hierarchical(data: Data, options: FitOptions<typeof hierarchicalOptions> = {}): Fitted<ClusterModel> {
  return fit('hierarchical', data, options) as Fitted<ClusterModel>;
}

/** Weka's PrincipalComponents. */
export function pca(data: Data, options: FitOptions<typeof pcaOptions> = {}): FittedProjection {
  return fit('pca', data, options) as FittedProjection;
}

/** Communities in the graph of each row's nearest neighbours. */
export function leiden(data: Data, options: FitOptions<typeof leidenOptions> = {}): Fitted<ClusterModel> {
  return fit('leiden', data, options) as Fitted<ClusterModel>;
}

/** A map in two dimensions. `scores` gives each row's place. It has no eigenvalues, inputs or loadings. */
export function umap(data: Data, options: FitOptions<typeof umapOptions> = {}): FittedProjection {
  return fit('umap', data, options) as FittedProjection;
}

/** Opens a file that `save`, `pukeko -d` or the workbench wrote. Its `kind` says which model it is. */
export function loadModel(path: string): ClusterModel | ProjectionModel {
  return openModel(readModelFile(path));
}

/** Opens the text that `serialise` gave. */
export function parseModel(text: string): ClusterModel | ProjectionModel {
  return openModel(decodeModel(text, 'The text'));
}
