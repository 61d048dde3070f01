/** A drawing on a sheet of a physical size, as plain SVG that drawing programs and the PDF writer read alike. */
import { useTheme } from '../../ui/theme.ts';
import type { Drawing, Size } from '../figure.ts';
import { escapeMarkup } from '../markup.ts';
import { textWidth } from '../measure.ts';
import { drawOnPaper } from '../paper.ts';
import { coloursNeeded, PALETTES, recoloured, type PaletteName } from './palettes.ts';

export interface Layout {
  /** In millimetres. */
  readonly width: number;
  readonly height: number;
  /** Of ordinary text, in points. */
  readonly fontSize: number;
  readonly title: string;
  readonly palette: PaletteName;
}

export interface Sheet extends Layout {
  readonly svg: string;
  readonly coloursNeeded: number;
}

export const MILLIMETRES_PER_INCH = 25.4;
/** These are in a drawing's pixels. */
const TEXT_SIZE = 12;
const TITLE_SIZE = 14;
const TITLE_LINE = 18;
const MARGIN = 4;
const MOST_TITLE_LINES = 3;
/** From the alphabetic baseline up to each of the others, in ems of Arimo. */
const BASELINES: Partial<Record<string, number>> = { central: 0.35, middle: 0.26, hanging: 0.72 };

/** A drawing is scaled as a whole, so that its lines, points and gaps stay in proportion to its text. */
export function pixelsPerMillimetre(fontSize: number): number {
  return (TEXT_SIZE / fontSize) * (72 / MILLIMETRES_PER_INCH);
}

/** The layout that gives a drawing `size` pixels, at 96 to the inch. */
export function screenLayout(size: Size): Layout {
  const fontSize = 9;
  const [width, height] = [size.width, size.height].map((side) => (side + 2 * MARGIN) / pixelsPerMillimetre(fontSize));
  return { width, height, fontSize, title: '', palette: 'As on screen' };
}

/** Breaks between words, or within one that is too long, as Chinese and Japanese need. */
function titleLines(title: string, room: number): string[] {
  const fits = (text: string) => textWidth(text.trimEnd(), TITLE_SIZE, 700) <= room;
  const lines: string[] = [];
  for (const piece of (title.match(/\S+\s*/g) ?? []).flatMap((word) => (fits(word) ? word : [...word]))) {
    if (lines.length > 0 && fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}

/** Drawing programs ignore `dominant-baseline` and `paint-order`, and would shift the text or bury it under its halo. */
function simplifyText(text: SVGTextElement): void {
  const inherited = (name: string) =>
    text.style.getPropertyValue(name) || text.closest(`[${name}]`)?.getAttribute(name);
  const size = parseFloat(inherited('font-size') ?? '') || TEXT_SIZE;
  const weight = inherited('font-weight');
  const drop =
    (BASELINES[inherited('dominant-baseline') ?? ''] ?? 0) +
    (parseFloat(text.getAttribute('dy') ?? '') || 0) / (text.getAttribute('dy')?.endsWith('em') ? 1 : size);
  for (const name of text.getAttributeNames()) {
    if (/^(style|dy|dominant-baseline|paint-order|stroke.*|font.*)$/.test(name)) text.removeAttribute(name);
  }
  text.setAttribute('y', (Number(text.getAttribute('y')) + drop * size).toFixed(2));
  text.setAttribute('font-size', String(size));
  if (weight === 'bold' || Number(weight) >= 600) text.setAttribute('font-weight', 'bold');
}

/** The contents of a drawing, without what only a web page uses. */
function contentsOf(svg: string): string {
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  if (root.querySelector('parsererror')) throw new Error('This chart could not be drawn as a figure.');
  root.querySelectorAll('text').forEach(simplifyText);
  for (const element of root.querySelectorAll('*')) {
    if (element.tagName === 'style') element.remove();
    for (const name of element.getAttributeNames()) {
      if (/^(class|pointer-events|dominant-baseline|ecmeta_.*)$/.test(name)) element.removeAttribute(name);
    }
  }
  const whole = new XMLSerializer().serializeToString(root);
  return whole.slice(whole.indexOf('>') + 1, whole.lastIndexOf('</svg>'));
}

/** A palette with too few colours for the drawing is not used. */
export function composeSheet(draw: Drawing, layout: Layout): Sheet {
  const short = (value: number) => +value.toFixed(2);
  const [width, height] = [layout.width, layout.height].map((side) =>
    short(side * pixelsPerMillimetre(layout.fontSize)),
  );
  return drawOnPaper(() => {
    const lines = titleLines(layout.title, width - 2 * MARGIN);
    if (lines.length > MOST_TITLE_LINES) throw new Error('The title is too long. Shorten it, or widen the figure.');
    const top = MARGIN + (lines.length > 0 ? lines.length * TITLE_LINE + MARGIN : 0);
    const drawn = contentsOf(
      draw({ width: Math.round(width - 2 * MARGIN), height: Math.round(height - top - MARGIN) }),
    );
    const needed = coloursNeeded(drawn);
    const palette = needed > 0 && needed <= PALETTES[layout.palette].length ? layout.palette : 'As on screen';
    const frame = `width="${short(layout.width)}mm" height="${short(layout.height)}mm" viewBox="0 0 ${width} ${height}"`;
    const svg = [
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${frame} font-family="${useTheme().colours.value.font}">`,
      `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
      ...lines.map(
        (line, index) =>
          `<text x="${MARGIN}" y="${MARGIN + TITLE_SIZE + index * TITLE_LINE}" font-size="${TITLE_SIZE}" font-weight="bold">${escapeMarkup(line)}</text>`,
      ),
      `<g transform="translate(${MARGIN} ${top})">${recoloured(drawn, palette)}</g>`,
      '</svg>\n',
    ];
    return { ...layout, palette, svg: svg.join('\n'), coloursNeeded: needed };
  });
}
