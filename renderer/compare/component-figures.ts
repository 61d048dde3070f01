/** PCA runs: their scree curves overlaid, and how alike their components are. */
import type { ComparedRun } from '../../app/api.ts';
import { shorten, type Figure } from '../charts/figure.ts';
import { heatMap } from '../charts/heat-map.ts';
import { textTooltip } from '../charts/tooltip.ts';
import { clusterColour, formatPercent, plural, useTheme } from '../ui/index.ts';
import { runName, type PairSimilarity } from './comparison.ts';

/** Equal curves would hide each other if they differed in colour alone. */
const DASHES = ['solid', 'dashed', 'dotted'] as const;

const componentNames = (count: number) => Array.from({ length: count }, (_, index) => `PC${index + 1}`);

export function screeFigure(runs: readonly ComparedRun[], cumulative: boolean): Figure {
  const curves = runs.flatMap((run) => {
    if (!run.scree) return [];
    let sum = 0;
    const shares = run.scree.shares.map((share) => (cumulative ? Math.min(1, (sum += share)) : share));
    return { name: [runName(run), run.caption].filter(Boolean).join(' · '), run, shares, kept: run.scree.kept };
  });
  const names = componentNames(Math.max(...curves.map(({ shares }) => shares.length)));
  const { surface } = useTheme().colours.value;
  const told = curves.map(
    ({ run, shares, kept }) =>
      `${runName(run)} keeps ${plural(kept, 'component')}, the first with ${formatPercent(shares[0], 1)}.`,
  );
  return {
    title: 'Scree curves',
    subtitle: 'The share of the variance by component. Filled marks are the components kept.',
    description: `Scree curves. ${told.join(' ')}`,
    height: 300,
    option: {
      grid: { top: 36 },
      legend: { type: 'scroll', itemWidth: 22, formatter: (name) => shorten(name, 40) },
      xAxis: { type: 'category', data: names },
      yAxis: { type: 'value', min: 0, axisLabel: { formatter: (share: number) => `${+(100 * share).toFixed(2)}%` } },
      tooltip: textTooltip(
        ({ dataIndex }) => ({
          title: names[dataIndex],
          lines: curves.map(({ run, shares }) => [runName(run), formatPercent(shares[dataIndex], 1)]),
        }),
        'axis',
      ),
      series: curves.map(({ name, shares, kept }, index) => {
        const color = clusterColour(index);
        return {
          ...{
            type: 'line',
            name,
            color,
            symbol: 'circle',
            symbolSize: names.length > 30 ? 4 : 7,
            showAllSymbol: true,
          },
          lineStyle: { width: 2, type: DASHES[index % DASHES.length] },
          data: shares.map((value, component) => ({
            value,
            itemStyle: { color: component < kept ? color : surface, borderColor: color, borderWidth: 1.5 },
          })),
        };
      }),
    },
  };
}

/** Undefined where the runs have no column in common. */
export function similarityFigure({ from, to, cosines, sentences }: PairSimilarity): Figure | undefined {
  if (cosines.length === 0) return undefined;
  const rows = componentNames(cosines.length).map((name) => `${runName(from)} ${name}`);
  const columns = componentNames(cosines[0].length);
  const text = (row: number, column: number) => cosines[row][column].toFixed(2);
  const tip = (row: number, column: number) => ({
    title: `${rows[row]} and run ${to.id} ${columns[column]}`,
    lines: [['Similarity', text(row, column)]] as const,
  });
  const cells = rows.map((name, row) => `${name}: ${columns.map((_, column) => text(row, column)).join(', ')}.`);
  return {
    title: 'Similarity of components',
    subtitle: 'The cosine between their loadings, ignoring sign.',
    description: [...sentences, ...cells].join(' '),
    ...heatMap({
      rows,
      columns,
      values: cosines,
      scale: 'sequential',
      limit: 1,
      ends: ['unrelated', 'same'],
      columnTitle: runName(to),
      text,
      tip,
    }),
  };
}
