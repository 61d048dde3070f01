/** A scatter plot, with its legend, outlines and annotations. */
import type { CustomSeriesOption, LineSeriesOption, ScatterSeriesOption } from 'echarts';
import { color } from 'echarts/core';
import type { Arrow, Centre, PlacedAxis, Range } from '../../app/api.ts';
import { useTheme } from '../ui/theme.ts';
import { annotations } from './annotations.ts';
import { axisOption, formatPlace } from './axis.ts';
import { paintDots } from './dots.ts';
import type { ChartOption, Size } from './figure.ts';
import { HOLLOW_LINE, SHAPES } from './graphics.ts';
import type { PointGroup } from './groups.ts';
import type { Box } from './label-layout.ts';
import { layOutLegend, type Legend, type LegendSection } from './legend.ts';
import { rangesAround, type Outline } from './outlines.ts';
import { textTooltip, type Tip } from './tooltip.ts';

export interface ScatterPlot {
  readonly axes: readonly PlacedAxis[];
  readonly groups: readonly PointGroup[];
  /** The row of each point, for its tooltip. */
  readonly rows: Int32Array;
  /** An index into SHAPES for each point. */
  readonly shapes?: Uint8Array;
  /** Those that find room are written beside their points. */
  readonly labels?: readonly (string | null)[];
  /** What is in view on each axis. By default, every point. */
  readonly ranges?: readonly Range[];
  readonly legend?: readonly LegendSection[];
  readonly outliers?: Uint8Array | null;
  readonly centres?: readonly Centre[];
  readonly outlines?: readonly Outline[];
  readonly arrows?: readonly Arrow[];
  /** A box to outline. */
  readonly selection?: readonly Range[];
  /** The colour and the text of the badge on a cluster's centre. */
  readonly colourOf?: (cluster: number) => string;
  readonly nameOf?: (cluster: number) => string;
  /** Adds to what a point's tooltip says. */
  readonly describe?: (point: number, tip: Tip) => Tip;
}

type Layer = PointGroup & { readonly shape: number };
type PointStyle = ReturnType<typeof pointStyle>;

const USUAL_SIZE: Size = { width: 700, height: 440 };
/** Above this, a series is one path instead of a shape for each point. */
const LARGE = 2000;
/** A shape cannot be told below this size, at which ECharts draws a large series as squares. */
const SMALLEST_SHAPE = 4.5;
/** Smaller points are plain squares, which on screen are painted as one picture. */
const SMALLEST_SYMBOL = 4;
const MOST_BOLD_OUTLINES = 12;
const MOST_TURNS = 4;
const MOST_LAYERS = 40;

/** Smaller and fainter as the points crowd. */
export function pointStyle(pointCount: number, { width, height } = USUAL_SIZE): { size: number; opacity: number } {
  const count = pointCount * Math.max(1, (USUAL_SIZE.width * USUAL_SIZE.height) / (width * height));
  if (pointCount <= 40) return { size: 9, opacity: 1 };
  if (count <= 400) return { size: 7, opacity: 0.9 };
  if (count <= LARGE) return { size: 5.5, opacity: 0.85 };
  if (count <= 4000) return { size: 4.5, opacity: 0.85 };
  if (count <= 10_000) return { size: useTheme().onPaper.value ? 3 : 4, opacity: 0.8 };
  return count <= 30_000 ? { size: 2.5, opacity: 0.75 } : { size: 1.75, opacity: 0.6 };
}

function pointSeries({ axes: [x, y], rows }: ScatterPlot, layer: Layer, { size, opacity }: PointStyle) {
  const { name, colour, points } = layer;
  const { symbol, scale, hollow } = SHAPES[layer.shape];
  const data = new Float64Array(2 * points.length);
  for (let index = 0; index < points.length; index++) {
    data[2 * index] = x.values[points[index]];
    data[2 * index + 1] = y.values[points[index]];
  }
  const paint = hollow ? { color: 'transparent', borderColor: colour, borderWidth: HOLLOW_LINE } : { color: colour };
  return {
    ...{ type: 'scatter', name, dimensions: ['x', 'y'], data, cursor: 'crosshair', symbol },
    ...{ large: rows.length > LARGE, largeThreshold: 0, progressive: 0 },
    symbolSize: scale * size,
    itemStyle: { ...paint, opacity },
  } satisfies ScatterSeriesOption;
}

/** All the layers as one picture, with a pixel for each of the screen's. */
function pictureSeries(
  { axes }: ScatterPlot,
  layers: readonly Layer[],
  ranges: readonly Range[],
  { size, opacity }: PointStyle,
): CustomSeriesOption {
  return {
    ...{ type: 'custom', silent: true, z: 1, clip: false, data: [ranges.map(([low]) => low)] },
    renderItem: ({ coordSys }) => {
      const bounds = coordSys as typeof coordSys & Box;
      const scale = devicePixelRatio;
      const side = size * scale;
      const dots = { places: axes.map(({ values }) => values), ranges, side, margin: Math.ceil(side) };
      const [x, y] = [bounds.x, bounds.y].map((start) => Math.round(start * scale) - dots.margin);
      const [width, height] = [bounds.width, bounds.height].map(
        (length) => Math.max(0, Math.round(length * scale)) + 2 * dots.margin,
      );
      const pixels = new ImageData(width, height);
      for (const { colour, points } of layers) {
        const [red, green, blue, alpha] = color.parse(colour);
        paintDots(pixels, dots, points, [red, green, blue, alpha * opacity]);
      }
      const image = Object.assign(document.createElement('canvas'), { width, height });
      image.getContext('2d')?.putImageData(pixels, 0, 0);
      const style = { image, x: x / scale, y: y / scale, width: width / scale, height: height / scale };
      return { type: 'image', style };
    },
  };
}

