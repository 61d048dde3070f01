/** The library's public types. */
import type { Clustering } from '../../app/algorithms/algorithm.ts';
import type { OptionDeclarations, OptionValues, ValuesOf } from '../../app/algorithms/options.ts';
import type { ClusterSummary } from '../../app/algorithms/summary.ts';
import type { Table } from '../../app/data/table.ts';
import type { Metrics } from '../../app/evaluation/types.ts';
import type { ClustersExplanation, ComponentsExplanation } from '../../app/explanation/types.ts';

export type { ClustersExplanation, ComponentsExplanation };

/** A column of numbers is numeric, one of dates holds dates, and any other is nominal. Null and NaN are missing. */
export type Cell = number | string | boolean | Date | null | undefined;

/** Records are matched to a model's columns by name, and arrays by position. */
export type Rows = readonly ArrayLike<Cell>[] | readonly object[];
export type Data = Table | Rows;

/** The import flags of the command line. It is spelled out so that these types need no validation library. */
export interface ReadOptions {
  readonly format?: 'arff' | 'csv' | 'xlsx';
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: '.' | ',';
  /** The line that holds the names, from 1, or 0 for none. */
  readonly headerRow?: number;
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd';
  readonly sheet?: string;
  /** By column name. */
  readonly types?: Record<string, 'numeric' | 'nominal' | 'date' | 'string' | 'identifier' | 'description'>;
  /** What a line of the file is, by its number from 1. */
  readonly rows?: Record<string, 'data' | 'description' | 'skip'>;
  /** More spellings of a missing cell, such as `-99`. */
  readonly missing?: string[];
  readonly repairs?: ('skip-rows' | 'missing' | 'add-labels')[];
}

type CamelCase<Name> = Name extends `${infer Head}-${infer Tail}` ? `${Head}${Capitalize<CamelCase<Tail>>}` : Name;

export interface CommonOptions {
  /** The name of the class column: left out of the fit, and used to judge it. */
  readonly class?: string;
  /** The names of other columns to leave out. */
  readonly ignore?: readonly string[];
  /** The names of the only columns to fit. */
  readonly only?: readonly string[];
  /** Conditions such as `age >= 18`. Only the rows for which all hold are fitted. */
  readonly where?: readonly string[];
  /** Conditions of which any leaves a row out. */
  readonly exclude?: readonly string[];
  /** The only rows to fit, and rows to leave out, by number from 1: `1-40,52`. */
  readonly onlyRows?: string;
  readonly excludeRows?: string;
  /** The steps of the recipe, as `--prepare` takes them. */
  readonly prepare?: readonly string[];
  readonly onProgress?: (progress: { readonly message: string; readonly fraction?: number }) => void;
}

/** An algorithm's long option names in camel case. An option that names an input file takes the table itself. */
export type FitOptions<Declarations extends OptionDeclarations> = CommonOptions & {
  readonly [
    Name in keyof Declarations as Declarations[Name]['type'] extends 'output-file' ? never : CamelCase<Name>
  ]?: Declarations[Name]['type'] extends 'input-file'
    ? Table
    : Declarations[Name] extends { numbers: true }
      ? string | number
      : ValuesOf<Declarations>[Name];
};

export type ExplainOptions = Pick<CommonOptions, 'where' | 'exclude' | 'onProgress'>;

interface CommonModel {
  readonly algorithm: string;
  /** Every option, by its long name on the command line. */
  readonly options: OptionValues;
  /** The columns that were fitted. New rows need all of them. */
  readonly columns: readonly string[];
  /** The steps that ran. New rows go through them too. */
  readonly recipe: readonly string[];
  /** The fit's own figures, such as `squaredError`. */
  readonly metrics: Metrics;
  readonly warnings: readonly string[];
  report(): string;
  /** Writes the file that `loadModel` and `pukeko -l` read. */
  save(path: string): void;
  /** The text of that file, for `parseModel`. */
  serialise(): string;
}

export interface Evaluation {
  /** Null is a figure that is undefined for these rows. */
  readonly metrics: Metrics;
  readonly sizes: readonly number[];
  readonly warnings: readonly string[];
  readonly report: string;
}

export interface ClusterModel extends CommonModel {
  readonly kind: 'clusterer';
  readonly clusterCount: number;
  /** Those given in the workbench or with `--arrange`, and otherwise "Cluster 0" and so on. */
  readonly clusterNames: readonly string[];
  /** For each cluster, a value for each of `columns`: a number (dates in milliseconds), a label, or null. */
  readonly centres: readonly (readonly (number | string | null)[])[];
  /** All else that is known of the clusters, such as their covariances and the search for their number. */
  readonly details: ClusterSummary;
  /** The cluster of each row. The warnings name labels that the model has not seen. */
  apply(data: Data): Clustering & { readonly warnings: readonly string[] };
  evaluate(data: Data, options?: Pick<CommonOptions, 'class'>): Evaluation;
  /** The rows with their results, as `--out` writes them. */
  transform(data: Data): Table;
  /** What marks each cluster among these rows, and whether refits on them find it again: the fields of `--explain`. */
  explain(data: Data, options?: ExplainOptions): ClustersExplanation;
  hasDensity(): this is DensityModel;
}

/** Where a method gives an array for each row, it has a value for each cluster. */
export interface DensityModel extends ClusterModel {
  readonly priors: readonly number[];
  /** The log density of each row under the whole mixture. */
  logDensity(data: Data): Float64Array;
  /** The log density of each row under each cluster alone. */
  clusterLogDensities(data: Data): number[][];
  /** The probability that each row belongs to each cluster. */
  probabilities(data: Data): number[][];
}

export interface ProjectionModel extends CommonModel {
  readonly kind: 'projection';
  readonly componentCount: number;
  readonly componentNames: readonly string[];
  /** Falling. */
  readonly eigenvalues: Float64Array;
  /** The columns after nominal ones are coded and constant ones dropped. */
  readonly inputs: readonly string[];
  /** For each kept component, a unit vector over `inputs`. */
  readonly loadings: readonly Float64Array[];
  /** For each row, its score on each kept component. */
  scores(data: Data): number[][];
  /** What each principal component is among these rows: the fields of `--explain`. */
  explain(data: Data, options?: ExplainOptions): ComponentsExplanation;
  /** The transformed rows, as `--out` writes them. */
  transform(data: Data): Table;
}

/** What a model can tell while it still has the rows that it was fitted to. */
export interface HandOver {
  /** A paragraph for a paper. `text` is the paragraph followed by its references. */
  methods(): { readonly paragraph: string; readonly references: readonly string[]; readonly text: string };
  /** Writes the rows with their results, as `--out` does: `.xlsx` is the whole workbook. */
  writeResults(path: string, options?: { readonly asRead?: boolean }): void;
}

export type FittedProjection = ProjectionModel & HandOver;

/**
 * A clusterer that has just been fitted also knows the cluster of each training row: from 0, −1 for noise, or −2
 * where `where` or `exclude` left it out.
 */
export type Fitted<Model extends ClusterModel> = Model &
  HandOver & {
    readonly assignments: Int32Array;
    /** From coarse to fine, where the algorithm offers several. */
    readonly levels?: Clustering['levels'];
    /** A new model with these changes, as `--arrange` takes them: `name=0:Regulars`, `merge=1,2`. This one stays as it is. */
    arrange(changes: readonly string[]): Fitted<ClusterModel>;
  };
