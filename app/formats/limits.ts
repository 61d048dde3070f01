/** What the readers refuse. docs/formats.md lists the same figures. */
import { allocateColumns } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Arena } from '../kernels/arena.ts';
import { counted, grouped } from '../text.ts';

export const LIMITS = {
  fileBytes: 8e9,
  lineBytes: 2 ** 26,
  columns: 250_000,
  labels: 1_000_000,
  cells: 500_000_000,
} as const;

const ALWAYS_UNPACKED = 5e8;
const MOST_COMPRESSION = 200;

const megabytes = (bytes: number) => `${grouped(Math.round(bytes / 1e6))} MB`;

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new PukekoError(`The file is larger than the limit of ${megabytes(LIMITS.fileBytes)}. Open a part of it.`);
}

export function checkUnpackedSize(unpacked: number, packed: number): void {
  const limit = Math.min(LIMITS.fileBytes, Math.max(ALWAYS_UNPACKED, packed * MOST_COMPRESSION));
  if (unpacked <= limit) return;
  throw new PukekoError(
    `The file unpacks to more than ${megabytes(limit)}, the limit for its size. Save it uncompressed, and open that.`,
  );
}

export function checkColumnCount(count: number): void {
  if (count <= LIMITS.columns) return;
  throw new PukekoError(`The table has more than ${grouped(LIMITS.columns)} columns, the limit. Use fewer columns.`);
}

export function checkLabelCount(column: string, count: number): void {
  if (count <= LIMITS.labels) return;
  throw new PukekoError(
    `Column "${column}" has more than ${grouped(LIMITS.labels)} labels, the limit. Give it the type string.`,
  );
}

export function checkCellCount(columnCount: number, rowCount: number): void {
  if (columnCount * rowCount <= LIMITS.cells) return;
  throw new PukekoError(
    `The table has more than ${grouped(LIMITS.cells)} cells, the limit: at least ${counted(rowCount, 'row')} of ` +
      `${counted(columnCount, 'column')}. Use fewer rows or columns.`,
  );
}

/** Columns of zeros, one after the other in a single buffer: that of `arena`, if they leave most of it free. */
export function allocateCells(columnCount: number, rowCount: number, arena?: Arena): Float64Array[] {
  checkColumnCount(columnCount);
  checkCellCount(columnCount, rowCount);
  try {
    const count = columnCount * rowCount;
    return allocateColumns(
      columnCount,
      rowCount,
      arena && 8 * count < arena.freeBytes / 8 ? arena.floats(count) : undefined,
    );
  } catch {
    const size = megabytes(columnCount * rowCount * 8);
    throw new PukekoError(`The table needs ${size} of memory, which is not free. Use fewer rows or columns.`);
  }
}
