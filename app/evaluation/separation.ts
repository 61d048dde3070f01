/**
 * How far apart clusters lie, whatever their shape. Each row is linked to its nearest neighbours, and the links that
 * leave a cluster are set against those that cross its own middle. Within one cloud a boundary cuts as many links as
 * any other line does. It is Chameleon's relative interconnectivity (Karypis, Han and Kumar, 1999), for whole clusters.
 */
import { median } from '../data/order.ts';
import { sum } from '../data/sum.ts';
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { nearestOf, neighbourGraph } from '../neighbours/graph.ts';
import type { Neighbours } from '../neighbours/kd-tree.ts';
import { groupRows } from './groups.ts';
import { middleCut, type Links } from './middle-cut.ts';
import { bordersOf, countedShare } from './seams.ts';

/** From this separation on, a boundary cuts only a small part of the links that a cluster's middle does. */
export const APART = 0.75;
/** As in UMAP and Scanpy. */
const MOST_NEIGHBOURS = 15;
/** Identical rows would be infinitely dense. No neighbourhood counts as smaller than this share of the usual one. */
const LEAST_REACH = 0.05;
/**
 * The best line through a single cloud of dimension d scores about `along` / d + `base`. Along a curve, chance leaves
 * real holes. In many dimensions, a piece of a cloud has more border than middle.
 */
const CLOUD_LINE = { along: 0.9, base: -0.5 };

/** The square root leaves room for as many clusters as each has rows. */
export function neighbourCount(rowCount: number): number {
  return Math.min(MOST_NEIGHBOURS, Math.floor(Math.sqrt(rowCount)));
}

export interface Surroundings {
  readonly points: Matrix;
  /** Each row's `neighbourCount` nearest. */
  readonly neighbours: Neighbours;
  /** Twice as many, which show how long a boundary is. Null where no seams are sought. */
  readonly wider: Neighbours | null;
}

/** There are at least two points. */
export function surroundingsOf(engine: Engine, points: Matrix, seams: boolean): Surroundings {
  const count = neighbourCount(points.rows);
  const wider = neighbourGraph(engine, points, seams ? 2 * count : count);
  return { points, neighbours: nearestOf(wider, count), wider: seams ? wider : null };
}

export interface Separation {
  /** From −1 to 1: 1 where no link leaves any cluster, and 0 for a line through a single cloud. */
  readonly separation: number;
  /** The entropy of the clusters' shares, by whose terms they are weighed. */
  readonly information: number;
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

function timesOf({ count, rows }: Neighbours): Uint8Array {
  return new Uint8Array(rows.length).map((_, link) => {
    const row = Math.floor(link / count);
    for (let back = rows[link] * count, end = back + count; back < end; back++) {
      if (rows[back] === row) return row < rows[link] ? 2 : 0;
    }
    return 1;
  });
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
  private readonly engine: Engine;
  private readonly links: Links;
  private readonly wider: Neighbours | null;
  private readonly thinness: Float64Array;
  /** Many partitions share clusters. One is known by its size, and the sums of its row numbers and of their cubes. */
  private readonly middles = new Map<string, { cut: number; doubt: number; line: number }>();

  constructor(engine: Engine, { points, neighbours, wider }: Surroundings) {
    this.engine = engine;
    const { count, rows: targets } = neighbours;
    this.links = { points, count, targets, times: timesOf(neighbours), weights: weigh(neighbours) };
    this.wider = wider;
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
      cut: middleCut(this.engine, this.links, rows),
      doubt: (2 * nearest) / rows.length,
      line: CLOUD_LINE.base + CLOUD_LINE.along * Math.min(1, thinness / rows.length),
    };
    this.middles.set(key, middle);
    return middle;
  }

  /** Clusters × clusters: the weight of the links between two, less those that only reach across a seam. */
  private boundaries(labels: Int32Array, k: number): Float64Array {
    const { count, targets, weights } = this.links;
    const between = new Float64Array(k * k);
    for (let row = 0; row < labels.length; row++) {
      const own = labels[row];
      for (let link = row * count, end = link + count; link < end; link++) {
        const other = labels[targets[link]];
        if (other === own) continue;
        between[own * k + other] += weights[link];
        between[other * k + own] += weights[link];
      }
    }
    for (const border of this.wider ? bordersOf(this.wider, labels, k) : []) {
      const { first, second } = border;
      between[first * k + second] = between[second * k + first] *= countedShare(border, count);
    }
    return between;
  }

  /** The middles cost most, so a cluster's separation is only worked out when it is asked for. */
  private survey(labels: Int32Array, groups: readonly Int32Array[]) {
    const k = groups.length;
    const sizes = groups.map(({ length }) => length);
    const between = this.boundaries(labels, k);
    const separationOf = (cluster: number) => {
      const { cut, doubt, line } = this.middleOf(groups[cluster]);
      // One boundary counts in full. Several count for less than their sum, or a cluster among many could never pass.
      const leaving = Math.sqrt(sum(between.subarray(cluster * k, (cluster + 1) * k).map((weight) => weight ** 2)));
      return Math.max(-1, ((cut - leaving) / (cut + leaving + doubt) - line) / (1 - line));
    };
    return { sizes, between, separationOf };
  }

  /** By cluster: its own separation if it has fewer rows than `size`, and otherwise NaN. */
  separationsBelow(size: number, labels: Int32Array): number[] {
    const groups = groupRows(labels);
    const survey = groups.some(({ length }) => length < size) && this.survey(labels, groups);
    return groups.map(({ length }, cluster) => (survey && length < size ? survey.separationOf(cluster) : NaN));
  }

  /** `labels` run from 0, with none skipped. */
  judge(labels: Int32Array): Separation {
    const groups = groupRows(labels);
    const k = groups.length;
    const { sizes, between, separationOf } = this.survey(labels, groups);
    const middles = groups.map((rows) => this.middleOf(rows));
    const leaks = between.map((weight, at) => {
      const { cut, doubt } = middles[Math.floor(at / k)];
      return weight / (cut + doubt);
    });
    const terms = Float64Array.from(sizes, (size) => (size / labels.length) * Math.log(labels.length / size));
    const information = sum(terms);
    const separation = sum(terms.map((term, cluster) => term * separationOf(cluster))) / information || 0;
    return { separation, information, sizes, leaks };
  }
}
