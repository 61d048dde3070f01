/** A column's histogram as a chart. */
import type { ColumnType, Histogram } from '../../app/api.ts';
import { shorten, type ChartOption, type Figure } from '../charts/figure.ts';
import { textTooltip } from '../charts/tooltip.ts';
import { clusterColour, formatCount } from '../ui/index.ts';
import { formatValue } from './statistics.ts';

const HEIGHT = 250;
const LABEL_HEIGHT = 24;
const MOST_TIP_LINES = 12;

/** For each bin, what the axis says and what the tooltip says. */
function binNames(histogram: Histogram, type: ColumnType): { tick: string; title: string }[] {
  if ('labels' in histogram) return histogram.labels.map((label) => ({ tick: shorten(label, 18), title: label }));
  const { edges } = histogram;
  const text = (edge: number) => formatValue(edge, type, edges[1] - edges[0]);
  return edges.slice(1).map((end, bin) => ({
    tick: text(edges[bin]),
    title: `From ${text(edges[bin])}, below ${text(end)}`,
  }));
}

/** Labels lie along bars that run sideways, where there is room to read them. */
export function histogramFigure(histogram: Histogram, type: ColumnType, className: string | null): Figure {
  const bins = binNames(histogram, type);
  const sideways = 'labels' in histogram;
  const counts = (bin: number) =>
    histogram.series.filter((series) => series.counts[bin] > 0).map(({ name, counts }) => [name, counts[bin]] as const);
  const total = (bin: number) => counts(bin).reduce((sum, [, count]) => sum + count, 0);
  const binAxis = { type: 'category' as const, data: bins.map(({ tick }) => tick), inverse: sideways };
  const countAxis = {
    type: 'value' as const,
    minInterval: 1,
    splitNumber: 4,
    axisLine: { show: false },
    axisLabel: { formatter: formatCount },
  };
  const names = histogram.series.map(({ name }) => name);
  const option: ChartOption = {
    grid: { top: className === null ? 8 : 38 },
    legend: { show: className !== null, type: 'scroll', icon: 'circle', formatter: (index) => shorten(names[+index]) },
    xAxis: sideways ? countAxis : binAxis,
    yAxis: sideways ? binAxis : countAxis,
    tooltip: textTooltip(({ dataIndex }) => {
      const lines = counts(dataIndex).sort((a, b) => b[1] - a[1]);
      return {
        title: bins[dataIndex].title,
        lines: lines.slice(0, MOST_TIP_LINES).map(([name, count]) => [name, formatCount(count)]),
      };
    }, 'axis'),
    series: histogram.series.map(({ classIndex, counts }, index) => ({
      type: 'bar',
      name: String(index),
      stack: 'rows',
      data: [...counts],
      color: clusterColour(className === null ? 0 : classIndex),
      barCategoryGap: sideways ? '30%' : '8%',
    })),
  };
  return {
    title: 'Histogram',
    subtitle:
      className === null ? 'Choose a nominal class to colour it' : `Rows, coloured by ${shorten(className, 40)}`,
    description: `Rows in each bar. ${bins.map(({ title }, bin) => `${title}: ${formatCount(total(bin))}`).join('; ')}.`,
    option,
    height: sideways ? Math.max(130, 70 + LABEL_HEIGHT * bins.length) : HEIGHT,
  };
}
