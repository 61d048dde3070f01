// Kruskal's algorithm for app/neighbours/link-tree.ts. Each row has `count` links, nearest first.
import { f64At, i32At, setF64, setI32 } from './lib/memory';
import { sortIndices } from './lib/radix';
import { f32At, setF32 } from './lib/singles';

/** A link reaches as far as its length, or the distance from either end to its `core`-th neighbour if that is more. */
export function sortLinks(
  targets: usize,
  distances: usize,
  rowCount: i32,
  count: i32,
  core: i32,
  reaches: usize,
  order: usize,
  scratch: usize,
): void {
  for (let row = 0, link = 0; row < rowCount; row++) {
    const own = f64At(distances, row * count + core - 1);
    for (const end = link + count; link < end; link++) {
      const other = f64At(distances, i32At(targets, link) * count + core - 1);
      setF32(reaches, link, max(f64At(distances, link), max(own, other)) as f32);
    }
  }
  // Numbers that are not negative have the order of their bits.
  sortIndices<u32>(reaches, rowCount * count, order, scratch);
}

@unmanaged
class Forest {
  parents: usize;
  from: usize;
  to: usize;
  lengths: usize;
  edgeCount: i32;
}

function rootOf(parents: usize, row: i32): i32 {
  while (i32At(parents, row) !== row) {
    const grandparent = i32At(parents, i32At(parents, row));
    setI32(parents, row, grandparent);
    row = grandparent;
  }
  return row;
}

/** Adds an edge unless its ends are joined already. */
function join(forest: Forest, from: i32, to: i32, length: f64): void {
  const first = rootOf(forest.parents, from);
  const second = rootOf(forest.parents, to);
  if (first === second) return;
  setI32(forest.parents, max(first, second), min(first, second));
  setI32(forest.from, forest.edgeCount, from);
  setI32(forest.to, forest.edgeCount, to);
  setF64(forest.lengths, forest.edgeCount++, length);
}

/** Takes the links in `order`, and then joins what is still apart to row 0, at twice the greatest length. */
export function joinLinks(
  header: usize,
  targets: usize,
  rowCount: i32,
  count: i32,
  reaches: usize,
  order: usize,
): void {
  const forest = changetype<Forest>(header);
  for (let row = 0; row < rowCount; row++) setI32(forest.parents, row, row);
  for (let rank = 0; rank < rowCount * count && forest.edgeCount < rowCount - 1; rank++) {
    const link = i32At(order, rank);
    join(forest, link / count, i32At(targets, link), f32At(reaches, link));
  }
  const longest = forest.edgeCount > 0 ? f64At(forest.lengths, forest.edgeCount - 1) : 0;
  for (let row = 1; row < rowCount; row++) join(forest, 0, row, 2 * (longest > 0 ? longest : 1));
}
