// The scan of app/neighbours/catalogue.ts. Products in single precision rule most points out, by more than rounding
// could explain. The best of the rest wait on a shortlist, since better ones may come, and only those still in doubt when
// they leave it are measured in double precision. Every distance here is squared.
import { f64At, f64Offset, i32At, laneSum, setF64, setI32 } from './lib/memory';
import { PANEL_BYTES, vectorIn } from './lib/panels';
import { clearShortlist, enterShortlist } from './lib/shortlist';
import { f32At, f32Offset, setF32 } from './lib/singles';

/** A block's queries are the bits of a u64. */
const BLOCK = 64;
/** Beyond these, a scaled square could overflow or underflow in single precision. */
const LARGEST: f64 = 1e30;
const SMALLEST: f64 = 1e-30;

@unmanaged
class Catalogue {
  rows: i32;
  columns: i32;
  cellCount: i32;
  /** The first position of each cell, and then the end. */
  starts: usize;
  /** By position: the row, and its point in double precision. */
  order: usize;
  points: usize;
  /** What is taken from each column before rounding, and last the factor by which the rest is multiplied. */
  frame: usize;
  /** The rounded points, packed, and minus half the square of each. */
  panels: usize;
  halves: usize;
}

/** A block's working space. The queries' rounded values follow it, their shortlists, and a mask of queries for each cell. */
@unmanaged
class Scan {
  catalogue: Catalogue;
  queries: usize;
  count: i32;
  distances: usize;
  positions: usize;
  shortlists: usize;
  /** The length of a shortlist, which is more than `count`. */
  room: i32;
  /** The `roundingError`, and 1 / (1 − 4 times that). */
  error: f64;
  widening: f64;
}
// The arrays in a Scan, by query: its square, and the least product that could bring a point among its nearest.
const SQUARES: usize = 64;
const LIMITS: usize = SQUARES + 8 * BLOCK;
/** By query: how many of its nearest have been measured. */
const FILLED: usize = LIMITS + 4 * BLOCK;
/** The queries that probe the present cell. */
const VISITORS: usize = FILLED + 4 * BLOCK;
/** The products of four visitors with the present panel. */
const PRODUCTS: usize = VISITORS + 4 * BLOCK;
const ROUNDED: usize = 1536;

/** The most by which rounding moves a distance, as a share of the two points' squares. */
function roundingError(columns: i32): f64 {
  return f64(columns + 8) * f32.EPSILON;
}

/** Writes a point in single precision. Returns its square less the worst rounding error, or NaN, which rules nothing out. */
function round(catalogue: Catalogue, point: usize, target: usize, step: usize): f64 {
  const columns = catalogue.columns;
  const frame = catalogue.frame;
  const factor = f64At(frame, columns);
  let square: f64 = 0;
  for (let column = 0; column < columns; column++, target += step) {
    const value = (f64At(point, column) - f64At(frame, column)) * factor;
    store<f32>(target, value as f32);
    square += value * value;
  }
  return square < LARGEST ? square * (1 - roundingError(columns)) - SMALLEST : NaN;
}

export function packCatalogue(block: i32, header: usize): void {
  const catalogue = changetype<Catalogue>(header);
  const columns = catalogue.columns;
  for (let position = block * BLOCK; position < min(catalogue.rows, (block + 1) * BLOCK); position++) {
    const target = vectorIn<f32>(catalogue.panels, columns, position);
    const square = round(catalogue, f64Offset(catalogue.points, position * columns), target, PANEL_BYTES);
    setF32(catalogue.halves, position, f32(-0.5 * square));
  }
}

function squaredDistance(first: usize, second: usize, columns: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (; columns >= 4; columns -= 4, first += 32, second += 32) {
    const lowGap = f64x2.sub(v128.load(first), v128.load(second));
    const highGap = f64x2.sub(v128.load(first, 16), v128.load(second, 16));
    low = f64x2.add(low, f64x2.mul(lowGap, lowGap));
    high = f64x2.add(high, f64x2.mul(highGap, highGap));
  }
  let sum = laneSum(f64x2.add(low, high));
  for (let column = 0; column < columns; column++) {
    const gap = f64At(first, column) - f64At(second, column);
    sum += gap * gap;
  }
  return sum;
}

function shortlistOf(scan: Scan, query: i32): usize {
  return f64Offset(scan.shortlists, query * scan.room);
}

function limitOf(scan: Scan, query: i32): f32 {
  return f32At(changetype<usize>(scan) + LIMITS, query);
}

/** Notes that a query has enough points within `reach`, in the frame's units. */
function narrow(scan: Scan, query: i32, reach: f64): void {
  const space = changetype<usize>(scan);
  const limit = f32(0.5 * (f64At(space + SQUARES, query) - reach));
  const raised = f32x4.pmax(f32x4.splat(limitOf(scan, query)), f32x4.splat(limit));
  setF32(space + LIMITS, query, f32x4.extract_lane(raised, 0));
}

