/** A table in the kernels' memory, ready for EM. It lasts as long as the arena scope in which it is made. */
import { sum } from '../../data/sum.ts';
import type { Matrix, Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { even } from '../../kernels/struct.ts';
import { choleskyFactor, invertLower } from './cholesky.ts';
import { covarianceSize, hasMatrices, part, sumsPerComponent, type Components, type Family } from './components.ts';
import { IncompleteRows } from './incomplete-rows.ts';
import type { Layout } from './layout.ts';

/** Fixed by app/kernels/assembly/lib/mixture-step.ts. */
const TILE = 128;
const MOST_STRIPES = 32;
const LEAST_STRIPE_ROWS = 4 * TILE;
/** Each stripe has sums of its own, so a large model gets fewer stripes. */
const MOST_SUMS = 2 ** 23;

export interface Expectation {
  readonly sums: Float64Array;
  /** Over all the rows, by weight. */
  readonly logLikelihood: number;
}

/** The arrays from `means` to `logShares` of the kernel's `Step`. */
function kernelParameters({ family, priors, means, covariances, shares }: Components, d: number): Float64Array[] {
  const full = hasMatrices(family);
  const size = covarianceSize(family, d);
  const whiteners = full
    ? new Float64Array(covariances.length)
    : covariances.map((variance) => 1 / Math.sqrt(variance));
  const whitenedMeans = new Float64Array(means.length);
  const peaks = priors.map((prior, component) => {
    const start = component * size;
    if (family === 'tied' && component > 0) whiteners.copyWithin(start, 0, size);
    else if (full) whiteners.set(invertLower(choleskyFactor(part(covariances, component, size), d), d), start);
    let peak = Math.log(prior) - (d / 2) * Math.log(2 * Math.PI);
    for (let row = 0; row < d; row++) {
      const line = start + (full ? row * d : 0);
      for (let column = full ? 0 : row; column <= row; column++) {
        whitenedMeans[component * d + row] += whiteners[line + column] * means[component * d + column];
      }
      peak += Math.log(whiteners[line + row]);
    }
    return peak;
  });
  return [means, whiteners, whitenedMeans, peaks, shares.map(Math.log)];
}

export class Observations {
  readonly layout: Layout;
  readonly rowCount: number;
  readonly totalWeight: number;
  private readonly engine: Engine;
  /** The kernel's `sources`, `offsets` and `codes`. */
  private readonly data: readonly (Float64Array | Int32Array)[];
  private readonly weights: Float64Array;
  /** The same, with 0 for the rows that lack a number. `incomplete` sums those. */
  private readonly completeWeights: Float64Array;
  private readonly incomplete: IncompleteRows;

  /** `gapped` says which columns of the table may have missing cells. */
  constructor(engine: Engine, table: Table, layout: Layout, gapped: (column: number) => boolean = () => true) {
    const { arena } = engine;
    const rows = table.rowCount;
    // The kernel reads cells in pairs, so it may read one past a column's last. `sources` itself lies after them all.
    const columns = layout.numeric.map((index) => table.columns[index].values);
    const sources = arena.copyIntegers(
      columns.map((cells) => (arena.holds(cells) ? cells : arena.copyFloats(cells)).byteOffset),
    );
    const codes = arena.integers(layout.nominal.length * rows);
    layout.nominal.forEach((index, place) => {
      table.columns[index].values.forEach((label, row) => {
        codes[place * rows + row] = Number.isNaN(label) ? -1 : layout.labelStarts[place] + label;
      });
    });
    this.engine = engine;
    this.layout = layout;
    this.rowCount = rows;
    this.data = [sources, arena.copyFloats(layout.offsets), codes];
    this.weights = table.weights ? arena.copyFloats(table.weights) : arena.floats(rows).fill(1);
    this.totalWeight = table.weights ? sum(table.weights) : rows;
    this.incomplete = new IncompleteRows(table, layout, gapped);
    this.completeWeights = this.incomplete.rows.length > 0 ? arena.copyFloats(this.weights) : this.weights;
    for (const row of this.incomplete.rows) this.completeWeights[row] = 0;
  }

  /** The sums, about 0, of k components whose rows are given. A missing number counts as its column's mean. */
  tally(assignments: Int32Array, k: number, family: Family): Float64Array {
    const { arena } = this.engine;
    return arena.scope(() => {
      const origins = arena.floats(k * this.layout.numeric.length);
      return this.step(family, k, [this.weights, arena.copyIntegers(assignments), origins, null, null, null, null])
        .sums;
    });
  }

  /** The E step: the sums of each component about its mean. */
  expect(components: Components): Expectation {
    const { sums, logLikelihood } = this.engine.arena.scope(() =>
      this.step(components.family, components.priors.length, this.parameters(components)),
    );
    return { sums, logLikelihood: logLikelihood + this.incomplete.addSums(components, sums) };
  }

  /** Rows × components of ln(prior × density). */
  scores(components: Components): Matrix {
    const { engine, rowCount } = this;
    const k = components.priors.length;
    const values = engine.arena.scope(() => {
      const { header, stripeCount } = this.plan(components.family, k, this.parameters(components));
      const output = engine.arena.floats(rowCount * k);
      engine.blocks('mixtureScores', stripeCount, header, output);
      return output.slice();
    });
    this.incomplete.writeScores(components, values);
    return { rows: rowCount, columns: k, values };
  }

  private parameters(components: Components): (Float64Array | null)[] {
    const arrays = kernelParameters(components, this.layout.numeric.length);
    return [this.completeWeights, null, ...arrays.map((array) => this.engine.arena.copyFloats(array))];
  }

  /** Lays out the kernel's `Step`. `arrays` are its fields from `weights` to `logShares`. */
  private plan(family: Family, k: number, arrays: readonly (Float64Array | Int32Array | null)[]) {
    const { arena } = this.engine;
    const { numeric, nominal, labelCount } = this.layout;
    const stride = even(k * sumsPerComponent(family, this.layout) + 1);
    const stripes = Math.max(1, Math.min(MOST_STRIPES, Math.floor(MOST_SUMS / (stride + 2 * TILE * numeric.length))));
    const stripeRows = Math.max(LEAST_STRIPE_ROWS, TILE * Math.ceil(this.rowCount / stripes / TILE));
    const stripeCount = Math.ceil(this.rowCount / stripeRows);
    const sums = arena.floats(stripeCount * stride);
    const scratch = arena.floats(stripeCount * (2 * numeric.length + k + 4) * TILE);
    const header = arena.copyIntegers([
      ...[this.rowCount, stripeRows, numeric.length, nominal.length, labelCount, k, Number(hasMatrices(family))],
      ...[...this.data, ...arrays, sums, scratch].map((array) => array?.byteOffset ?? 0),
    ]);
    return { header, stripeCount, stride, sums };
  }

  private step(family: Family, k: number, arrays: readonly (Float64Array | Int32Array | null)[]): Expectation {
    const { header, stripeCount, stride, sums } = this.plan(family, k, arrays);
    this.engine.blocks('mixtureStep', stripeCount, header);
    this.engine.call('addBlocks', sums, stripeCount, stride, sums);
    const count = k * sumsPerComponent(family, this.layout);
    return { sums: sums.slice(0, count), logLikelihood: sums[count] };
  }
}
