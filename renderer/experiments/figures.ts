/** Each figure of an experiment against a varied option: the mean over the seeds, with their range as a whisker. */
import type { CustomSeriesOption, LegendComponentOption, LineSeriesOption } from 'echarts';
import type { MetricInfo, OptionValue, RecipeAgreement, Setting, Spread, Stability } from '../../app/api.ts';
import { formatTick } from '../charts/axis.ts';
import { shorten, type Figure } from '../charts/figure.ts';
import { textTooltip, type Hovered } from '../charts/tooltip.ts';
import { clusterColour, formatNumber, plural } from '../ui/index.ts';
import { optionLabel, settingNamer, valueText } from './describe.ts';

const CLUSTERS = 'clusters';
const HEIGHT = 210;
const CAP_PIXELS = 4;
const LONGEST_NAME = 44;
const MOST_WRAPPED = 6;
/** Of the narrowest card, in pixels. */
const PLOT_WIDTH = 264;
/** The narrowest card's width, and the size of a legend's parts, in pixels. */
const LEGEND = { width: 320, letter: 6.2, swatch: 30, line: 20, mostLines: 4 };

export interface Measure {
  readonly label: string;
  readonly help: string;
  readonly better: MetricInfo['better'];
  /** The most that it can be. */
  readonly ceiling?: number;
  readonly of: (setting: Setting) => Spread | null | undefined;
}

export interface Curves extends Figure {
  readonly settingAt: (hovered: Hovered) => Setting;
}

interface Point {
  readonly setting: Setting;
  readonly value: OptionValue;
  readonly spread: Spread;
}

interface Curve {
  readonly name: string;
  readonly colour: string;
  readonly points: readonly Point[];
}

/** Those that some setting has. */
export function measuresOf(
  settings: readonly Setting[],
  metrics: readonly MetricInfo[],
  stability: Stability,
  recipeAgreement: RecipeAgreement = {},
): Measure[] {
  const asked = settings.every(
    ({ count, values }) => !count || [count.minimum, count.maximum].every((n) => n === values[CLUSTERS]),
  );
  const ends = new Set(settings.flatMap(({ count }) => (count ? [count.minimum, count.maximum] : [])));
  const measures: Measure[] = [
    {
      label: 'Agreement with the first recipe',
      help: 'Adjusted Rand between the clusters, or the correlation of the first components: 1 where nothing changes.',
      better: null,
      ceiling: 1,
      of: ({ id }, figure = recipeAgreement[id]) =>
        figure === undefined ? null : { mean: figure, minimum: figure, maximum: figure },
    },
    {
      label: 'Stability',
      help: 'Adjusted Rand between the runs of two seeds: 1 where every seed finds the same clusters.',
      better: 'higher',
      ceiling: 1,
      of: ({ id }) => stability[id],
    },
    {
      label: 'Number found',
      help: 'Of clusters, or of components kept.',
      better: null,
      of: ({ count }) => (asked || ends.size === 1 ? null : count),
    },
    ...metrics.map(({ name, ...info }) => ({ ...info, of: (setting: Setting) => setting.metrics[name] })),
  ];
  return measures.filter((measure) => settings.some(measure.of));
}

/** An algorithm that chooses its own number of clusters stands at the number that it chose. */
function placeOf(setting: Setting, axis: string): OptionValue | undefined {
  const value = setting.values[axis];
  const chosen = axis === CLUSTERS && (value === undefined || Number(value) < 0);
  return chosen ? (setting.count?.mean ?? undefined) : value;
}

/** Without an axis, each setting has a place of its own. */
function curvesOf(settings: readonly Setting[], axis: string | undefined, measure: Measure): Curve[] {
  const nameOf = settingNamer(settings, axis);
  const curves = new Map<string, Point[]>();
  for (const setting of settings) {
    const [value, spread] = [axis ? placeOf(setting, axis) : nameOf(setting), measure.of(setting)];
    const name = axis ? nameOf(setting) : '';
    const points = curves.get(name) ?? [];
    curves.set(name, points);
    if (spread && value !== undefined) points.push({ setting, value, spread });
  }
  const byValue = (a: Point, b: Point) => (typeof a.value === 'number' ? a.value - Number(b.value) : 0);
  return [...curves]
    .map(([name, points], index) => ({ name, colour: clusterColour(index), points: points.sort(byValue) }))
    .filter(({ points }) => points.length > 0);
}