/** Puts a point among a query's nearest, if it is one of them. Of equally near points, the earlier position wins. */
function measure(scan: Scan, query: i32, position: i32): void {
  const catalogue = scan.catalogue;
  const columns = catalogue.columns;
  const last = scan.count - 1;
  const distances = f64Offset(scan.distances, query * scan.count);
  const positions = f32Offset(scan.positions, query * scan.count);
  const values = f64Offset(scan.queries, query * columns);
  const distance = squaredDistance(values, f64Offset(catalogue.points, position * columns), columns);
  const filled = i32At(changetype<usize>(scan) + FILLED, query);
  let slot = filled;
  for (; slot > 0; slot--) {
    const other = f64At(distances, slot - 1);
    if (other <= distance && (other < distance || i32At(positions, slot - 1) < position)) break;
    if (slot > last) continue;
    setF64(distances, slot, other);
    setI32(positions, slot, i32At(positions, slot - 1));
  }
  if (slot > last) return;
  setF64(distances, slot, distance);
  setI32(positions, slot, position);
  setI32(changetype<usize>(scan) + FILLED, query, min(filled, last) + 1);
  const factor = f64At(catalogue.frame, columns);
  if (filled >= last) narrow(scan, query, f64At(distances, last) * factor * factor);
}

/**
 * Shortlists the points from `first` on that `mask` names. A point's distance d exceeds square − 2 × product by at most
 * twice the error of both squares, and the point's own square is at most 2 × square + 2d. That bounds d from above.
 */
function admit(scan: Scan, query: i32, first: i32, products: usize, mask: i32): void {
  const list = shortlistOf(scan, query);
  const room = scan.room;
  const square = f64At(changetype<usize>(scan) + SQUARES, query);
  const generous = square * (1 + 8 * scan.error) + 6 * SMALLEST;
  // Nothing that comes later can beat identical points.
  if (f64At(scan.distances, (query + 1) * scan.count - 1) === 0) return;
  for (; mask !== 0; mask &= mask - 1) {
    let product = f32At(products, ctz(mask));
    let position = first + ctz(mask);
    if (product > f32At(list, room - 1) && !isNaN(square)) {
      const lastProduct = f32At(list, room - 1);
      const lastPosition = i32At(list, 2 * room - 1);
      enterShortlist(list, room, product, position);
      narrow(scan, query, (generous - 2 * f64(f32At(list, scan.count - 1))) * scan.widening);
      product = lastProduct;
      position = lastPosition;
    }
    if (position >= 0 && !(product < limitOf(scan, query))) measure(scan, query, position);
  }
}

/** Measures what is left in doubt on a query's shortlist. */
function settle(scan: Scan, query: i32): void {
  const list = shortlistOf(scan, query);
  for (let slot = 0; slot < scan.room; slot++) {
    const position = i32At(list, scan.room + slot);
    if (position < 0 || f32At(list, slot) < limitOf(scan, query)) return;
    measure(scan, query, position);
  }
}

/** Keeps a visitor's products with a panel, and has a bit for each point that they cannot rule out. */
function doubtful(space: usize, visitors: usize, visitor: i32, low: v128, high: v128): i32 {
  const limit = v128.load32_splat(f32Offset(space + LIMITS, i32At(visitors, visitor)));
  v128.store(f32Offset(space + PRODUCTS, 8 * visitor), low);
  v128.store(f32Offset(space + PRODUCTS, 8 * visitor), high, 16);
  return (i32x4.bitmask(f32x4.lt(low, limit)) | (i32x4.bitmask(f32x4.lt(high, limit)) << 4)) ^ 255;
}

function multiplyAdd(total: v128, x: v128, y: v128): v128 {
  return f32x4.add(total, f32x4.mul(x, y));
}

/** Byte i of the result is `doubtful` for the i-th of the four queries at `visitors`, and the panel from `first`. */
function screen(scan: Scan, visitors: usize, first: i32): i32 {
  const catalogue = scan.catalogue;
  const columns = catalogue.columns;
  const space = changetype<usize>(scan);
  const x0 = f32Offset(space + ROUNDED, i32At(visitors, 0) * columns);
  const x1 = f32Offset(space + ROUNDED, i32At(visitors, 1) * columns);
  const x2 = f32Offset(space + ROUNDED, i32At(visitors, 2) * columns);
  const x3 = f32Offset(space + ROUNDED, i32At(visitors, 3) * columns);
  let y = f32Offset(catalogue.panels, first * columns);
  let low0 = v128.load(f32Offset(catalogue.halves, first));
  let high0 = v128.load(f32Offset(catalogue.halves, first), 16);
  // prettier-ignore
  let low1 = low0, low2 = low0, low3 = low0, high1 = high0, high2 = high0, high3 = high0;
  const end = (columns as usize) << 2;
  let at: usize = 0;
  do {
    const low = v128.load(y);
    const high = v128.load(y, 16);
    let element = v128.load32_splat(x0 + at);
    low0 = multiplyAdd(low0, element, low);
    high0 = multiplyAdd(high0, element, high);
    element = v128.load32_splat(x1 + at);
    low1 = multiplyAdd(low1, element, low);
    high1 = multiplyAdd(high1, element, high);
    element = v128.load32_splat(x2 + at);
    low2 = multiplyAdd(low2, element, low);
    high2 = multiplyAdd(high2, element, high);
    element = v128.load32_splat(x3 + at);
    low3 = multiplyAdd(low3, element, low);
    high3 = multiplyAdd(high3, element, high);
    y += PANEL_BYTES;
    at += 4;
  } while (at < end);
  return (
    doubtful(space, visitors, 0, low0, high0) |
    (doubtful(space, visitors, 1, low1, high1) << 8) |
    (doubtful(space, visitors, 2, low2, high2) << 16) |
    (doubtful(space, visitors, 3, low3, high3) << 24)
  );
}

