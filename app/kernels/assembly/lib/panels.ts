/**
 * The packed form of a set of vectors, and the innermost loop of their products. A panel holds 4 vectors of f64 or 8 of
 * f32, interleaved: their first elements, then their second, and so on. The last panel is filled up with zeros.
 */

/** One element of each vector of a panel. */
export const PANEL_BYTES: usize = 32;

export function panelWidth<T>(): i32 {
  return (PANEL_BYTES / sizeof<T>()) as i32;
}

/** The address of the first element of vector `index`. Its others follow PANEL_BYTES apart. */
export function vectorIn<T>(panels: usize, length: i32, index: i32): usize {
  const lane = index & (panelWidth<T>() - 1);
  return panels + (((index - lane) as usize) * length + lane) * sizeof<T>();
}

function multiplyAdd(total: v128, x: v128, y: v128): v128 {
  return v128.add<f64>(total, v128.mul<f64>(x, y));
}

/** Adds the first `count` lanes of `low` and `high` to the numbers at `target`, and touches no others. */
function addRow(target: usize, count: i32, low: v128, high: v128): void {
  if (count >= panelWidth<f64>()) {
    v128.store(target, v128.add<f64>(v128.load(target), low));
    v128.store(target, v128.add<f64>(v128.load(target, 16), high), 16);
    return;
  }
  for (let lane = 0; lane < count; lane++, target += sizeof<f64>()) {
    v128.store_lane<f64>(target, v128.add<f64>(v128.load_splat<f64>(target), low), 0);
    low = v128.shuffle<f64>(low, high, 1, 2);
    high = v128.shuffle<f64>(high, high, 1, 1);
  }
}

/**
 * Adds the products of the four vectors from `x` on with the whole panel at `y`, over `depth` elements, to the rows at
 * `target`, which are `line` bytes apart. All the sums are held in registers. Only `rows` × `columns` of them are written.
 */
export function addTile(x: usize, y: usize, depth: i32, target: usize, line: usize, rows: i32, columns: i32): void {
  const zero = i32x4.splat(0);
  // prettier-ignore
  let low0 = zero, low1 = zero, low2 = zero, low3 = zero, high0 = zero, high1 = zero, high2 = zero, high3 = zero;
  const end = y + (depth as usize) * PANEL_BYTES;
  do {
    const low = v128.load(y);
    const high = v128.load(y, 16);
    let element = v128.load_splat<f64>(x);
    low0 = multiplyAdd(low0, element, low);
    high0 = multiplyAdd(high0, element, high);
    element = v128.load_splat<f64>(x, sizeof<f64>());
    low1 = multiplyAdd(low1, element, low);
    high1 = multiplyAdd(high1, element, high);
    element = v128.load_splat<f64>(x, 2 * sizeof<f64>());
    low2 = multiplyAdd(low2, element, low);
    high2 = multiplyAdd(high2, element, high);
    element = v128.load_splat<f64>(x, 3 * sizeof<f64>());
    low3 = multiplyAdd(low3, element, low);
    high3 = multiplyAdd(high3, element, high);
    x += PANEL_BYTES;
    y += PANEL_BYTES;
  } while (y < end);
  addRow(target, columns, low0, high0);
  if (rows > 1) addRow(target + line, columns, low1, high1);
  if (rows > 2) addRow(target + 2 * line, columns, low2, high2);
  if (rows > 3) addRow(target + 3 * line, columns, low3, high3);
}
