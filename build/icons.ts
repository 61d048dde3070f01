/** Draws build/icon.svg as PNG files. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

let ready: Promise<void> | undefined;

export async function writeIcon(path: string, size: number): Promise<void> {
  await (ready ??= initWasm(readFileSync(new URL(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm')))));
  const drawing = new Resvg(readFileSync('build/icon.svg', 'utf8'), { fitTo: { mode: 'width', value: size } });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, drawing.render().asPng());
}
