/** The contract that every algorithm in the registry meets. */
import type { ZodType } from 'zod';
import type { Feature } from '../data/features.ts';
import type { ColumnType, Matrix, Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Recipe } from '../preparation/recipe.ts';
import type { Progress } from '../progress.ts';
import type { OptionDeclarations, OptionProblems, OptionValues } from './options.ts';
import type { ClusterSummary, CoordinatesSummary, ProjectionSummary } from './summary.ts';

export interface Paper {
  readonly citation: string;
  readonly bibtex: string;
}

/** The part of an algorithm that is plain data, and so can be sent to the window. */
export interface Declaration {
  /** The command, and the `algorithm` of its models. */
  readonly name: string;
  readonly kind: 'clusterer' | 'projection';
  readonly title: string;
  /** One line on when to use it. */
  readonly purpose: string;
  readonly wekaClasses: readonly string[];
  readonly paper: Paper;
  readonly columnTypes: readonly ColumnType[];
  /** Whether its models give a log density, which cross-validation needs. */
  readonly density: boolean;
  /** Whether a run that names no recipe takes the suggested one. */
  readonly prepares?: boolean;
  readonly options: OptionDeclarations;
}

export interface FitContext {
  readonly engine: Engine;
  /** Call it freely: the host limits the rate. */
  readonly progress: (progress: Progress) => void;
  /** A line of verbose or debug output. The lines lead the report. */
  readonly trace: (line: string) => void;
  /** The tables of the input-file options that were given, by long name. */
  readonly inputs: Readonly<Partial<Record<string, Table>>>;
}

/** Plain, immutable data: JSON values, Float64Arrays and Int32Arrays. Only a Float64Array may hold NaN or infinity. */
export interface Model {
  readonly algorithm: string;
  readonly options: OptionValues;
  /** The columns that the algorithm saw: those that the recipe made, or else the table's own. */
  readonly features: readonly Feature[];
  /** The analysis adds it. No algorithm reads it. */
  readonly recipe?: Recipe;
}

/** One of several ways to divide the same rows. */
export interface Level {
  readonly clusterCount: number;
  readonly assignments: Int32Array;
}

export interface Clustering {
  /** From 0, or −1 for noise. */
  readonly assignments: Int32Array;
  /** How firmly each row belongs to its cluster, from 0 to 1. */
  readonly confidence?: Float64Array;
  /** Density models only. */
  readonly logDensity?: Float64Array;
  /** 1 for a row that has a cluster, but lies far from it. */
  readonly outliers?: Uint8Array;
  /** From coarse to fine. `assignments` is one of them. */
  readonly levels?: readonly Level[];
}

/** The size of the table to be fitted. `width` counts a nominal column once for each label. */
export interface Shape {
  readonly rows: number;
  readonly columns: number;
  readonly width: number;
}

/**
 * `fit` gets the feature columns alone, with at least one row and one column, and resolved options. The other
 * methods that take a table get it aligned to `model.features`: the same columns and labels, in the same order.
 * Nothing that is returned lies in the engine's memory.
 */
interface Common<Options extends OptionValues, Fitted extends Model> extends Declaration {
  check?(options: Options): OptionProblems;
  /** The options under which it takes the columns' scale as it is. They are used after a recipe that sets the scale. */
  unscaled?(options: Options): Options;
  /** The warning for rows whose weights differ, where it follows Weka in passing over them. */
  ignoresWeights?(options: Options): string | undefined;
  /** Brings a model that an earlier version stored up to date, with the same answers. Others pass unchanged. */
  upgrade?(model: Model): Model;
  /** The peak memory of a fit in bytes, beyond the table itself. */
  estimateBytes(shape: Shape, options: Options): number;
  /** A sentence on other options that need much less memory than these, where there are such. */
  lighter?(options: Options): string | undefined;
  /** Accepts exactly the models that the other methods can work with, array lengths included. */
  readonly modelSchema: ZodType;
  report(model: Fitted): string;
  /** The tables for the output-file options, by long name. */
  outputs?(model: Fitted): Readonly<Record<string, Table>>;
}

export interface Clusterer<Options extends OptionValues = OptionValues, Fitted extends Model = Model> extends Common<
  Options,
  Fitted
> {
  readonly kind: 'clusterer';
  /** `training` is given where the fit labels its own rows. Without it, `apply` labels them. */
  fit(table: Table, options: Options, context: FitContext): { model: Fitted; training?: Clustering };
  apply(model: Fitted, table: Table, engine: Engine): Clustering;
  /** The same fit with another of the counts in `summary.levels`, at next to no cost. */
  recut?(model: Fitted, clusterCount: number): { model: Fitted; training?: Clustering };
  /** Density models only: rows × clusters of ln(prior × density), from which membership probabilities follow. */
  logJointDensities?(model: Fitted, table: Table, engine: Engine): Matrix;
  summarise(model: Fitted): ClusterSummary;
}

export interface Projection<
  Options extends OptionValues = OptionValues,
  Fitted extends Model = Model,
  Summary extends CoordinatesSummary = ProjectionSummary,
> extends Common<Options, Fitted> {
  readonly kind: 'projection';
  /** `coordinates` are given where the fit places its own rows. Without them, `scores` places them. */
  fit(table: Table, options: Options, context: FitContext): { model: Fitted; coordinates?: Matrix };
  /** Rows × the first `count` kept components (all of them by default). */
  scores(model: Fitted, table: Table, engine: Engine, count?: number): Matrix;
  /** The table that the options ask for: named scores, or the rows mapped back. Row weights are kept. */
  apply(model: Fitted, table: Table, engine: Engine): Table;
  summarise(model: Fitted): Summary;
}

/** With loadings, as PCA has, or without, as a map is. */
export type AnyProjection = Projection<OptionValues, Model, CoordinatesSummary>;
export type Algorithm = Clusterer | AnyProjection;

/** A context for a fit whose progress nobody watches. */
export function quietContext(engine: Engine, inputs: FitContext['inputs'] = {}): FitContext {
  return { engine, inputs, progress: () => undefined, trace: () => undefined };
}
