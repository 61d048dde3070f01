import { cellText } from '../../app/data/table.ts';
import { readTable } from '../../app/formats/read.ts';
import { ReadError } from '../../app/formats/types.ts';
import { writeTable } from '../../app/formats/write.ts';

/** A file in memory. `cuts` bounds the length of each read in turn, as a slow disk or a pipe would. */
export function sourceOf(contents, name = 'test', cuts = [Infinity]) {
  const bytes = Buffer.from(contents);
  let turn = 0;
  const read = (target, position) =>
    bytes.copy(target, 0, position, Math.min(bytes.length, position + cuts[turn++ % cuts.length]));
  return { name, size: bytes.length, read };
}

/** `{ name: cells }`, with numbers as numbers, all else as a person reads it, and null for missing. */
export function cellsOf(table) {
  const cell = (column, value, row) =>
    column.type === 'numeric' && !Number.isNaN(value) ? value : cellText(column, row);
  return Object.fromEntries(
    table.columns.map((column) => [column.name, Array.from(column.values, (value, row) => cell(column, value, row))]),
  );
}

export function read(contents, settings = {}) {
  const result = readTable(sourceOf(contents), settings);
  const types = result.table.columns.map(({ type, identifier }) => (identifier ? `${type} identifier` : type));
  return { ...result, types, cells: cellsOf(result.table), warned: result.warnings.join('\n') };
}

/** Why the file is refused. Throws if it is not. */
export function refusal(contents, settings = {}) {
  try {
    readTable(sourceOf(contents), settings);
  } catch (error) {
    if (error instanceof ReadError) return error.failure;
    throw error;
  }
  throw new Error('The file was read.');
}

export function written(table, format) {
  return Buffer.concat([...writeTable(table, format)]);
}
