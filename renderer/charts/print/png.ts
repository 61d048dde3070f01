/** A sheet as a PNG file that records its physical size (ISO/IEC 15948, 11.3.5.3). */
import { FAMILY, loadFonts } from './fonts.ts';
import { MILLIMETRES_PER_INCH, type Sheet } from './sheet.ts';

export const DOTS_PER_INCH = 300;
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

export const dotsIn = (millimetres: number) => Math.round((millimetres / MILLIMETRES_PER_INCH) * DOTS_PER_INCH);

/** For an <img>, which cannot reach the page's fonts and so is given its own. Revoke it after use. */
export async function sheetUrl({ svg }: Sheet): Promise<string> {
  const faces = (await loadFonts()).map(
    ({ weight, dataUrl }) => `@font-face{font-family:${FAMILY};font-weight:${weight};src:url(${dataUrl})}`,
  );
  const withFonts = svg.replace('>', () => `><style>${faces.join('')}</style>`);
  return URL.createObjectURL(new Blob([withFonts], { type: 'image/svg+xml' }));
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

function resolutionChunk(): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const at of [8, 12]) view.setUint32(at, dotsIn(1000));
  // The unit is the metre.
  view.setUint8(16, 1);
  view.setInt32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

export async function sheetPng(sheet: Sheet): Promise<Uint8Array> {
  const image = Object.assign(new Image(), { src: await sheetUrl(sheet) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(dotsIn(sheet.width), dotsIn(sheet.height));
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The figure is too large for a PNG. Make it smaller, or save it as PDF.');
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await canvas.convertToBlob();
  const parts = [png.slice(0, HEADER_BYTES), resolutionChunk(), png.slice(HEADER_BYTES)];
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}
