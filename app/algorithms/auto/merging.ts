/** Joins the Gaussian pieces of a cloud wherever the rows do not bear out a boundary between them. */
import { rowRange } from '../../data/sampling.ts';
import type { Matrix } from '../../data/table.ts';
import { DisjointSets } from '../hdbscan/disjoint-sets.ts';
import { discriminant, type Side } from './boundary.ts';
import type { Cloud } from './cloud.ts';
import type { Gaussian } from './pieces.ts';

/** The evidence, in z², at which a boundary is as likely to be real as not. */
const EVEN_ODDS = 6;
/** The other boundaries can make one no more than this many times likelier. */
const BEST_ODDS = 5;
/** A piece whose peak is this many times lower than its neighbour's may be that neighbour's fringe. */
const FRINGE = 4;

/** The evidence for a boundary, in z². */
type Weigh = (cloud: Cloud, first: Side, second: Side) => number;

export interface Merged {
  /** By row: its likeliest piece, the piece whose fringe that is (or itself), and its cluster. */
  readonly pieces: Int32Array;
  readonly heads: Int32Array;
  readonly clusters: Int32Array;
}

function likeliest({ columns, values }: Matrix, row: number, allowed: (piece: number) => boolean): number {
  let best = -1;
  for (let piece = 0; piece < columns; piece++) {
    if (allowed(piece) && (best < 0 || values[row * columns + piece] > values[row * columns + best])) best = piece;
  }
  return best;
}

/** Two pieces are neighbours if they are the likeliest two for some row. */
function neighboursOf(scores: Matrix, owners: Int32Array): Set<number>[] {
  const neighbours = Array.from({ length: scores.columns }, () => new Set<number>());
  owners.forEach((owner, row) => {
    const second = likeliest(scores, row, (piece) => piece !== owner);
    if (second < 0) return;
    neighbours[owner].add(second);
    neighbours[second].add(owner);
  });
  return neighbours;
}

/** A sparse piece joins just one of the denser pieces that it runs into, so that it cannot be a bridge between them. */
function attachFringes(cloud: Cloud, sides: readonly Side[], neighbours: readonly Set<number>[], weigh: Weigh) {
  const peak = (piece: number) => sides[piece].gaussian.logPeak;
  const heads = [...sides.keys()];
  const hosts: number[][] = sides.map(() => []);
  for (const piece of [...heads].sort((first, second) => peak(second) - peak(first))) {
    const denser = [...neighbours[piece]].filter((other) => peak(other) - peak(piece) > Math.log(FRINGE));
    const distance = (other: number) => discriminant(sides[piece].gaussian, sides[other].gaussian).separation;
    hosts[piece] = denser
      .filter((other) => weigh(cloud, sides[piece], sides[other]) < EVEN_ODDS)
      .sort((first, second) => distance(first) - distance(second));
    if (hosts[piece].length > 0) heads[piece] = heads[hosts[piece][0]];
  }
  return { heads, hosts };
}

/**
 * Joins across the weakest boundaries first. The evidence that a boundary needs follows the odds set by the others:
 * less where most of them are real, as among many round clusters, and more where few are, as along a curve.
 */
function joinPieces(count: number, links: { first: number; second: number; evidence: number }[]): DisjointSets {
  const [spanned, joined] = [new DisjointSets(count), new DisjointSets(count)];
  const weakest = links
    .sort((first, second) => first.evidence - second.evidence)
    .filter(({ first, second }) => spanned.join(first, second));
  for (const [rank, { first, second, evidence }] of weakest.entries()) {
    const odds = Math.min(BEST_ODDS, (weakest.length - rank - 0.5) / (rank + 0.5));
    if (evidence > EVEN_ODDS - 2 * Math.log(odds)) break;
    joined.join(first, second);
  }
  return joined;
}

/** `scores` is rows × pieces of ln(prior × density). */
export function mergePieces(cloud: Cloud, gaussians: readonly Gaussian[], scores: Matrix, weigh: Weigh): Merged {
  const pieces = rowRange(scores.rows).map((row) => likeliest(scores, row, () => true));
  const sidesBy = (headOf: (piece: number) => number) => {
    const sides = gaussians.map((gaussian) => ({ gaussian, rows: new Array<number>() }));
    pieces.forEach((piece, row) => sides[headOf(piece)].rows.push(row));
    return sides;
  };
  const neighbours = neighboursOf(scores, pieces);
  const { heads, hosts } = attachFringes(
    cloud,
    sidesBy((piece) => piece),
    neighbours,
    weigh,
  );
  const sides = sidesBy((piece) => heads[piece]);
  const links = [...sides.keys()].flatMap((first) => {
    const others = neighbours.flatMap((set, piece) => (heads[piece] === first ? [...set] : []));
    return [...new Set(others.map((other) => heads[other]))]
      .filter((second) => second > first)
      .map((second) => ({ first, second, evidence: weigh(cloud, sides[first], sides[second]) }));
  });
  const joined = joinPieces(gaussians.length, links);
  const clusterOf = (piece: number) => joined.find(heads[piece]);
  // A piece that runs into several clusters is background, and its rows go to whichever piece is likeliest after it.
  const foreground = hosts.map((denser) => new Set(denser.map(clusterOf)).size < 2);
  const owners = pieces.map((piece, row) =>
    foreground[piece] ? piece : likeliest(scores, row, (at) => foreground[at]),
  );
  return { pieces, heads: owners.map((piece) => heads[piece]), clusters: owners.map(clusterOf) };
}
