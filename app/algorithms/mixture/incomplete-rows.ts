/**
 * The E step for rows that lack a number. Such a row is scored on the cells that it has, and each component fills
 * the rest with their expected values and covariance given those (Ghahramani and Jordan, 1994). Filling them with the
 * column's mean would draw a false cluster there.
 */
import { rowRange } from '../../data/sampling.ts';
import type { Table } from '../../data/table.ts';
import { invertSymmetric } from './cholesky.ts';
import { covarianceSize, hasMatrices, part, sumsPerComponent, type Components } from './components.ts';
import type { Layout } from './layout.ts';

const LOG_TWO_PI = Math.log(2 * Math.PI);
const NEGLIGIBLE = 1e-6;

/** One component, seen through one pattern of missing cells. */
interface Marginal {
  readonly full: boolean;
  readonly mean: Float64Array;
  /** The inverse of the whole covariance. */
  readonly precision: Float64Array;
  /** The covariance of the missing cells, given the others. */
  readonly uncertainty: Float64Array;
  /** ln(prior × the highest density of the known cells). */
  readonly peak: number;
  /** Work space: the row less the mean, with its gaps filled. */
  readonly deviation: Float64Array;
}

function invert(covariance: Float64Array, size: number, full: boolean) {
  if (full) return invertSymmetric(covariance, size);
  const logDeterminant = covariance.reduce((sum, variance) => sum + Math.log(variance), 0);
  return { inverse: covariance.map((variance) => 1 / variance), logDeterminant };
}

/** Inverts each covariance once, and returns the way to each pattern's marginals. */
function marginalsOf({ family, priors, means, covariances }: Components, d: number) {
  const full = hasMatrices(family);
  const wholes = Array.from(priors, (prior, component) => ({
    ...invert(part(covariances, component, covarianceSize(family, d)), d, full),
    logPrior: Math.log(prior),
    mean: part(means, component, d),
    deviation: new Float64Array(d),
  }));
  return (gaps: readonly number[]): Marginal[] => {
    const entries = full ? gaps.flatMap((row) => gaps.map((column) => row * d + column)) : gaps;
    const block = new Float64Array(entries.length);
    return wholes.map(({ inverse: precision, logDeterminant, logPrior, mean, deviation }) => {
      for (let at = 0; at < entries.length; at++) block[at] = precision[entries[at]];
      const inner = invert(block, gaps.length, full);
      const peak = logPrior - ((d - gaps.length) * LOG_TWO_PI + logDeterminant + inner.logDeterminant) / 2;
      return { full, mean, precision, uncertainty: inner.inverse, peak, deviation };
    });
  };
}

/** Fills the marginal's `deviation`, and returns ln(prior × density) of the known cells. */
function complete(marginal: Marginal, cells: Float64Array, gaps: readonly number[], pulls: Float64Array): number {
  const { full, mean, precision, uncertainty, peak, deviation } = marginal;
  const d = cells.length;
  for (let column = 0; column < d; column++) deviation[column] = cells[column] - mean[column] || 0;
  let squares = 0;
  for (let row = 0; row < d; row++) {
    let pull = full ? 0 : precision[row] * deviation[row];
    for (let column = 0; full && column < d; column++) pull += precision[row * d + column] * deviation[column];
    squares += (pulls[row] = pull) * deviation[row];
  }
  for (let row = 0; full && row < gaps.length; row++) {
    for (let column = 0; column < gaps.length; column++) {
      deviation[gaps[row]] -= uncertainty[row * gaps.length + column] * pulls[gaps[column]];
    }
    squares += pulls[gaps[row]] * deviation[gaps[row]];
  }
  return peak - squares / 2;
}

function addMoments(marginal: Marginal, gaps: readonly number[], weight: number, sums: Float64Array): void {
  const { full, deviation, uncertainty } = marginal;
  const d = deviation.length;
  sums[0] += weight;
  for (let row = 0; row < d; row++) {
    const weighted = weight * deviation[row];
    const line = 1 + d + (full ? row * d : 0);
    sums[1 + row] += weighted;
    for (let column = full ? 0 : row; column <= row; column++) sums[line + column] += weighted * deviation[column];
  }
  for (let row = 0; row < gaps.length; row++) {
    const line = 1 + d + (full ? gaps[row] * d : 0);
    for (let column = full ? 0 : row; column <= row; column++) {
      sums[line + gaps[column]] += weight * uncertainty[(full ? row * gaps.length : 0) + column];
    }
  }
}

