/**
 * The nearest-neighbour chain over a stored matrix of distances, as Müllner (2011) gives it, with Lance and Williams's
 * updates. Beyond the paper, each cluster remembers its nearest until that one is merged, which spares most searches.
 */
import { rowRange } from '../../data/sampling.ts';
import type { Engine } from '../../kernels/engine.ts';
import { padded, PANEL, type Targets } from './distances.ts';
import { Joins } from './joins.ts';

/** Rows are measured this many at a time, between reports of progress. */
const STRIP_ROWS = 512;
const MEASURING_SHARE = 0.5;

/** From the distances of x and y to a third cluster and to each other, and the three sizes. */
type Update = (toX: number, toY: number, between: number, sizeX: number, sizeY: number, size: number) => number;

const UPDATES = {
  average: (toX, toY, _between, sizeX, sizeY) => (sizeX * toX + sizeY * toY) / (sizeX + sizeY),
  complete: (toX, toY) => (toX > toY ? toX : toY),
  ward(toX, toY, between, sizeX, sizeY, size) {
    const share = 1 / (sizeX + sizeY + size);
    const squared =
      (size + sizeX) * share * toX * toX + (size + sizeY) * share * toY * toY - size * share * between * between;
    return Math.sqrt(Math.max(0, squared));
  },
} satisfies Record<string, Update>;

/** Each row is kept from its own panel on. */
export function matrixCells(rowCount: number): number {
  return (padded(rowCount) * (padded(rowCount) + PANEL)) / 2;
}

class Matrix {
  /** For i < j, the distance is cells[starts[i] + j]. */
  readonly cells: Float64Array;
  readonly starts: Int32Array;
  readonly sizes: Float64Array;
  /** The clusters that are left, rising. */
  active: Int32Array;
  /** Each cluster's nearest, or −1 where it must be searched for. */
  readonly nearest: Int32Array;

  constructor({ arena }: Engine, rowCount: number) {
    this.cells = arena.unclearedFloats(matrixCells(rowCount));
    this.starts = new Int32Array(rowCount);
    for (let row = 0, used = 0; row < rowCount; row++) {
      const first = row - (row % PANEL);
      this.starts[row] = used - first;
      used += padded(rowCount) - first;
    }
    this.sizes = new Float64Array(rowCount).fill(1);
    this.active = rowRange(rowCount);
    this.nearest = new Int32Array(rowCount).fill(-1);
  }

  between(first: number, second: number): number {
    return this.cells[first < second ? this.starts[first] + second : this.starts[second] + first];
  }

  /** Offers a row and those after it to each other as their nearest. `least` holds the distances so far. */
  offer(row: number, least: Float64Array): void {
    const { cells, nearest } = this;
    const start = this.starts[row];
    let own = least[row];
    for (let other = row + 1; other < least.length; other++) {
      const distance = cells[start + other];
      if (distance < own) {
        own = distance;
        nearest[row] = other;
      }
      if (distance < least[other]) {
        least[other] = distance;
        nearest[other] = row;
      }
    }
  }

  nearestTo(cluster: number): number {
    const { active, nearest } = this;
    if (nearest[cluster] >= 0) return nearest[cluster];
    let least = Infinity;
    for (let index = 0; index < active.length; index++) {
      const other = active[index];
      if (other === cluster) continue;
      const distance = this.between(cluster, other);
      if (distance >= least) continue;
      least = distance;
      nearest[cluster] = other;
    }
    return nearest[cluster];
  }

  /** The merged cluster takes the place of y, the later of the two. */
  merge(x: number, y: number, update: Update): void {
    const { cells, starts, sizes, nearest } = this;
    const place = this.active.indexOf(x);
    const active = (this.active = this.active.copyWithin(place, place + 1).subarray(0, -1));
    const [between, sizeX, sizeY] = [this.between(x, y), sizes[x], sizes[y]];
    let least = Infinity;
    for (let index = 0; index < active.length; index++) {
      const other = active[index];
      if (other === y) continue;
      const at = other < y ? starts[other] + y : starts[y] + other;
      const distance = (cells[at] = update(this.between(x, other), cells[at], between, sizeX, sizeY, sizes[other]));
      if (nearest[other] === x || nearest[other] === y) nearest[other] = -1;
      if (distance >= least) continue;
      least = distance;
      nearest[y] = other;
    }
    sizes[y] += sizeX;
  }
}

function measured(engine: Engine, targets: Targets, rowCount: number, onProgress: (share: number) => void): Matrix {
  const matrix = new Matrix(engine, rowCount);
  const least = new Float64Array(rowCount).fill(Infinity);
  for (let first = 0; first < rowCount; first += STRIP_ROWS) {
    onProgress(MEASURING_SHARE * (1 - (1 - first / rowCount) ** 2));
    const starts = engine.arena.copyIntegers(
      matrix.starts.slice(first, first + STRIP_ROWS).map((start) => start + first),
    );
    targets.measure(targets.cells.subarray(first * targets.columns), rowCount - first, starts, matrix.cells, first);
    for (let row = first; row < first + starts.length; row++) matrix.offer(row, least);
  }
  return matrix;
}

export function chainJoins(
  engine: Engine,
  targets: Targets,
  linkage: keyof typeof UPDATES,
  onProgress: (share: number) => void,
): Joins {
  const rowCount = targets.cells.length / targets.columns;
  const matrix = measured(engine, targets, rowCount, onProgress);
  const joins = new Joins(rowCount);
  const chain: number[] = [];
  while (matrix.active.length > 1) {
    if (chain.length === 0) chain.push(matrix.active[0]);
    const [last, previous] = [chain[chain.length - 1], chain.at(-2)];
    const next = matrix.nearestTo(last);
    // The cluster before it wins a tie, so that the chain cannot run in a circle.
    if (previous === undefined || matrix.between(last, next) < matrix.between(last, previous)) {
      chain.push(next);
      continue;
    }
    chain.length -= 2;
    joins.add(last, previous, matrix.between(last, previous));
    matrix.merge(Math.min(last, previous), Math.max(last, previous), UPDATES[linkage]);
    if (joins.count % 64 === 0) onProgress(1 - (1 - MEASURING_SHARE) * (1 - joins.count / rowCount) ** 2);
  }
  return joins;
}
