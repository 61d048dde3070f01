/** A scatter plot, with centres, ellipses and arrows over it. */
import type { LineSeriesOption, ScatterSeriesOption } from 'echarts';
import type { Arrow, Centre, Ellipse, PlacedAxis, Range } from '../../app/api.ts';
import { clusterColour } from '../ui/palette.ts';
import { useTheme } from '../ui/theme.ts';
import { arrowSeries } from './arrows.ts';
import { axisOption, formatPlace, fullRange } from './axis.ts';
import { shorten, type ChartOption } from './figure.ts';
import type { PointGroup } from './groups.ts';
import { textTooltip, type Tip } from './tooltip.ts';

export interface ScatterPlot {
  readonly axes: readonly PlacedAxis[];
  readonly groups: readonly PointGroup[];
  /** The row of each point, for its tooltip. */
  readonly rows: Int32Array;
  /** What is in view on each axis. By default, every point. */
  readonly ranges?: readonly Range[];
  readonly legend?: boolean;
  readonly outliers?: Uint8Array | null;
  readonly centres?: readonly Centre[];
  readonly ellipses?: readonly Ellipse[];
  readonly arrows?: readonly Arrow[];
  /** A box to outline. */
  readonly selection?: readonly Range[];
  /** The colour of a cluster's centre and ellipse. */
  readonly colourOf?: (cluster: number) => string;
  /** Adds to what a point's tooltip says. */
  readonly describe?: (point: number, tip: Tip) => Tip;
}

/** Above this, a series is one path instead of a shape for each point. */
const LARGE = 2000;
/** An ellipse at this many standard deviations holds 95% of a Gaussian: √(−2 ln 0.05). */
const ELLIPSE_DEVIATIONS = 2.4477;
/** To the right of a biplot, in pixels. */
const NAME_ROOM = 64;
const MOST_DISCS = 12;
const MOST_TURNS = 4;
const MOST_LAYERS = 40;
const ELLIPSE_STEPS = 72;
const ELLIPSE_ROOM = 0.12;

/** Smaller and fainter as the points crowd. Below 4 pixels, ECharts draws a large series far faster. */
export function pointStyle(count: number): { size: number; opacity: number } {
  if (count <= 400) return { size: 7, opacity: 0.85 };
  if (count <= LARGE) return { size: 5.5, opacity: 0.75 };
  if (count <= 10_000) return { size: 4, opacity: 0.7 };
  return count <= 30_000 ? { size: 2.5, opacity: 0.6 } : { size: 1.75, opacity: 0.5 };
}

function pointSeries({ axes: [x, y], rows }: ScatterPlot, { name, colour, points }: PointGroup): ScatterSeriesOption {
  const data = new Float64Array(2 * points.length);
  points.forEach((point, index) => {
    data[2 * index] = x.values[point];
    data[2 * index + 1] = y.values[point];
  });
  const { size, opacity } = pointStyle(rows.length);
  return {
    ...{ type: 'scatter', name, dimensions: ['x', 'y'], data, cursor: 'crosshair' },
    ...{ large: rows.length > LARGE, largeThreshold: 0, progressive: 0 },
    symbolSize: size,
    itemStyle: { color: colour, opacity },
  };
}

/** Crowded groups are drawn in turns, a part at a time, so that the last does not bury the others. */
function layersOf({ groups, rows }: ScatterPlot): PointGroup[] {
  const turns = rows.length > LARGE ? Math.min(MOST_TURNS, Math.ceil(MOST_LAYERS / groups.length)) : 1;
  const part = ({ points }: PointGroup, turn: number) =>
    points.slice((turn * points.length) / turns, ((turn + 1) * points.length) / turns);
  return Array.from({ length: turns }, (_, turn) =>
    groups.map((group) => ({ ...group, points: part(group, turn) })),
  ).flat();
}

function outlierSeries(plot: ScatterPlot): ScatterSeriesOption[] {
  const points = [...plot.rows.keys()].filter((point) => plot.outliers?.[point]);
  if (points.length === 0) return [];
  const series = pointSeries(plot, { name: 'Outliers', colour: 'transparent', points });
  const itemStyle = { color: 'transparent', borderColor: useTheme().colours.value.text, borderWidth: 1, opacity: 0.7 };
  return [{ ...series, symbolSize: Math.max(5, pointStyle(plot.rows.length).size + 4), itemStyle, silent: true }];
}

