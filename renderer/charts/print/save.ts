import { saveFile } from '../../ui/save.ts';
import { sheetPng } from './png.ts';
import type { Sheet } from './sheet.ts';

const WRITERS = {
  svg: ({ svg }: Sheet) => svg,
  pdf: async (sheet: Sheet) => (await import('./pdf.ts')).sheetPdf(sheet),
  png: sheetPng,
};
export type Format = keyof typeof WRITERS;

export async function saveFigure(name: string, sheet: Sheet, format: Format): Promise<boolean> {
  return saveFile(sheet.title.trim() || name, format, await WRITERS[format](sheet));
}
