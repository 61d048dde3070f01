/** What the views of a result draw. All of it is plain data, small enough to send to the window. */
import { z } from 'zod';

/** `index` counts columns, components or a map's two axes from 0. It is 0 for the row number. */
export const axis = z.strictObject({
  kind: z.enum(['column', 'component', 'map', 'row']),
  index: z.int().nonnegative(),
});
export type Axis = z.infer<typeof axis>;

/** The axes that another run on the same rows was shown on, and whether the user chose them. */
export const earlierAxes = z.strictObject({ axes: z.array(axis).length(2), chosen: z.boolean() });
export type EarlierAxes = z.infer<typeof earlierAxes>;

export const range = z.tuple([z.number(), z.number()]);
export type Range = z.infer<typeof range>;

export interface PlacedAxis {
  readonly axis: Axis;
  readonly title: string;
  readonly type: 'numeric' | 'date' | 'nominal';
  /** On a nominal axis, the rows with label i are spread around i. */
  readonly labels: readonly string[];
  readonly values: Float64Array;
}

/** A class for each point, from 0, or −1 where it is missing. A numeric class is cut into `ordered` bands. */
export interface PointClasses {
  readonly name: string;
  readonly labels: readonly string[];
  readonly ordered: boolean;
  readonly values: Int32Array;
}

/** What a run's points can take their colours, shapes and labels from. The numbers index `names`. */
export interface PlotColumns {
  readonly names: readonly string[];
  /** The column that names the rows. */
  readonly naming: number | null;
  /** The class, then the columns that describe the rows with a few labels, fewest first. */
  readonly groupings: readonly number[];
}

export interface Centre {
  readonly cluster: number;
  readonly x: number;
  readonly y: number;
}

/** One standard deviation of a Gaussian. `angle` is that of the major axis, in radians from the x axis. */
export interface Ellipse extends Centre {
  readonly major: number;
  readonly minor: number;
  readonly angle: number;
}

/** A column's loadings on two components, each times the component's standard deviation. */
export interface Arrow {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

/** Each array has an entry for each point. */
export interface Scatter {
  readonly axes: readonly PlacedAxis[];
  readonly rows: Int32Array;
  /** The rows that have a place on these axes. Where there are more than points, the points are a sample. */
  readonly placedCount: number;
  readonly rowCount: number;
  readonly clusters: Int32Array | null;
  readonly classes: PointClasses | null;
  readonly confidence: Float64Array | null;
  readonly outliers: Uint8Array | null;
  readonly centres: readonly Centre[];
  readonly ellipses: readonly Ellipse[];
  readonly arrows: readonly Arrow[];
}

export interface RunScatter extends Scatter {
  /** How many principal components can be chosen as axes. */
  readonly componentCount: number;
  /** Set where no axes were asked for, and those that were taken show too little. */
  readonly needsMap: boolean;
}

export type { Trait } from '../explanation/types.ts';

export interface SilhouetteBand {
  readonly cluster: number;
  readonly count: number;
  readonly mean: number;
  /** Falling, and evenly thinned where there are many. */
  readonly values: readonly number[];
}

/** A heat map's numbers: values[row][column]. The names shown are the first of `rowCount` and `columnCount`. */
export interface Grid {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly rowCount: number;
  readonly columnCount: number;
  readonly values: readonly (readonly number[])[];
}
