/**
 * A quick look at Euclidean distances in single precision, sixteen rows at a time with a row in each lane. It decides
 * nothing by itself: its answer stands only where the nearest centre wins by more than its own error could be.
 */
import { f64At, f64Offset, i32At } from './memory';
import { Partition } from './partition';

export const SCREENED_ROWS = 16;
/** Twice the relative rounding error of an f32. */
export const SINGLE_ERROR = 1.2e-7;

/** Two scaled cells of a row, in the low lanes. */
function narrow(cells: usize, offsets: v128, inverses: v128): v128 {
  return f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(v128.load(cells), offsets), inverses));
}

/** Writes the sixteen rows listed to `tile`: for each column, a line of their sixteen scaled cells. */
function fillTile(partition: Partition, block: i32, list: usize, tile: usize): void {
  const rows = partition.rows;
  const allOffsets = partition.metric.offsets;
  const allInverses = partition.metric.inverses;
  for (let quarter = 0; quarter < 4; quarter++) {
    const a = rows.fetch(i32At(list, 4 * quarter), partition.room(block, 0));
    const b = rows.fetch(i32At(list, 4 * quarter + 1), partition.room(block, 1));
    const c = rows.fetch(i32At(list, 4 * quarter + 2), partition.room(block, 2));
    const d = rows.fetch(i32At(list, 4 * quarter + 3), partition.room(block, 3));
    let target = tile + 16 * quarter;
    for (let at: usize = 0, end = (rows.stride as usize) << 3; at < end; at += 16, target += 128) {
      const offsets = v128.load(allOffsets + at);
      const inverses = v128.load(allInverses + at);
      const ab = v128.shuffle<f32>(narrow(a + at, offsets, inverses), narrow(b + at, offsets, inverses), 0, 4, 1, 5);
      const cd = v128.shuffle<f32>(narrow(c + at, offsets, inverses), narrow(d + at, offsets, inverses), 0, 4, 1, 5);
      v128.store(target, v128.shuffle<f64>(ab, cd, 0, 2));
      v128.store(target, v128.shuffle<f64>(ab, cd, 1, 3), 64);
    }
  }
}

function addSquare(total: v128, cells: v128, centre: v128): v128 {
  const difference = f32x4.sub(cells, centre);
  return f32x4.add(total, f32x4.mul(difference, difference));
}

/** Enters four rows' squared distances to a cluster in their standings. */
function rank(standings: usize, squares: v128, cluster: v128): void {
  const least = v128.load(standings);
  v128.store(standings, f32x4.pmin(least, squares));
  v128.store(standings, f32x4.pmin(v128.load(standings, 64), f32x4.pmax(least, squares)), 64);
  v128.store(standings, v128.bitselect(cluster, v128.load(standings, 128), f32x4.lt(squares, least)), 128);
}

/** Fills `standings` with three lines of sixteen: the least distance (f32), the next (f32), and the winner (i32). */
export function screen(partition: Partition, block: i32, list: usize, tile: usize, standings: usize): void {
  const tileEnd = tile + ((partition.rows.columns as usize) << 6);
  fillTile(partition, block, list, tile);
  for (let at: usize = 0; at < 64; at += 16) {
    v128.store(standings + at, f32x4.splat(Infinity));
    // A distance that overflows is still known to be this large.
    v128.store(standings + at, f32x4.splat(1e36), 64);
    v128.store(standings + at, i32x4.splat(0), 128);
  }
  for (let cluster = 0; cluster < partition.clusters; cluster++) {
    if (partition.dropped(cluster)) continue;
    let centre = partition.narrowCentres + (((cluster * partition.rows.stride) as usize) << 2);
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let line = tile; line < tileEnd; line += 64, centre += 4) {
      const coordinate = v128.load32_splat(centre);
      a = addSquare(a, v128.load(line), coordinate);
      b = addSquare(b, v128.load(line, 16), coordinate);
      c = addSquare(c, v128.load(line, 32), coordinate);
      d = addSquare(d, v128.load(line, 48), coordinate);
    }
    const index = i32x4.splat(cluster);
    rank(standings, a, index);
    rank(standings + 16, b, index);
    rank(standings + 32, c, index);
    rank(standings + 48, d, index);
  }
  for (let at = standings; at < standings + 128; at += 16) v128.store(at, f32x4.sqrt(v128.load(at)));
}

/** Notes a scaled centre in single precision, with the error that its size and that of the rows near it can cause. */
export function narrowCentre(partition: Partition, cluster: i32): void {
  const stride = partition.rows.stride;
  let squares: f64 = 0;
  for (let column = 0; column < stride; column++) {
    const value = f64At(partition.centre(cluster), column);
    store<f32>(partition.narrowCentres + (((cluster * stride + column) as usize) << 2), value as f32);
    squares += value * value;
  }
  store<f64>(f64Offset(partition.margins, cluster), 2 * SINGLE_ERROR * sqrt(squares) + 1e-15);
}
