/** Handing the user a file that the renderer made. Both give false if the user thought better of it. */
import { bridge } from '../bridge/index.ts';
import type { Cell } from './types.ts';

const LONGEST_STEM = 120;

/** A title as a file's name. */
function fileName(title: string, extension: string): string {
  const stem = title.replace(/[^\p{L}\p{N}._-]+/gu, '-').replace(/^[-.]+|-+$/g, '');
  return `${stem.slice(0, LONGEST_STEM) || 'pukeko'}.${extension}`;
}

export async function saveTable(title: string, header: readonly string[], rows: readonly (readonly Cell[])[]) {
  const table = { name: fileName(title, 'csv'), header: [...header], rows: rows.map((row) => row.map(csvCell)) };
  return bridge.save(await bridge.call('files.offerTable', table));
}

function csvCell(cell: Cell): Cell {
  if (typeof cell !== 'number' || Number.isFinite(cell)) return cell;
  return Number.isNaN(cell) ? null : String(cell);
}

export async function saveFile(title: string, extension: string, content: string | Uint8Array) {
  const bytes = new Uint8Array(typeof content === 'string' ? new TextEncoder().encode(content) : content);
  return bridge.save(await bridge.call('files.offer', { name: fileName(title, extension), bytes }));
}
