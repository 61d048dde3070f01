/**
 * How far apart clusters lie, whatever their shape. Each row is linked to its nearest neighbours, and the links that
 * leave a cluster are set against those that cross its own middle. Within one cloud a boundary cuts as many links as
 * any other line does. It is Chameleon's relative interconnectivity (Karypis, Han and Kumar, 1999), for whole clusters.
 */
import { median } from '../data/order.ts';
import { sum } from '../data/sum.ts';
import type { Matrix } from '../data/table.ts';
import type { Neighbours } from '../neighbours/kd-tree.ts';
import { groupRows } from './groups.ts';
import { middleCuts, type Links } from './middle-cut.ts';

/** As in UMAP and Scanpy. */
const MOST_NEIGHBOURS = 15;
/** Identical rows would be infinitely dense. No neighbourhood counts as smaller than this share of the usual one. */
const LEAST_REACH = 0.05;
/** A narrow neighbourhood sees the gap between two thin curves, but also finds about this much in chance holes. */
const NARROW_LUCK = 0.25;
/**
 * The best line through a single cloud of dimension d scores about `along` / d + `base`. Along a curve, chance leaves
 * real holes. In many dimensions, a piece of a cloud has more border than middle.
 */
const CLOUD_LINE = { along: 0.9, base: -0.5 };

/** The square root leaves room for as many clusters as each has rows. */
export function neighbourCount(rowCount: number): number {
  return Math.min(MOST_NEIGHBOURS, Math.floor(Math.sqrt(rowCount)));
}

const narrowCount = (usual: number) => Math.min(usual, Math.max(3, Math.round(usual / 3)));

export interface Separation {
  /** From −1 to 1: 1 where no link leaves any cluster, and 0 for a line through a single cloud. */
  readonly separation: number;
  /** The entropy of the clusters' shares, by whose terms they are weighed. */
  readonly information: number;
  /** By cluster: its own separation. */
  readonly own: Float64Array;
  readonly sizes: readonly number[];
  /** Clusters × clusters: the links between two, over those through the middle of the first. */
  readonly leaks: Float64Array;
}

/** A link weighs less the sparser the rows are at its sparser end, so that noise and thin bridges join little. */
function weigh({ count, rows, distances }: Neighbours): Float64Array {
  const squares = new Float64Array(rows.length / count);
  for (let link = 0; link < rows.length; link++) squares[Math.floor(link / count)] += distances[link] ** 2;
  const positive = squares.filter((square) => square > 0);
  const typical = positive.length > 0 ? median(positive) : 1;
  const densities = squares.map((square) => 1 / Math.max(LEAST_REACH ** 2, square / typical));
  return distances.map((_, link) => Math.min(densities[Math.floor(link / count)], densities[rows[link]]));
}

/** By row: 1 / the dimension around it, from how fast its neighbours recede (Levina and Bickel, 2004). */
function thinnessOf({ count, rows, distances }: Neighbours): Float64Array {
  const half = Math.ceil(count / 2);
  let alongLine = 0;
  for (let rank = half; rank < count; rank++) alongLine += 1 / rank;
  // One wide gap must not outweigh many rows.
  return new Float64Array(rows.length / count).map(
    (_, row) =>
      Math.min(1.5, Math.log(distances[(row + 1) * count - 1] / distances[row * count + half - 1]) / alongLine) || 0,
  );
}

/** Judges any number of ways to divide the same rows, of which there are at least two. */
export class Judge {
  private readonly links: Links;
  private readonly thinness: Float64Array;
  /** Many partitions share clusters. One is known by its size, and the sums of its row numbers and of their cubes. */
  private readonly middles = new Map<string, { cuts: number[]; doubt: number; line: number }>();

  constructor(points: Matrix, neighbours: Neighbours) {
    const { count, rows: targets } = neighbours;
    this.links = { points, count, targets, widths: [narrowCount(count), count], weights: weigh(neighbours) };
    this.thinness = thinnessOf(neighbours);
  }

  /** `doubt` is one more link each way, which keeps a verdict from resting on a link or two. */
  private middleOf(rows: Int32Array) {
    const { count, weights } = this.links;
    let [total, cubes, nearest, thinness] = [0, 0, 0, 0];
    for (const row of rows) {
      total += row;
      cubes += row * row * row;
      nearest += weights[row * count];
      thinness += this.thinness[row];
    }
    const key = [rows.length, total, cubes].join();
    const middle = this.middles.get(key) ?? {
      cuts: middleCuts(this.links, rows),
      doubt: (2 * nearest) / rows.length,
      line: CLOUD_LINE.base + CLOUD_LINE.along * Math.min(1, thinness / rows.length),
    };
    this.middles.set(key, middle);
    return middle;
  }

  /** Adds the links of one width, beyond the last, to the clusters × clusters of `between`. */
  private addBoundaries(labels: Int32Array, band: number, between: Float64Array): void {
    const { count, targets, weights, widths } = this.links;
    const [k, first, end] = [Math.sqrt(between.length), widths[band - 1] ?? 0, widths[band]];
    for (let row = 0; row < labels.length; row++) {
      for (let link = row * count + first; link < row * count + end; link++) {
        const other = labels[targets[link]];
        if (other === labels[row]) continue;
        between[labels[row] * k + other] += weights[link];
        between[other * k + labels[row]] += weights[link];
      }
    }
  }

  /** `labels` run from 0, with none skipped. */
  judge(labels: Int32Array): Separation {
    const groups = groupRows(labels);
    const k = groups.length;
    const middles = groups.map((rows) => this.middleOf(rows));
    const between = new Float64Array(k * k);
    const [narrow, own] = [NARROW_LUCK, 0].map((luck, band) => {
      this.addBoundaries(labels, band, between);
      return Float64Array.from(middles, ({ cuts, doubt, line }, cluster) => {
        // One boundary counts in full. Several count for less than their sum, or a cluster among many could never pass.
        const leaving = Math.sqrt(sum(between.subarray(cluster * k, (cluster + 1) * k).map((weight) => weight ** 2)));
        return ((cuts[band] - leaving) / (cuts[band] + leaving + doubt) - luck - line) / (1 - line);
      });
    });
    const leaks = between.map((weight, at) => {
      const { cuts, doubt } = middles[Math.floor(at / k)];
      return weight / (cuts[1] + doubt);
    });
    const sizes = groups.map(({ length }) => length);
    const terms = Float64Array.from(sizes, (size) => (size / labels.length) * Math.log(labels.length / size));
    const information = sum(terms);
    const overall = (values: Float64Array) => sum(terms.map((term, at) => term * values[at])) / information || 0;
    return { separation: Math.max(-1, overall(own), overall(narrow)), information, own, sizes, leaks };
  }
}
