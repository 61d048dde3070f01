/** A sheet as a vector PDF, with its font embedded. Import it only when it is needed: its libraries are large. */
import { jsPDF } from 'jspdf';
import { svg2pdf } from 'svg2pdf.js';
import { FAMILY, loadFonts } from './fonts.ts';
import type { Sheet } from './sheet.ts';

/** Pixels of a pictured label to one of the drawing: about 1,200 dpi at 7 points. */
const SHARPNESS = 10;
/** The PDF writer neither reorders letters nor stacks marks. */
const NEEDS_SHAPING = /[\p{Script=Hebrew}\p{M}]/u;

/** What jsPDF knows of a TrueType font. Glyph 0 is the empty box. */
interface Glyphs {
  characterToGlyph(code: number): number;
}

/** The label as the system's fonts draw it, where the <text> would have put it. */
function pictureOf(text: SVGTextElement, words: string): Element {
  const size = Number(text.getAttribute('font-size'));
  const inherited = (name: string) => text.closest(`[${name}]`)?.getAttribute(name);
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d');
  if (!context) throw new Error(`"${words}" could not be drawn. Save the figure as SVG instead.`);
  const font = `${text.getAttribute('font-weight') ?? ''} ${size * SHARPNESS}px ${FAMILY}, sans-serif`;
  context.font = font;
  const [width, height, ascent] = [context.measureText(words).width / SHARPNESS, 1.6 * size, 1.15 * size];
  Object.assign(canvas, { width: Math.ceil(width * SHARPNESS) + 1, height: Math.ceil(height * SHARPNESS) });
  Object.assign(context, { font, fillStyle: inherited('fill') ?? '#000000' });
  context.fillText(words, 0, ascent * SHARPNESS);

  const anchor = inherited('text-anchor');
  const image = document.createElementNS(text.namespaceURI, 'image');
  const attributes = {
    x: Number(text.getAttribute('x')) - width * (anchor === 'end' ? 1 : anchor === 'middle' ? 0.5 : 0),
    y: Number(text.getAttribute('y')) - ascent,
    ...{ width: canvas.width / SHARPNESS, height: canvas.height / SHARPNESS, href: canvas.toDataURL() },
    transform: text.getAttribute('transform') ?? '',
  };
  for (const [name, value] of Object.entries(attributes)) image.setAttribute(name, String(value));
  return image;
}

/**
 * No font that could be shipped has every script. A label that Arimo cannot set is pictured, over an invisible stand-in
 * whose ActualText (ISO 32000-1, 14.9.4) lets it be searched, copied and read aloud all the same.
 */
function pictureOtherScripts(root: Element, pdf: jsPDF): void {
  const glyphs = pdf.setFont(FAMILY, 'normal').getFont().metadata as Glyphs;
  const settable = (words: string) =>
    !NEEDS_SHAPING.test(words) && words.split('').every((unit) => glyphs.characterToGlyph(unit.charCodeAt(0)) > 0);
  const actual = new Map<unknown, string>();
  for (const text of root.querySelectorAll('text')) {
    const words = text.textContent;
    if (settable(words)) continue;
    text.before(pictureOf(text, words));
    text.textContent = `¤${actual.size}¤`;
    actual.set(text.textContent, words);
  }

  const { write } = pdf.internal as unknown as { write(line: string): void };
  const setText = pdf.text.bind(pdf);
  pdf.text = (standIn, x, y, options, transform) => {
    const units = actual.get(standIn)?.split('');
    if (!units) return setText(standIn, x, y, options, transform);
    const digits = units.map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'));
    write(`q /Span << /ActualText <feff${digits.join('')}> >> BDC`);
    setText(standIn, x, y, { ...options, renderingMode: 'invisible' }, transform);
    write('EMC Q');
    return pdf;
  };
}

export async function sheetPdf({ svg, width, height, title }: Sheet): Promise<Uint8Array> {
  const orientation = width > height ? 'landscape' : 'portrait';
  const pdf = new jsPDF({
    ...{ unit: 'mm', format: [width, height], orientation },
    ...{ compress: true, putOnlyUsedFonts: true, floatPrecision: 5 },
  });
  pdf.setProperties({ title, creator: 'Pukeko' });
  for (const { weight, dataUrl } of await loadFonts()) {
    pdf.addFileToVFS(weight, dataUrl.slice(dataUrl.indexOf(',') + 1));
    pdf.addFont(weight, FAMILY, weight);
  }
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  root.setAttribute('font-family', FAMILY);
  pictureOtherScripts(root, pdf);
  await svg2pdf(root, pdf, { width, height });
  return new Uint8Array(pdf.output('arraybuffer'));
}
