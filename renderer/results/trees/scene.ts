/** A picture as a list of marks, which is painted on a canvas for the screen and written as SVG for a figure. */
import type { Size } from '../../charts/figure.ts';
import { escapeMarkup } from '../../charts/markup.ts';
import { textWidth } from '../../charts/measure.ts';
import { useTheme } from '../../ui/index.ts';

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** `y` is the middle of the line. Upright text reads upwards. */
export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly colour: string;
  readonly size?: number;
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly upright?: boolean;
  readonly bold?: boolean;
}

export type Mark =
  | Text
  | (Box & { readonly kind: 'rect'; readonly colour: string })
  | {
      readonly kind: 'path';
      readonly path: string;
      readonly colour: string;
      readonly width?: number;
      readonly dashed?: boolean;
    }
  /** A part of `pixels`, each pixel of which is a cell. */
  | (Box & { readonly kind: 'cells'; readonly pixels: HTMLCanvasElement; readonly part: Box });

export const TEXT_SIZE = 11;
/** Up to this many cells, a figure has a rectangle for each. */
const MOST_VECTOR_CELLS = 20_000;
const IMAGE_PIXELS = 2400;

export const round = (value: number) => Math.round(value * 100) / 100;

/** Cut short, with an ellipsis, to fit in `room` pixels. */
export function fitted(text: string, room: number, size = TEXT_SIZE): string {
  if (textWidth(text, size) <= room) return text;
  const letters = [...text].slice(0, Math.ceil(room / 2));
  while (letters.length > 1 && textWidth(`${letters.join('')}…`, size) > room) letters.pop();
  return `${letters.join('')}…`;
}

function copied(
  pixels: HTMLCanvasElement,
  part: Box,
  width: number,
  height: number,
  smooth: boolean,
): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if (!context) return canvas;
  Object.assign(context, { imageSmoothingEnabled: smooth, imageSmoothingQuality: 'medium' });
  context.drawImage(pixels, part.x, part.y, part.width, part.height, 0, 0, width, height);
  return canvas;
}

function paintMark(context: CanvasRenderingContext2D, mark: Mark, ratio: number): void {
  if (mark.kind === 'cells') {
    // Cells that share a pixel are averaged, and larger ones keep sharp edges.
    const [width, height] = (['width', 'height'] as const).map((side) =>
      Math.min(mark.part[side], Math.ceil(mark[side] * ratio)),
    );
    context.imageSmoothingEnabled = false;
    context.drawImage(copied(mark.pixels, mark.part, width, height, true), mark.x, mark.y, mark.width, mark.height);
  } else if (mark.kind === 'path') {
    Object.assign(context, { strokeStyle: mark.colour, lineWidth: mark.width ?? 1 });
    context.setLineDash(mark.dashed ? [5, 4] : []);
    context.stroke(new Path2D(mark.path));
  } else if (mark.kind === 'rect') {
    context.fillStyle = mark.colour;
    context.fillRect(mark.x, mark.y, mark.width, mark.height);
  } else {
    const { text, x, y, colour, size = TEXT_SIZE, anchor = 'start', upright, bold } = mark;
    context.save();
    context.translate(x, y);
    if (upright) context.rotate(-Math.PI / 2);
    context.font = `${bold ? 600 : 400} ${size}px ${useTheme().colours.value.font}`;
    Object.assign(context, { fillStyle: colour, textAlign: anchor === 'middle' ? 'center' : anchor });
    context.fillText(text, 0, 0.35 * size);
    context.restore();
  }
}

export function paint(canvas: HTMLCanvasElement, marks: readonly Mark[], { width, height }: Size): void {
  const ratio = devicePixelRatio;
  Object.assign(canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(ratio, ratio);
  for (const mark of marks) paintMark(context, mark, ratio);
}

const boxText = ({ x, y, width, height }: Box) =>
  `x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${round(height)}"`;

function cellsSvg({ pixels, part, ...box }: Extract<Mark, { kind: 'cells' }>): string {
  if (part.width * part.height > MOST_VECTOR_CELLS) {
    const [width, height] = [part.width, part.height].map(
      (count) => count * Math.max(1, Math.floor(IMAGE_PIXELS / count)),
    );
    return `<image ${boxText(box)} preserveAspectRatio="none" href="${copied(pixels, part, width, height, false).toDataURL()}"/>`;
  }
  const bytes = pixels.getContext('2d')?.getImageData(part.x, part.y, part.width, part.height).data ?? [];
  const [width, height] = [box.width / part.width, box.height / part.height];
  const cells = Array.from({ length: part.width * part.height }, (_, cell) => {
    const [column, row] = [cell % part.width, Math.floor(cell / part.width)];
    const colour = [0, 1, 2].map((channel) => bytes[4 * cell + channel].toString(16).padStart(2, '0')).join('');
    // Each reaches a little under the next, or a reader would show hairlines between them.
    const reach = (length: number, left: number) => Math.min(length + (length < 2 ? 1 : 0.3), length * left);
    const size = { width: reach(width, part.width - column), height: reach(height, part.height - row) };
    return `<rect ${boxText({ x: box.x + column * width, y: box.y + row * height, ...size })} fill="#${colour}"/>`;
  });
  return cells.join('');
}

function markSvg(mark: Mark): string {
  if (mark.kind === 'cells') return cellsSvg(mark);
  if (mark.kind === 'rect') return `<rect ${boxText(mark)} fill="${mark.colour}"/>`;
  if (mark.kind === 'path') {
    const dashes = mark.dashed ? ' stroke-dasharray="5 4"' : '';
    return `<path d="${mark.path}" fill="none" stroke="${mark.colour}" stroke-width="${mark.width ?? 1}"${dashes}/>`;
  }
  const { text, x, y, colour, size = TEXT_SIZE, anchor = 'start', upright, bold } = mark;
  const place = `transform="translate(${round(x)} ${round(y)})${upright ? ' rotate(-90)' : ''}" y="${round(0.35 * size)}"`;
  const font = `font-family="${escapeMarkup(useTheme().colours.value.font)}" font-size="${size}"${bold ? ' font-weight="bold"' : ''}`;
  return `<text ${place} ${font} text-anchor="${anchor}" fill="${colour}">${escapeMarkup(text)}</text>`;
}

export function sceneSvg(marks: readonly Mark[], { width, height }: Size): string {
  const frame = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>${marks.map(markSvg).join('')}</svg>`;
}