function seriesOf({ name, colour, points }: Curve, place: (point: Point) => number, joined: boolean) {
  const means: LineSeriesOption = {
    ...{ type: 'line', name, color: colour, symbol: 'circle', symbolSize: 7, showAllSymbol: true },
    lineStyle: { width: joined ? 2 : 0 },
    data: points.map((point) => [place(point), point.spread.mean]),
  };
  const ranges: CustomSeriesOption = {
    ...{ type: 'custom', name, color: colour, silent: true, encode: { x: 0, y: [1, 2] } },
    data: points.map((point) => [place(point), point.spread.minimum, point.spread.maximum]),
    renderItem(_parameters, api) {
      const [[x, low], [, high]] = [1, 2].map((end) => api.coord([api.value(0), api.value(end)]));
      const cap = (y: number) => [
        [x, y],
        [x - CAP_PIXELS, y],
        [x + CAP_PIXELS, y],
        [x, y],
      ];
      const style = { stroke: colour, fill: 'none', lineWidth: 1.25, opacity: 0.7 };
      return low - high < 1 ? null : { type: 'polyline', shape: { points: [...cap(low), ...cap(high)] }, style };
    },
  };
  return [means, ranges];
}

function summary(curves: readonly Curve[], { label, better }: Measure, nameOf: (setting: Setting) => string): string {
  const points = curves.flatMap((curve) => curve.points).sort((a, b) => a.spread.mean - b.spread.mean);
  if (points.length === 0) return `${label}: no setting with this option has it.`;
  const at = ({ setting, spread }: Point) => `${formatNumber(spread.mean)} (${nameOf(setting)})`;
  return `${label} runs from ${at(points[0])} to ${at(points[points.length - 1])}.${better ? ` The ${better} the better.` : ''}`;
}

/** A legend wraps over a few lines, for which the plot must leave room. A longer one scrolls in one line. */
function legendOf(curves: readonly Curve[]): { legend: LegendComponentOption; height: number } {
  let [lines, used] = [1, 0];
  for (const { name } of curves) {
    const width = LEGEND.swatch + LEGEND.letter * Math.min(name.length, LONGEST_NAME);
    if (used > 0 && used + width > LEGEND.width) [lines, used] = [lines + 1, 0];
    used += width;
  }
  const scrolls = lines > LEGEND.mostLines;
  return {
    legend: {
      type: scrolls ? 'scroll' : 'plain',
      icon: 'circle',
      itemGap: 8,
      formatter: (name) => shorten(name, LONGEST_NAME),
    },
    height: LEGEND.line * (scrolls ? 1 : lines),
  };
}

/** A few categories are all named, on as many lines as they need. */
function categoryLabels(count: number) {
  if (count > MOST_WRAPPED) return { formatter: (text: string) => shorten(text) };
  return {
    interval: 0,
    width: PLOT_WIDTH / count,
    overflow: 'break',
    formatter: (text: string) => shorten(text, LONGEST_NAME),
  } as const;
}

export function curveFigure(settings: readonly Setting[], axis: string | undefined, measure: Measure): Curves {
  const curves = curvesOf(settings, axis, measure);
  const values = [...new Set(curves.flatMap(({ points }) => points.map(({ value }) => value)))];
  const numeric = values.every((value) => typeof value === 'number');
  const place = ({ value }: Point) => (numeric ? Number(value) : values.indexOf(value));
  const pointAt = ({ seriesIndex, dataIndex }: Hovered) => curves[Math.floor(seriesIndex / 2)].points[dataIndex];
  const nameOf = settingNamer(settings);
  const name = axis && optionLabel(axis, settings);
  const several = axis !== undefined && new Set(settings.map(settingNamer(settings, axis))).size > 1;
  const { legend, height } = several ? legendOf(curves) : { legend: { show: false }, height: 0 };
  const whole = values.every(Number.isInteger) || axis === CLUSTERS;
  return {
    title: measure.label,
    subtitle: measure.help,
    description: summary(curves, measure, nameOf),
    height: HEIGHT + height,
    settingAt: (hovered) => pointAt(hovered).setting,
    option: {
      grid: { top: height + 12 },
      legend,
      xAxis: numeric
        ? {
            type: 'value',
            name,
            scale: true,
            minInterval: whole ? 1 : 0,
            splitLine: { show: false },
            axisLabel: { formatter: formatTick },
          }
        : { type: 'category', name, data: values.map(valueText), axisLabel: categoryLabels(values.length) },
      yAxis: {
        type: 'value',
        scale: true,
        splitNumber: 4,
        max: measure.ceiling,
        axisLine: { show: false },
        axisLabel: { formatter: formatTick },
      },
      series: curves.flatMap((curve) => seriesOf(curve, place, numeric)),
      tooltip: textTooltip((hovered) => {
        const { setting, spread } = pointAt(hovered);
        const range = `${formatNumber(spread.minimum)} to ${formatNumber(spread.maximum)}`;
        const over = [`Range over ${plural(setting.runIds.length, 'seed')}`, range] as const;
        return {
          title: nameOf(setting),
          lines: [[measure.label, formatNumber(spread.mean)], ...(setting.runIds.length > 1 ? [over] : [])],
        };
      }),
    },
  };
}