function outline(data: number[][], lineStyle: LineSeriesOption['lineStyle']): LineSeriesOption {
  return { type: 'line', data, lineStyle, symbol: 'none', silent: true, z: 3 };
}

export function ellipsePath({ x, y, major, minor, angle }: Ellipse): number[][] {
  return Array.from({ length: ELLIPSE_STEPS + 1 }, (_, step) => {
    const along = ELLIPSE_DEVIATIONS * major * Math.cos((2 * Math.PI * step) / ELLIPSE_STEPS);
    const across = ELLIPSE_DEVIATIONS * minor * Math.sin((2 * Math.PI * step) / ELLIPSE_STEPS);
    return [
      x + along * Math.cos(angle) - across * Math.sin(angle),
      y + along * Math.sin(angle) + across * Math.cos(angle),
    ];
  });
}

/** Holds every point, and the ellipses too unless they reach so far that the points would be squeezed. */
export function rangesAround(axes: readonly PlacedAxis[], ellipses: readonly Ellipse[]): Range[] {
  const rims = ellipses.flatMap(ellipsePath);
  return axes.map(fullRange).map(([low, high], axis) => {
    const [near, far] = [0.01, ELLIPSE_ROOM].map((share) => share * (high - low));
    return [
      Math.max(
        low - far,
        rims.reduce((least, rim) => Math.min(least, rim[axis] - near), low),
      ),
      Math.min(
        high + far,
        rims.reduce((most, rim) => Math.max(most, rim[axis] + near), high),
      ),
    ];
  });
}

/** Numbered, so that no cluster is known by its colour alone. Many discs would hide their clusters, so those go. */
function centreSeries({ centres = [], colourOf = clusterColour }: ScatterPlot): ScatterSeriesOption {
  const { surface, text } = useTheme().colours.value;
  return {
    ...{ type: 'scatter', silent: true, z: 5, symbolSize: centres.length > MOST_DISCS ? 0 : 20 },
    label: {
      show: true,
      color: text,
      fontSize: 11,
      fontWeight: 600,
      textBorderColor: surface,
      textBorderWidth: 3,
      formatter: '{b}',
    },
    labelLayout: { hideOverlap: true },
    data: centres.map(({ cluster, x, y }) => ({
      name: String(cluster),
      value: [x, y],
      itemStyle: { color: surface, borderColor: colourOf(cluster), borderWidth: 2.5, opacity: 0.95 },
    })),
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
  return [outline(corners, { color: useTheme().colours.value.text, width: 1.5, type: [5, 3] })];
}

export function pointTip(plot: Pick<ScatterPlot, 'axes' | 'rows' | 'describe'>, point: number, colour: string): Tip {
  const lines = plot.axes.map((axis) => [axis.title, formatPlace(axis, point)] as const);
  const tip = { title: `Row ${plot.rows[point] + 1}`, colour, lines };
  return plot.describe?.(point, tip) ?? tip;
}

export function scatterOption(plot: ScatterPlot): ChartOption {
  const {
    axes,
    groups,
    legend = false,
    ellipses = [],
    ranges = rangesAround(axes, ellipses),
    colourOf = clusterColour,
  } = plot;
  const layers = layersOf(plot);
  return {
    grid: { top: legend ? 30 : 8, right: plot.arrows?.length ? NAME_ROOM : 12 },
    legend: {
      ...{ show: legend, type: 'scroll', selectedMode: false, icon: 'circle', itemStyle: { opacity: 1 } },
      data: groups.map(({ name }) => name),
      formatter: (name) => shorten(name),
    },
    xAxis: axisOption(axes[0], ranges[0]),
    yAxis: axisOption(axes[1], ranges[1]),
    tooltip: textTooltip(({ seriesIndex, dataIndex }) => {
      const group = layers.at(seriesIndex);
      return group && pointTip(plot, group.points[dataIndex], group.colour);
    }),
    series: [
      ...layers.map((layer) => pointSeries(plot, layer)),
      ...outlierSeries(plot),
      ...ellipses.map((ellipse) =>
        outline(ellipsePath(ellipse), {
          color: colourOf(ellipse.cluster),
          width: ellipses.length > MOST_DISCS ? 0.75 : 1.5,
        }),
      ),
      centreSeries(plot),
      ...arrowSeries(plot.arrows ?? [], axes),
      ...selectionSeries(plot),
    ],
  };
}