interface RowView {
  readonly marginals: readonly Marginal[];
  /** The numeric columns that the row lacks, and the labels that it has. */
  readonly gaps: readonly number[];
  readonly codes: readonly number[];
}
type Visitor = (row: number, scores: Float64Array, view: RowView) => void;

export class IncompleteRows {
  /** Rows that lack the same cells are together. */
  readonly rows: Int32Array;
  private readonly table: Table;
  private readonly layout: Layout;
  private readonly columns: readonly Float64Array[];

  constructor(table: Table, layout: Layout, gapped: (column: number) => boolean) {
    this.table = table;
    this.layout = layout;
    this.columns = layout.numeric.map((index) => table.columns[index].values);
    const holed = this.columns.filter((values, place) => gapped(layout.numeric[place]) && values.includes(NaN));
    this.rows = rowRange(holed.length > 0 ? table.rowCount : 0)
      .filter((row) => holed.some((values) => Number.isNaN(values[row])))
      .sort((first, second) => this.comparePatterns(first, second));
  }

  /** Adds these rows to the sums of an E step, and returns their log-likelihood. */
  addSums(components: Components, sums: Float64Array): number {
    const stride = sumsPerComponent(components.family, this.layout);
    let logLikelihood = 0;
    this.visit(components, (row, scores, { marginals, gaps, codes }) => {
      const weight = this.table.weights?.[row] ?? 1;
      const top = Math.max(...scores);
      const logDensity = top + Math.log(scores.reduce((sum, score) => sum + Math.exp(score - top), 0));
      logLikelihood += weight * logDensity;
      marginals.forEach((marginal, component) => {
        const responsibility = Math.exp(scores[component] - logDensity);
        if (responsibility <= NEGLIGIBLE) return;
        const own = part(sums, component, stride);
        addMoments(marginal, gaps, weight * responsibility, own);
        for (const code of codes) own[stride - this.layout.labelCount + code] += weight * responsibility;
      });
    });
    return logLikelihood;
  }

  writeScores(components: Components, output: Float64Array): void {
    this.visit(components, (row, scores) => output.set(scores, row * scores.length));
  }

  private comparePatterns(first: number, second: number): number {
    const differing = this.columns.find((values) => Number.isNaN(values[first]) !== Number.isNaN(values[second]));
    if (!differing) return 0;
    return Number.isNaN(differing[first]) ? -1 : 1;
  }

  private codes(row: number): number[] {
    const { nominal, labelStarts } = this.layout;
    const codes = nominal.map((index, place) => labelStarts[place] + this.table.columns[index].values[row]);
    return codes.filter((code) => !Number.isNaN(code));
  }

  private visit(components: Components, visitor: Visitor): void {
    const { rows, columns, layout } = this;
    if (rows.length === 0) return;
    const marginalsFor = marginalsOf(components, columns.length);
    const [cells, pulls] = [new Float64Array(columns.length), new Float64Array(columns.length)];
    const scores = new Float64Array(components.priors.length);
    const logShares = components.shares.map(Math.log);
    let gaps: number[] = [];
    let marginals: Marginal[] = [];
    rows.forEach((row, index) => {
      for (let place = 0; place < cells.length; place++) cells[place] = columns[place][row] - layout.offsets[place];
      if (index === 0 || this.comparePatterns(row, rows[index - 1]) !== 0) {
        gaps = [...cells.keys()].filter((place) => Number.isNaN(cells[place]));
        marginals = marginalsFor(gaps);
      }
      const codes = this.codes(row);
      marginals.forEach((marginal, component) => {
        scores[component] = complete(marginal, cells, gaps, pulls);
        for (const code of codes) scores[component] += logShares[component * layout.labelCount + code];
      });
      visitor(row, scores, { marginals, gaps, codes });
    });
  }
}
