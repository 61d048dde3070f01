/** Draws a cloud's scene, with its legend, on a canvas or as SVG. */
import { shorten, type Size } from '../../charts/figure.ts';
import type { PointGroup } from '../../charts/groups.ts';
import { escapeMarkup } from '../../charts/markup.ts';
import { pointStyle } from '../../charts/scatter.ts';
import { useTheme } from '../../ui/index.ts';
import type { Scene } from './cloud-scene.ts';

export interface Cloud {
  readonly scene: Scene;
  readonly size: Size;
  readonly legend: readonly PointGroup[];
  /** By point. */
  readonly colours: readonly string[];
}

interface Pen {
  line(x1: number, y1: number, x2: number, y2: number, colour: string): void;
  dot(x: number, y: number, radius: number, colour: string, opacity: number): void;
  text(x: number, y: number, text: string, anchor: 'start' | 'middle'): void;
}

const LEGEND_LINE = 18;

function draw({ scene, size, legend, colours }: Cloud, pen: Pen): void {
  const { muted, border } = useTheme().colours.value;
  const { size: diameter, opacity } = pointStyle(colours.length);
  for (const { x1, y1, x2, y2, strong } of scene.lines) pen.line(x1, y1, x2, y2, strong ? muted : border);
  for (const point of scene.order) {
    const depth = scene.depths[point];
    pen.dot(
      scene.xs[point],
      scene.ys[point],
      (diameter / 2) * (1 + 0.3 * depth),
      colours[point],
      opacity * (0.85 + 0.15 * depth),
    );
  }
  for (const { x, y, text } of scene.labels) pen.text(x, y, text, 'middle');
  legend.slice(0, Math.floor(size.height / LEGEND_LINE)).forEach(({ name, colour }, line) => {
    pen.dot(8, (line + 0.5) * LEGEND_LINE, 5, colour, 1);
    pen.text(18, (line + 0.5) * LEGEND_LINE, shorten(name), 'start');
  });
}

export function paintCloud(canvas: HTMLCanvasElement, cloud: Cloud, pixelRatio: number): HTMLCanvasElement {
  const { surface, text, font } = useTheme().colours.value;
  canvas.width = cloud.size.width * pixelRatio;
  canvas.height = cloud.size.height * pixelRatio;
  const context = canvas.getContext('2d');
  if (!context) return canvas;
  context.fillStyle = surface;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(pixelRatio, pixelRatio);
  Object.assign(context, { font: `12px ${font}`, textBaseline: 'middle' });
  draw(cloud, {
    line(x1, y1, x2, y2, colour) {
      context.strokeStyle = colour;
      context.stroke(new Path2D(`M${x1} ${y1}L${x2} ${y2}`));
    },
    dot(x, y, radius, colour, opacity) {
      context.fillStyle = colour;
      context.globalAlpha = opacity;
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    },
    text(x, y, words, anchor) {
      Object.assign(context, { fillStyle: text, globalAlpha: 1, textAlign: anchor === 'start' ? 'left' : 'center' });
      context.fillText(words, x, y);
    },
  });
  return canvas;
}

export function cloudSvg(cloud: Cloud): string {
  const { surface, text, font } = useTheme().colours.value;
  const { width, height } = cloud.size;
  const short = (value: number) => +value.toFixed(2);
  const shapes = [`<rect width="${width}" height="${height}" fill="${surface}"/>`];
  draw(cloud, {
    line: (x1, y1, x2, y2, colour) =>
      shapes.push(`<path d="M${[x1, y1].map(short)}L${[x2, y2].map(short)}" stroke="${colour}"/>`),
    dot: (x, y, radius, colour, opacity) =>
      shapes.push(
        `<circle cx="${short(x)}" cy="${short(y)}" r="${short(radius)}" fill="${colour}" opacity="${short(opacity)}"/>`,
      ),
    text: (x, y, words, anchor) =>
      shapes.push(
        `<text x="${short(x)}" y="${short(y)}" dy="0.35em" text-anchor="${anchor}" fill="${text}">${escapeMarkup(words)}</text>`,
      ),
  });
  const frame = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} font-family="${escapeMarkup(font)}" font-size="12">\n${shapes.join('\n')}\n</svg>\n`;
}
