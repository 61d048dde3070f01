/** A column's values in each cluster, side by side: boxes for numbers, and bars for shares. */
import type { ClusterResult, ValueSpread, Distributions, Marker } from '../../../app/api.ts';
import { formatDate, formatTick } from '../../charts/axis.ts';
import { shorten, type Figure } from '../../charts/figure.ts';
import type { Graphic } from '../../charts/graphics.ts';
import { textTooltip } from '../../charts/tooltip.ts';
import { clustersOf, formatCount, formatPercent, useTheme } from '../../ui/index.ts';
import { markerName, valueText } from './marker-text.ts';

/** With more clusters than this, the one is drawn beside all other rows. */
const MOST_SIDE_BY_SIDE = 24;
const WIDEST_BOX = 44;

export interface Side extends ValueSpread {
  readonly name: string;
  readonly short: string;
  readonly colour: string;
  readonly chosen: boolean;
}

export function sidesOf({ clusters, rest }: Distributions, result: ClusterResult, cluster: number): Side[] {
  const shown = clustersOf(result);
  const sides = clusters.map((own, index) => ({
    ...{ ...own, name: shown.name(index), short: shown.short(index) },
    ...{ colour: shown.colour(index), chosen: index === cluster },
  }));
  if (sides.length > 1 && sides.length <= MOST_SIDE_BY_SIDE) return sides;
  return [
    sides[cluster],
    { ...rest, name: 'Other rows', short: 'Other rows', colour: shown.colour(-1), chosen: false },
  ];
}

function tipOf(marker: Distributions, { name, colour, count, mean, quantiles }: Side) {
  const [low, lower, middle, upper, high] = quantiles.map((value) => valueText(marker, value));
  const spread = [
    ['Median', middle],
    ['Middle half', `${lower} to ${upper}`],
    ['5% to 95%', `${low} to ${high}`],
  ] as const;
  const share = marker.kind === 'share';
  const lines = [
    ['Known values', formatCount(count)] as const,
    [share ? 'Share' : 'Mean', valueText(marker, mean)] as const,
    ...(share || count === 0 ? [] : spread),
  ];
  return { title: name, colour, lines };
}

/** `at` gives a value's height in pixels. */
function boxOf({ quantiles, colour }: Side, x: number, width: number, at: (value: number) => number): Graphic[] {
  const { surface, text } = useTheme().colours.value;
  const [low, lower, middle, upper, high] = quantiles.map(at);
  const shape = { x: x - width / 2, y: upper, width, height: lower - upper };
  return [
    { type: 'line', shape: { x1: x, x2: x, y1: low, y2: high }, style: { stroke: colour, lineWidth: 1.5 } },
    { type: 'rect', shape, style: { fill: surface } },
    { type: 'rect', shape, style: { fill: colour, fillOpacity: 0.45, stroke: colour, lineWidth: 1.5 } },
    {
      type: 'line',
      shape: { x1: shape.x, x2: shape.x + width, y1: middle, y2: middle },
      style: { stroke: text, lineWidth: 2 },
    },
  ];
}

export function distributionFigure(marker: Marker & Distributions, result: ClusterResult, cluster: number): Figure {
  const sides = sidesOf(marker, result, cluster);
  const { kind } = marker;
  const share = kind === 'share';
  const names = sides.map((side) => (sides.length > 6 ? side.short : side.name));
  const name = markerName(marker);
  return {
    title: `${name} in each cluster`,
    subtitle: share
      ? `The share of each cluster's rows in which it is ${marker.label ?? 1}.`
      : 'A box holds the middle half of the rows, with a line at their median. The whiskers reach from 5% to 95%.',
    description: `${share ? 'Shares' : 'Medians'}: ${sides.map((side) => `${side.name} ${valueText(marker, share ? side.mean : side.quantiles[2])}`).join(', ')}.`,
    height: 240,
    option: {
      grid: { top: 12, right: 8 },
      xAxis: { type: 'category', data: names, axisLabel: { formatter: (text: string) => shorten(text, 18) } },
      yAxis: {
        ...{
          type: kind === 'date' ? 'time' : 'value',
          name: shorten(name, 30),
          scale: !share,
          axisLine: { show: false },
        },
        axisLabel: {
          formatter: (value: number) =>
            share ? formatPercent(value) : kind === 'date' ? formatDate(value) : formatTick(value),
        },
      },
      tooltip: textTooltip(({ dataIndex }) => tipOf(marker, sides[dataIndex])),
      series: share
        ? {
            type: 'bar',
            barMaxWidth: WIDEST_BOX,
            data: sides.map(({ mean, colour }) => ({ value: mean, itemStyle: { color: colour } })),
          }
        : {
            ...{ type: 'custom', encode: { x: 0, y: [1, 2] } },
            data: sides.map(({ quantiles }, index) => [index, quantiles.at(0) ?? NaN, quantiles.at(-1) ?? NaN]),
            renderItem({ dataIndex }, api) {
              const side = sides[dataIndex];
              if (side.count === 0) return undefined;
              const [x, next] = [0, 1].map((step) => api.coord([dataIndex + step, side.quantiles[2]])[0]);
              const width = Math.min(WIDEST_BOX, 0.6 * Math.abs(next - x));
              return { type: 'group', children: boxOf(side, x, width, (value) => api.coord([dataIndex, value])[1]) };
            },
          },
    },
  };
}
