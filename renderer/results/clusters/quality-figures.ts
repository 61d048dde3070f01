/** How good the clusters are: metrics, silhouettes, and agreement with the class. */
import type { LineSeriesOption } from 'echarts';
import type { ClassesToClusters, ClusterResult, MetricInfo } from '../../../app/api.ts';
import { formatTick } from '../../charts/axis.ts';
import type { Figure, TableFigure } from '../../charts/figure.ts';
import { heatMap } from '../../charts/heat-map.ts';
import { markLines } from '../../charts/marks.ts';
import { textTooltip } from '../../charts/tooltip.ts';
import { clustersOf, formatCount, formatNumber, formatPercent, plural, type Clusters } from '../../ui/index.ts';

const LARGEST_CLASS_MAP = 60;

export function metricTable({ metrics, silhouettes, heldOutCount }: ClusterResult, known: readonly MetricInfo[]) {
  const others = Object.keys(metrics).filter((name) => !known.some((metric) => metric.name === name));
  const rows = [...known, ...others.map((name) => ({ name, label: name, help: '', better: null }))]
    .filter(({ name }) => name in metrics)
    .map(({ name, label, better, help }): [string, number | string, string, string] => [
      name === 'silhouette' && silhouettes?.sampled ? `${label} (sampled)` : label,
      metrics[name] ?? 'undefined',
      better ? `${better} is better` : '',
      help,
    ]);
  return {
    title: 'Metrics',
    subtitle: heldOutCount === null ? undefined : `Judged on the ${plural(heldOutCount, 'row')} held out of the fit.`,
    columns: ['Metric', 'Value', 'Direction', 'Meaning'],
    rows,
  } satisfies TableFigure;
}

function silhouetteFigure(
  { bands, rowCount, sampled }: NonNullable<ClusterResult['silhouettes']>,
  mean: number,
  clusters: Clusters,
): Figure {
  const gap = rowCount / Math.max(100, 6 * bands.length);
  const middles: number[] = [];
  let start = 0;
  const series = bands.map(({ cluster, count, values }): LineSeriesOption => {
    const data = [...values, ...values.slice(-1)].map((value, bar) => [start + (count * bar) / values.length, value]);
    middles.push(start + count / 2);
    start += count + gap;
    const color = clusters.colour(cluster);
    return {
      ...{ type: 'line', name: clusters.name(cluster), data, step: 'end', symbol: 'none', color },
      ...{ lineStyle: { width: 0 }, areaStyle: { color, opacity: 0.9 }, emphasis: { disabled: true } },
    };
  });
  const means = bands.map((band) => `${clusters.name(band.cluster)}: ${formatNumber(band.mean, 2)}`);
  const sample = sampled ? ` Measured on a sample of ${plural(rowCount, 'row')}.` : '';
  return {
    title: sampled ? 'Silhouettes (sampled)' : 'Silhouettes',
    subtitle: `Near 1, a row sits well inside its cluster. Below 0, it is closer to another.${sample}`,
    description: `The silhouettes of ${plural(rowCount, 'row')}. Their mean is ${formatNumber(mean, 2)}. ${means.join(', ')}.`,
    option: {
      grid: { right: 72 },
      xAxis: {
        ...{ type: 'value', name: 'Cluster', max: start - gap, splitLine: { show: false } },
        axisLabel: {
          customValues: middles,
          formatter: (middle: number) => clusters.short(bands[middles.indexOf(middle)].cluster),
        },
      },
      yAxis: {
        type: 'value',
        name: 'Silhouette',
        min: ({ min }) => Math.min(0, Math.floor(4 * min) / 4),
        max: 1,
        interval: 0.25,
        axisLine: { show: false },
        axisLabel: { formatter: formatTick },
      },
      tooltip: textTooltip(({ seriesIndex, dataIndex }) => {
        const band = bands.at(seriesIndex);
        if (!band) return undefined;
        const value = band.values[Math.min(dataIndex, band.values.length - 1)];
        const lines = [
          ['This row', formatNumber(value, 2)],
          ['Mean of the cluster', formatNumber(band.mean, 2)],
        ] as const;
        return { title: clusters.name(band.cluster), colour: clusters.colour(band.cluster), lines };
      }, 'axis'),
      series: [...series, markLines([{ y: mean, label: `Mean ${formatNumber(Math.round(100 * mean) / 100, 2)}` }])],
    },
  };
}

const sum = (counts: readonly number[]) => counts.reduce((total, count) => total + count, 0);

/** Classes follow the order of their clusters, so that the matches run down the diagonal. */
function classMap({ classes, counts, mapping }: ClassesToClusters, clusters: Clusters): Figure {
  const order = [...new Set([...mapping.filter((row) => row >= 0), ...classes.keys()])];
  const shares = order.map((row) => counts[row].map((count) => count / (sum(counts[row]) || 1)));
  const many = mapping.length > 7;
  return {
    title: 'Classes to clusters',
    subtitle: 'How the rows of each class are spread over the clusters.',
    description: `A heat map of ${plural(classes.length, 'class', 'classes')} by cluster. The table below has the numbers.`,
    ...heatMap({
      rows: order.map((row) => classes[row]),
      columns: mapping.map((_, cluster) => (many ? clusters.short(cluster) : clusters.name(cluster))),
      columnTitle: many ? 'Cluster' : undefined,
      ...{ values: shares, scale: 'sequential', limit: 1, ends: ['None of the class', 'All'] },
      text: (row, cluster) => formatCount(counts[order[row]][cluster]),
      tip: (row, cluster) => ({
        title: `${classes[order[row]]} in ${clusters.name(cluster)}`,
        colour: clusters.colour(cluster),
        lines: [
          ['Rows', formatCount(counts[order[row]][cluster])],
          ['Share of the class', formatPercent(shares[row][cluster])],
        ],
      }),
    }),
  };
}

function classTable(
  { classes, counts, mapping }: ClassesToClusters,
  className: string,
  clusters: Clusters,
): TableFigure {
  return {
    title: 'Rows by class and cluster',
    subtitle: 'Each class is matched with at most one cluster, so that the most rows agree.',
    columns: [className, 'Matched with', ...mapping.map((_, cluster) => clusters.name(cluster))],
    rows: classes.map((name, row) => [
      name,
      mapping.includes(row) ? clusters.name(mapping.indexOf(row)) : null,
      ...counts[row],
    ]),
  };
}

export function qualityFigures(result: ClusterResult): (Figure | TableFigure)[] {
  const { silhouettes, classes, className, metrics } = result;
  const clusters = clustersOf(result);
  const { silhouette } = metrics;
  const figures: (Figure | TableFigure)[] = [];
  if (silhouettes && typeof silhouette === 'number') figures.push(silhouetteFigure(silhouettes, silhouette, clusters));
  if (!classes || classes.mapping.length === 0) return figures;
  if (classes.classes.length <= LARGEST_CLASS_MAP) figures.push(classMap(classes, clusters));
  return [...figures, classTable(classes, className ?? 'Class', clusters)];
}
