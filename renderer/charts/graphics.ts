/** The plain shapes that are drawn over a scatter plot, in pixels. */
import type { CustomSeriesRenderItemReturn } from 'echarts';
import { useTheme } from '../ui/theme.ts';
import type { Place } from './drag.ts';
import { chartFont } from './echarts.ts';
import type { Box, Segment } from './label-layout.ts';

export type Graphic = Extract<CustomSeriesRenderItemReturn, { type: 'group' }>['children'][number];

/** `scale` makes them all look equally heavy. */
const OUTLINES = [
  { symbol: 'circle', scale: 1 },
  { symbol: 'triangle', scale: 1.2 },
  { symbol: 'rect', scale: 0.9 },
  { symbol: 'diamond', scale: 1.25 },
] as const;
/** The shapes of points: filled, then hollow. */
export const SHAPES = [false, true].flatMap((hollow) => OUTLINES.map((outline) => ({ ...outline, hollow })));
export const HOLLOW_LINE = 1.4;

const CORNERS = {
  triangle: [
    [0, -1],
    [1, 1],
    [-1, 1],
  ],
  rect: [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ],
  diamond: [
    [0, -1],
    [1, 0],
    [0, 1],
    [-1, 0],
  ],
};

export function symbolAt([x, y]: Place, shape: number, size: number, colour: string): Graphic {
  const { symbol, scale, hollow } = SHAPES[shape];
  const radius = (scale * size) / 2;
  const style = hollow ? { fill: 'none', stroke: colour, lineWidth: HOLLOW_LINE } : { fill: colour };
  if (symbol === 'circle') return { type: 'circle', shape: { cx: x, cy: y, r: radius }, style };
  const points = CORNERS[symbol].map(([across, down]) => [x + radius * across, y + radius * down]);
  return { type: 'polygon', shape: { points }, style };
}

export interface Lettering {
  readonly size: number;
  readonly weight?: 400 | 600;
  readonly colour?: string;
  readonly align?: 'left' | 'center';
}

/** `y` is the middle of the line. */
export function textAt(
  [x, y]: Place,
  text: string,
  { size, weight = 400, colour, align = 'left' }: Lettering,
): Graphic {
  const fill = colour ?? useTheme().colours.value.text;
  const font = { fontSize: size, fontWeight: weight, fontFamily: chartFont() };
  return { type: 'text', style: { x, y, text, fill, ...font, align, verticalAlign: 'middle' } };
}

export function lineAlong([[x1, y1], [x2, y2]]: Segment, stroke: string, lineWidth: number): Graphic {
  return { type: 'line', shape: { x1, y1, x2, y2 }, style: { stroke, lineWidth } };
}

export function arrowAlong([from, to]: Segment, colour: string): Graphic[] {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const back = (turn: number, by: number): [number, number] => [
    to[0] - by * Math.cos(angle + turn),
    to[1] - by * Math.sin(angle + turn),
  ];
  const head = [[...to], back(0.4, 7), back(-0.4, 7)];
  return [
    lineAlong([from, back(0, 4)], colour, 1.1),
    { type: 'polygon', shape: { points: head }, style: { fill: colour } },
  ];
}

/** Keeps text legible over points. With a `rim`, it is a badge. */
export function plateUnder(box: Box, rim?: string): Graphic {
  const fill = useTheme().colours.value.surface;
  const style = rim ? { fill, stroke: rim, lineWidth: 2, opacity: 0.95 } : { fill, opacity: 0.8 };
  return { type: 'rect', shape: { ...box, r: rim ? box.height / 2 : 3 }, style };
}
