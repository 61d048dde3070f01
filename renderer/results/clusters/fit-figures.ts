/** How a fit came to its answer: the search over k, the cluster tree and the convergence. */
import type { ClusterResult, Search } from '../../../app/api.ts';
import { formatTick } from '../../charts/axis.ts';
import type { Figure } from '../../charts/figure.ts';
import { markLines } from '../../charts/marks.ts';
import { textTooltip } from '../../charts/tooltip.ts';
import { formatNumber, plural, useTheme } from '../../ui/index.ts';
import { treeFigure } from './tree-figure.ts';

const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'];
const MOST_MARKED_POINTS = 40;

const countAxis = (name: string) => ({ type: 'value', name, minInterval: 1, splitLine: { show: false } }) as const;
const scoreAxis = (name: string) =>
  ({ type: 'value', name, scale: true, axisLine: { show: false }, axisLabel: { formatter: formatTick } }) as const;

function searchFigure({ score, better, series }: Search, clusterCount: number): Figure | [] {
  const curves = series
    .map(({ name, points }) => ({
      name,
      points: points.filter((point) => Number.isFinite(point.score)).sort((a, b) => a.k - b.k),
    }))
    .filter(({ points }) => points.length > 0);
  if (curves.length === 0) return [];
  const tried = curves.flatMap(({ points }) => points);
  const best = tried.reduce((leader, point) => (point.score > leader.score === (better === 'higher') ? point : leader));
  const [least, most] = [Math.min, Math.max].map((pick) => pick(clusterCount, ...tried.map(({ k }) => k)));
  const several = curves.length > 1;
  return {
    title: 'Score against the number of clusters',
    subtitle: `${score}: ${better} is better.`,
    description: `${score} for k from ${least} to ${most}. The best is ${formatNumber(best.score)}, at k = ${best.k}.`,
    height: 320,
    option: {
      grid: { top: several ? 52 : 24, right: 24 },
      legend: { show: several, type: 'scroll', itemWidth: 18 },
      xAxis: {
        ...countAxis('Clusters (k)'),
        ...(least < most ? { min: least, max: most } : { min: least - 1, max: most + 1 }),
      },
      yAxis: scoreAxis(score),
      tooltip: textTooltip(({ seriesIndex, dataIndex }) => {
        const { k } = curves[seriesIndex].points[dataIndex];
        const at = ({ name, points }: (typeof curves)[number]) =>
          points
            .filter((point) => point.k === k)
            .map((point) => [several ? name : score, formatNumber(point.score, 6)] as const);
        return { title: plural(k, 'cluster'), lines: curves.flatMap(at) };
      }, 'axis'),
      series: [
        ...curves.map(({ name, points }, index) => ({
          ...{
            type: 'line' as const,
            name,
            symbol: SYMBOLS[index % SYMBOLS.length],
            symbolSize: points.length > MOST_MARKED_POINTS ? 3 : 7,
          },
          ...(!several && { color: useTheme().colours.value.primary }),
          data: points.map((point) => [point.k, point.score]),
        })),
        markLines([{ x: clusterCount, label: `Found: ${clusterCount}` }]),
      ],
    },
  };
}

function convergenceFigure({ score, values }: NonNullable<ClusterResult['convergence']>): Figure {
  const course = `from ${formatNumber(values[0])} to ${formatNumber(values.at(-1))} in ${plural(values.length, 'iteration')}`;
  return {
    title: 'Convergence',
    subtitle: 'A curve that has levelled off belongs to a fit that has settled.',
    description: `${score} went ${course}.`,
    option: {
      xAxis: { ...countAxis('Iteration'), min: 1, max: Math.max(2, values.length) },
      yAxis: scoreAxis(score),
      tooltip: textTooltip(
        ({ dataIndex }) => ({
          title: `Iteration ${dataIndex + 1}`,
          lines: [[score, formatNumber(values[dataIndex], 6)]],
        }),
        'axis',
      ),
      series: {
        ...{ type: 'line', symbol: 'circle', symbolSize: 6, showSymbol: values.length <= MOST_MARKED_POINTS },
        color: useTheme().colours.value.primary,
        data: values.map((value, index) => [index + 1, value]),
      },
    },
  };
}

export function fitFigures({ search, tree, convergence, sizes }: ClusterResult): Figure[] {
  return [
    search ? searchFigure(search, sizes.length) : [],
    tree?.length ? treeFigure(tree) : [],
    convergence?.values.length ? convergenceFigure(convergence) : [],
  ].flat();
}