/** The layers' own series come first. Under a picture they are not painted, but still find the point at the pointer. */
function layerSeries(plot: ScatterPlot, layers: readonly Layer[], ranges: readonly Range[], plain: PointStyle) {
  const { colours, onPaper } = useTheme();
  // On a dark page, the darker colours have little light to spare.
  const style = colours.value.dark ? { ...plain, opacity: Math.sqrt(plain.opacity) } : plain;
  if (onPaper.value || style.size >= SMALLEST_SYMBOL) return layers.map((layer) => pointSeries(plot, layer, style));
  const unseen = layers.map((layer) => pointSeries(plot, layer, { ...style, opacity: 0 }));
  return [...unseen, pictureSeries(plot, layers, ranges, style)];
}

/** One for each colour and shape. Crowded ones are drawn in turns, so that the last does not bury the others. */
function layersOf({ groups, rows, shapes }: ScatterPlot): Layer[] {
  const byShape = (group: PointGroup) =>
    SHAPES.map((_, shape) => ({ ...group, shape, points: group.points.filter((point) => shapes?.[point] === shape) }));
  const layers = shapes ? groups.flatMap(byShape) : groups.map((group) => ({ ...group, shape: 0 }));
  const filled = layers.filter(({ points }) => points.length > 0);
  const turns = rows.length > LARGE ? Math.min(MOST_TURNS, Math.ceil(MOST_LAYERS / filled.length)) : 1;
  const part = ({ points }: Layer, turn: number) =>
    points.slice((turn * points.length) / turns, ((turn + 1) * points.length) / turns);
  const inTurns = Array.from({ length: turns }, (_, turn) =>
    filled.map((layer) => ({ ...layer, points: part(layer, turn) })),
  );
  // A small group has nothing for some turns, and ECharts throws on a large series with no points.
  return inTurns.flat().filter(({ points }) => points.length > 0);
}

function outlierSeries(plot: ScatterPlot, { size }: PointStyle): ScatterSeriesOption[] {
  const points: number[] = [];
  plot.outliers?.forEach((flag, point) => flag && points.push(point));
  if (points.length === 0) return [];
  const layer = { name: 'Outliers', colour: 'transparent', points, shape: 0 };
  const series = pointSeries(plot, layer, { size: Math.max(5, size + 4), opacity: 1 });
  const itemStyle = { color: 'transparent', borderColor: useTheme().colours.value.text, borderWidth: 1, opacity: 0.7 };
  return [{ ...series, itemStyle, silent: true }];
}

function line(data: number[][], lineStyle: LineSeriesOption['lineStyle']): LineSeriesOption {
  return { type: 'line', data, lineStyle, symbol: 'none', silent: true, z: 3 };
}

/** Laid out in pixels, once ECharts has settled where the axes lie. */
function writtenSeries(
  plot: ScatterPlot,
  ranges: readonly Range[],
  legend: Legend,
  radius: number,
): CustomSeriesOption {
  return {
    ...{ type: 'custom', silent: true, z: 5, clip: false, data: [ranges.map(([low]) => low)] },
    renderItem: ({ coordSys }) => {
      const { x, y, width, height } = coordSys as typeof coordSys & Box;
      const written = annotations(plot, ranges, { x, y, width, height }, radius);
      return { type: 'group', children: [...legend.graphics, ...written].map((each, z2) => ({ ...each, z2 })) };
    },
  };
}

function selectionSeries({ selection }: ScatterPlot): LineSeriesOption[] {
  if (!selection) return [];
  const [[left, right], [bottom, top]] = selection;
  const corners = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
    [left, bottom],
  ];
  return [line(corners, { color: useTheme().colours.value.text, width: 1.5, type: [5, 3] })];
}

export function pointTip(plot: Pick<ScatterPlot, 'axes' | 'rows' | 'describe'>, point: number, colour: string): Tip {
  const lines = plot.axes.map((axis) => [axis.title, formatPlace(axis, point)] as const);
  const tip = { title: `Row ${plot.rows[point] + 1}`, colour, lines };
  return plot.describe?.(point, tip) ?? tip;
}

export function scatterOption(plot: ScatterPlot, size = USUAL_SIZE): ChartOption {
  const { axes, rows, outlines = [], ranges = rangesAround(axes, outlines) } = plot;
  const layers = layersOf(plot);
  const plain = pointStyle(rows.length, size);
  const style = plot.shapes ? { ...plain, size: Math.max(SMALLEST_SHAPE, plain.size) } : plain;
  const legend = layOutLegend(plot.legend ?? [], size);
  const width = outlines.length > MOST_BOLD_OUTLINES ? 0.75 : 1.25;
  return {
    grid: { top: legend.top + 8, right: legend.right || 12 },
    xAxis: axisOption(axes[0], ranges[0], size.width - legend.right),
    yAxis: axisOption(axes[1], ranges[1], size.height - legend.top),
    tooltip: textTooltip(({ seriesIndex, dataIndex }) => {
      const layer = layers.at(seriesIndex);
      return layer && pointTip(plot, layer.points[dataIndex], layer.colour);
    }),
    series: [
      ...layerSeries(plot, layers, ranges, style),
      ...outlierSeries(plot, style),
      ...outlines.map(({ path, colour }) => line(path, { color: colour, width })),
      writtenSeries(plot, ranges, legend, style.size / 2),
      ...selectionSeries(plot),
    ],
  };
}
