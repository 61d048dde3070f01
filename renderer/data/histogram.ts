/** A column's histogram as a chart. */
import type { ColumnType, Histogram } from '../../app/api.ts';
import { shorten, type ChartOption, type Figure } from '../charts/figure.ts';
import { textTooltip } from '../charts/tooltip.ts';
import { clusterColour, formatCount } from '../ui/index.ts';
import { formatValue } from './statistics.ts';

const HEIGHT = 250;
const LABEL_HEIGHT = 24;
const MOST_TIP_LINES = 12;

/** There is a tick for each bin, or for each edge where the bins are ranges. */
function nameBins(histogram: Histogram, type: ColumnType): { ticks: string[]; titles: readonly string[] } {
  if ('labels' in histogram)
    return { ticks: histogram.labels.map((label) => shorten(label, 18)), titles: histogram.labels };
  const { edges, exact } = histogram;
  const ticks = edges.map((edge) => formatValue(edge, type, edges[1] - edges[0]));
  const starts = ticks.slice(0, -1);
  if (exact) return { ticks: starts, titles: starts };
  return { ticks, titles: starts.map((start, bin) => `From ${start}, below ${ticks[bin + 1]}`) };
}

function axes(ticks: string[], binCount: number, sideways: boolean): ChartOption {
  const bins = { type: 'category' as const, data: ticks.slice(0, binCount), inverse: sideways };
  const edges = { type: 'category' as const, data: ticks, boundaryGap: false, position: 'bottom' as const };
  const counts = {
    ...{ type: 'value' as const, minInterval: 1, splitNumber: 4 },
    ...{ axisLine: { show: false }, axisLabel: { formatter: formatCount } },
  };
  if (sideways) return { xAxis: counts, yAxis: bins };
  if (ticks.length === binCount) return { xAxis: bins, yAxis: counts };
  const ranges = [
    { ...bins, axisLabel: { show: false } },
    { ...edges, axisPointer: { show: false } },
  ];
  return { xAxis: ranges, yAxis: counts };
}

function tipLines({ series }: Histogram, bin: number): [string, string][] {
  const present = series.filter(({ counts }) => counts[bin] > 0).sort((a, b) => b.counts[bin] - a.counts[bin]);
  return present.slice(0, MOST_TIP_LINES).map(({ name, counts }) => [name, formatCount(counts[bin])]);
}

/** Labels lie along bars that run sideways, where there is room to read them. */
export function histogramFigure(histogram: Histogram, type: ColumnType, className: string | null): Figure {
  const { series } = histogram;
  const { ticks, titles } = nameBins(histogram, type);
  const sideways = 'labels' in histogram;
  const coloured = className !== null;
  const total = (bin: number) => formatCount(series.reduce((sum, { counts }) => sum + counts[bin], 0));
  const option: ChartOption = {
    ...axes(ticks, titles.length, sideways),
    grid: { top: coloured ? 38 : 8 },
    // A series is named by its index, as two labels may be alike once they are shortened.
    legend: {
      show: coloured,
      type: 'scroll',
      icon: 'circle',
      formatter: (index) => shorten(series[+index]?.name ?? ''),
    },
    tooltip: textTooltip(
      ({ dataIndex }) => ({ title: titles[dataIndex], lines: tipLines(histogram, dataIndex) }),
      'axis',
    ),
    series: series.map(({ classIndex, counts }, index) => ({
      type: 'bar',
      name: String(index),
      stack: 'rows',
      data: [...counts],
      color: clusterColour(coloured ? classIndex : 0),
      barCategoryGap: sideways ? '30%' : '8%',
    })),
  };
  return {
    title: 'Histogram',
    subtitle: coloured ? `Rows, coloured by ${shorten(className, 40)}` : 'Choose a nominal class to colour it',
    description: `Rows in each bar. ${titles.map((title, bin) => `${title}: ${total(bin)}`).join('; ')}.`,
    option,
    height: sideways ? Math.max(130, 70 + LABEL_HEIGHT * titles.length) : HEIGHT,
  };
}
