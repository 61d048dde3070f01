/** The condensed cluster tree. Going down, rows must be denser to stay together, and groups split or fade. */
import type { CustomSeriesRenderItem } from 'echarts';
import type { TreeNode } from '../../../app/api.ts';
import { chartFont } from '../../charts/echarts.ts';
import type { Figure } from '../../charts/figure.ts';
import { textTooltip } from '../../charts/tooltip.ts';
import { clustersOf, formatCount, formatNumber, plural, textColourOn, useTheme } from '../../ui/index.ts';
import { layOutTree } from './tree-layout.ts';

const LABEL_ROOM = 14;

export function treeFigure(tree: readonly TreeNode[], clusters = clustersOf()): Figure {
  const { borderStrong, muted } = useTheme().colours.value;
  const { bars, width } = layOutTree(tree);
  const chosen = tree.filter(({ cluster }) => cluster >= 0);

  const renderItem: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    const { size, parent, cluster } = tree[dataIndex];
    const { middle, top, bottom, within } = bars[dataIndex];
    const [left, y] = api.coord([middle - size / 2, top]);
    const [right, end] = api.coord([middle + size / 2, bottom]);
    const [from] = api.coord([bars[parent]?.middle ?? middle, top]);
    const shape = { x: left, y, width: Math.max(1, right - left), height: Math.max(2, end - y), r: 2 };
    const fill = within < 0 ? borderStrong : clusters.colour(within);
    const text = cluster >= 0 && Math.min(shape.width, shape.height) >= LABEL_ROOM ? String(cluster) : '';
    return {
      type: 'group',
      children: [
        {
          type: 'line',
          shape: { x1: from, y1: y, x2: (left + right) / 2, y2: y },
          style: { stroke: muted },
          silent: true,
        },
        {
          ...{ type: 'rect', shape, style: { fill, opacity: within === cluster ? 1 : 0.4 } },
          textContent: { type: 'text', style: { text, fill: textColourOn(fill), font: `600 11px ${chartFont()}` } },
          textConfig: { position: 'inside' },
        },
      ],
    };
  };

  return {
    title: 'Cluster tree',
    subtitle:
      'Going down, rows must lie closer to stay together. A bar is as wide as its rows; coloured ones became clusters.',
    description: `A tree of ${plural(tree.length, 'group')}, from which ${plural(chosen.length, 'cluster')} came.`,
    height: 380,
    option: {
      grid: { bottom: 10 },
      xAxis: { type: 'value', show: false, min: 0, max: width },
      yAxis: {
        ...{ type: 'value', name: 'Distance between neighbours', axisLine: { show: false } },
        min: bars.reduce((deepest, { bottom }) => Math.min(deepest, bottom), bars[0].top),
        max: bars[0].top,
        splitLine: { showMinLine: false, showMaxLine: false },
        axisLabel: {
          showMinLabel: false,
          showMaxLabel: false,
          formatter: (level: number) => formatNumber(10 ** level, 2),
        },
      },
      tooltip: textTooltip(({ dataIndex }) => {
        const { cluster, size, birth, death } = tree[dataIndex];
        const { within } = bars[dataIndex];
        const part = within < 0 ? 'Not chosen' : `Part of ${clusters.name(within)}`;
        return {
          title: cluster < 0 ? part : clusters.name(cluster),
          lines: [
            ['Rows', formatCount(size)],
            ['From distance', formatNumber(1 / birth)],
            ['To distance', formatNumber(1 / death)],
          ],
        };
      }),
      series: { type: 'custom', renderItem, progressive: 0, data: bars.map(({ middle, top }) => [middle, top]) },
    },
  };
}