function scanCell(scan: Scan, cell: i32, queries: u64): void {
  const visitors = changetype<usize>(scan) + VISITORS;
  let count = 0;
  for (; queries !== 0; queries &= queries - 1) setI32(visitors, count++, ctz(queries) as i32);
  for (let spare = count; (spare & 3) !== 0; spare++) setI32(visitors, spare, i32At(visitors, 0));
  const start = i32At(scan.catalogue.starts, cell);
  const end = i32At(scan.catalogue.starts, cell + 1);
  for (let first = start & ~7; first < end; first += 8) {
    const inCell = (255 << max(0, start - first)) & (255 >> max(0, first + 8 - end));
    for (let group = 0; group < count; group += 4) {
      let masks = screen(scan, f32Offset(visitors, group), first) as u32;
      for (let visitor = group; masks !== 0 && visitor < count; visitor++, masks >>= 8) {
        if ((masks & inCell) === 0) continue;
        const products = f32Offset(changetype<usize>(scan) + PRODUCTS, 8 * (visitor - group));
        admit(scan, i32At(visitors, visitor), first, products, masks & inCell);
      }
    }
  }
}

/** The nearest cells go first, in ranks of 1, 4, 16 and so on, so that the others have little to add. */
function scanProbed(scan: Scan, size: i32, probes: usize, probeCount: i32): void {
  const cellCount = scan.catalogue.cellCount;
  const masks = shortlistOf(scan, BLOCK);
  for (let rank = 0, end = 1; rank < probeCount; rank = end, end = min(probeCount, 4 * end + 1)) {
    memory.fill(masks, 0, 8 * cellCount);
    for (let query = 0; query < size; query++) {
      for (let probe = rank; probe < end; probe++) {
        const mask = f64Offset(masks, i32At(probes, query * probeCount + probe));
        store<u64>(mask, load<u64>(mask) | (u64(1) << query));
      }
    }
    for (let cell = 0; cell < cellCount; cell++) {
      const visitors = load<u64>(f64Offset(masks, cell));
      if (visitors !== 0) scanCell(scan, cell, visitors);
    }
  }
}

/**
 * The `count` nearest rows to each query, nearest first, in the `probeCount` cells that `probes` lists for it, or
 * in all cells if that is null. A slot for which there is no point has the row −1.
 */
export function scanCatalogue(
  block: i32,
  header: usize,
  queries: usize,
  queryCount: i32,
  probes: usize,
  probeCount: i32,
  count: i32,
  distances: usize,
  rows: usize,
  scratch: usize,
  scratchBytes: i32,
): void {
  const catalogue = changetype<Catalogue>(header);
  const columns = catalogue.columns;
  const first = block * BLOCK;
  const size = min(BLOCK, queryCount - first);
  const space = scratch + (block as usize) * scratchBytes;
  const scan = changetype<Scan>(space);
  store<usize>(space, header);
  scan.queries = f64Offset(queries, first * columns);
  scan.count = count;
  scan.distances = f64Offset(distances, first * count);
  scan.positions = f32Offset(rows, first * count);
  scan.shortlists = f32Offset(space + ROUNDED, BLOCK * columns);
  scan.room = (count + 4) & ~3;
  scan.error = roundingError(columns);
  scan.widening = 1 / max(0, 1 - 4 * scan.error);
  for (let slot = 0; slot < size * count; slot++) {
    setF64(scan.distances, slot, Infinity);
    setI32(scan.positions, slot, -1);
  }
  for (let query = 0; query < size; query++) {
    const target = f32Offset(space + ROUNDED, query * columns);
    setF64(space + SQUARES, query, round(catalogue, f64Offset(scan.queries, query * columns), target, 4));
    setF32(space + LIMITS, query, -Infinity);
    setI32(space + FILLED, query, 0);
    clearShortlist(shortlistOf(scan, query), scan.room);
  }
  if (probes === 0) {
    for (let cell = 0; cell < catalogue.cellCount; cell++) scanCell(scan, cell, u64.MAX_VALUE >> (BLOCK - size));
  } else {
    scanProbed(scan, size, f32Offset(probes, first * probeCount), probeCount);
  }
  for (let query = 0; query < size; query++) settle(scan, query);
  for (let slot = 0; slot < size * count; slot++) {
    const position = i32At(scan.positions, slot);
    if (position >= 0) setI32(scan.positions, slot, i32At(catalogue.order, position));
  }
}
