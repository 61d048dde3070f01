// Points lie in panels of eight: column j of point i is at (⌊i / 8⌋ × columns + j) × 8 + i mod 8.
import { f64At, f64Offset, i32At, setF64 } from './lib/memory';

const EUCLIDEAN = 0;
const MANHATTAN = 1;

/** The cap makes any two different labels equally far apart. It is infinite for a numeric column. */
function gap(value: v128, others: usize, cap: v128): v128 {
  return f64x2.pmin(f64x2.abs(f64x2.sub(value, v128.load(others))), cap);
}

function combine(total: v128, difference: v128, distance: i32): v128 {
  if (distance === EUCLIDEAN) return f64x2.add(total, f64x2.mul(difference, difference));
  return distance === MANHATTAN ? f64x2.add(total, difference) : f64x2.pmax(total, difference);
}

function distancesFrom(
  point: i32,
  panels: usize,
  count: i32,
  columns: i32,
  caps: usize,
  distance: i32,
  out: usize,
): void {
  const own = f64Offset(panels, (point >> 3) * columns * 8 + (point & 7));
  let others = panels;
  for (let first = 0; first < count; first += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let column = 0; column < columns; column++, others += 64) {
      const value = f64x2.splat(f64At(own, column * 8));
      const cap = f64x2.splat(f64At(caps, column));
      a = combine(a, gap(value, others, cap), distance);
      b = combine(b, gap(value, others + 16, cap), distance);
      c = combine(c, gap(value, others + 32, cap), distance);
      d = combine(d, gap(value, others + 48, cap), distance);
    }
    const target = f64Offset(out, first);
    const squared = distance === EUCLIDEAN;
    v128.store(target, squared ? f64x2.sqrt(a) : a);
    v128.store(target, squared ? f64x2.sqrt(b) : b, 16);
    v128.store(target, squared ? f64x2.sqrt(c) : c, 32);
    v128.store(target, squared ? f64x2.sqrt(d) : d, 48);
  }
}

function silhouetteOf(point: i32, distances: usize, ends: usize, clusters: i32): f64 {
  let own: f64 = 0;
  let rival: f64 = Infinity;
  for (let cluster = 0, start = 0; cluster < clusters; start = i32At(ends, cluster++)) {
    const end = i32At(ends, cluster);
    let sum: f64 = 0;
    for (let other = start; other < end; other++) sum += f64At(distances, other);
    if (point < start || point >= end) rival = Math.min(rival, sum / (end - start));
    else if (end - start === 1) return 0;
    else own = sum / (end - start - 1);
  }
  return rival === own ? 0 : (rival - own) / Math.max(own, rival);
}

/**
 * The silhouettes of every `blockCount`th point. Points are sorted by cluster, and no cluster is empty: cluster c
 * stops before ends[c]. `scratch` holds whole panels of distances for each block.
 */
export function silhouetteBlock(
  block: i32,
  blockCount: i32,
  panels: usize,
  columns: i32,
  caps: usize,
  distance: i32,
  ends: usize,
  clusters: i32,
  scratch: usize,
  silhouettes: usize,
): void {
  const count = i32At(ends, clusters - 1);
  const distances = f64Offset(scratch, block * ((count + 7) & ~7));
  for (let point = block; point < count; point += blockCount) {
    distancesFrom(point, panels, count, columns, caps, distance, distances);
    setF64(silhouettes, point, silhouetteOf(point, distances, ends, clusters));
  }
}
