/** The charts and tables of a projection. */
import type { Grid, ProjectionResult } from '../../../app/api.ts';
import type { Figure, TableFigure } from '../../charts/figure.ts';
import { heatMap } from '../../charts/heat-map.ts';
import { markLines, type Mark } from '../../charts/marks.ts';
import { textTooltip } from '../../charts/tooltip.ts';
import { formatCount, formatNumber, formatPercent, plural, useTheme } from '../../ui/index.ts';

/** The share of the variance that is commonly taken as enough. */
const COMMON_SHARE = 0.7;
const LEAST_SCREE_LENGTH = 30;
const MOST_MAPPED_ROWS = 30;
const MOST_MAPPED_COMPONENTS = 12;

const tenths = (share: number) => formatPercent(share, 1);

function cumulative(shares: readonly number[]): number[] {
  let sum = 0;
  return shares.map((share) => Math.min(1, (sum += share)));
}

/** How many components the scree plot shows: well past the cut-off, but not a long tail of nothing. */
export function screeLength({ shares, componentCount }: ProjectionResult): number {
  return Math.min(shares.length, Math.max(LEAST_SCREE_LENGTH, 2 * componentCount));
}

function shareMarks(chosen: number): Mark[] {
  const asked = { y: chosen, label: `${formatNumber(100 * chosen)}%` };
  // Two labels that close would overlap.
  return [{ y: COMMON_SHARE, label: Math.abs(chosen - COMMON_SHARE) < 0.04 ? '' : formatPercent(COMMON_SHARE) }, asked];
}

export function screeFigure(result: ProjectionResult, count: number): Figure {
  const { primary, borderStrong, text } = useTheme().colours.value;
  const shares = result.shares.slice(0, screeLength(result));
  const totals = cumulative(shares);
  const kept = `${plural(count, 'component')}: ${tenths(totals[count - 1])} of the variance`;
  const ticks = shares.length <= 12 ? { customValues: shares.map((_, index) => index + 1) } : {};
  return {
    title: 'Scree plot',
    subtitle: `${plural(count, 'component')}: ${tenths(totals[count - 1])}`,
    description: `The share of the variance in each component, starting ${shares.slice(0, 5).map(tenths).join(', ')}. The cut-off is at ${kept}.`,
    height: 340,
    option: {
      grid: { top: 50, right: 34, left: 0 },
      legend: {
        selectedMode: false,
        data: [{ name: 'Each', icon: 'roundRect' }, { name: 'Cumulative' }],
        itemWidth: 14,
      },
      xAxis: {
        ...{
          type: 'value',
          name: 'Component',
          min: 0.5,
          max: shares.length + 0.5,
          minInterval: 1,
          splitLine: { show: false },
        },
        axisLabel: { ...ticks, formatter: (value: number) => (Number.isInteger(value) ? String(value) : '') },
      },
      yAxis: {
        type: 'value',
        min: 0,
        max: 1,
        axisLine: { show: false },
        axisLabel: { formatter: (share: number) => formatPercent(share) },
      },
      tooltip: textTooltip(
        ({ dataIndex }) => ({
          title: `PC${dataIndex + 1}`,
          lines: [
            ['Eigenvalue', formatNumber(result.eigenvalues[dataIndex])],
            ['Share', tenths(shares[dataIndex])],
            ['Cumulative', tenths(totals[dataIndex])],
          ],
        }),
        'axis',
      ),
      series: [
        {
          ...{ type: 'bar', name: 'Each', color: primary, barWidth: '70%', itemStyle: { borderRadius: [2, 2, 0, 0] } },
          data: shares.map((share, index) => ({
            value: [index + 1, share],
            itemStyle: { color: index < count ? primary : borderStrong },
          })),
        },
        {
          ...{
            type: 'line',
            name: 'Cumulative',
            color: text,
            symbol: 'circle',
            symbolSize: 5,
            lineStyle: { width: 1.5 },
          },
          showSymbol: shares.length <= LEAST_SCREE_LENGTH,
          data: totals.map((total, index) => [index + 1, total]),
        },
        markLines([...shareMarks(result.askedShare), { x: count + 0.5, label: '‹ Cut-off ›', strong: true }]),
      ],
    },
  };
}

export function eigenvalueTable({ eigenvalues, shares, componentCount }: ProjectionResult): TableFigure {
  const totals = cumulative(shares);
  return {
    title: 'Eigenvalues',
    columns: [
      'Component',
      'Kept',
      'Eigenvalue',
      { label: 'Share', format: tenths },
      { label: 'Cumulative', format: tenths },
    ],
    rows: eigenvalues.map((value, index) => [
      `PC${index + 1}`,
      index < componentCount ? 'yes' : 'no',
      value,
      shares[index],
      totals[index],
    ]),
  };
}

function corner(grid: Grid, rows: number, columns: number): Grid {
  const values = grid.values.slice(0, rows).map((line) => line.slice(0, columns));
  return { ...grid, rows: grid.rows.slice(0, rows), columns: grid.columns.slice(0, columns), values };
}

function gridMap(grid: Grid, limit: number, what: string) {
  const { rows, columns, values } = grid;
  // One precision for all cells: two or three digits of the largest.
  const step = 10 ** Math.round(Math.log10(limit) - 2);
  return {
    description: `A heat map of ${rows.length} by ${columns.length} values. The table below has the numbers.`,
    ...heatMap({
      ...{ rows, columns, values, scale: 'diverging', limit },
      text: (row, column) => formatNumber(step * Math.round(values[row][column] / step), 3),
      tip: (row, column) => ({
        title: `${rows[row]} and ${columns[column]}`,
        lines: [[what, formatNumber(values[row][column])]],
      }),
    }),
  };
}

function gridTable({ rows, columns, values }: Grid) {
  return { columns: ['Column', ...columns], rows: rows.map((name, row) => [name, ...values[row]]) };
}

const largest = ({ values }: Grid) => Math.max(...values.flat().map(Math.abs)) || 1;

function loadingExtent({ rows, rowCount, columns, columnCount }: Grid): string {
  const strongest =
    rows.length < rowCount ? ` The ${rows.length} strongest of ${plural(rowCount, 'column')} are shown.` : '';
  const first =
    columns.length < columnCount
      ? ` The first ${columns.length} of ${plural(columnCount, 'component')} are shown.`
      : '';
  return strongest + first;
}

export function loadingFigures({ loadings }: ProjectionResult): (Figure | TableFigure)[] {
  const mapped = corner(loadings, MOST_MAPPED_ROWS, MOST_MAPPED_COMPONENTS);
  return [
    {
      title: 'Loadings',
      subtitle: `How much each column weighs in each component.${loadingExtent(mapped)}`,
      ...gridMap(mapped, largest(mapped), 'Loading'),
    },
    {
      title: 'Table of loadings',
      subtitle: `Each component has length 1.${loadingExtent(loadings)}`,
      ...gridTable(loadings),
    },
  ];
}

export function matrixFigures({ matrix, matrixKind }: ProjectionResult): (Figure | TableFigure)[] {
  const mapped = corner(matrix, MOST_MAPPED_ROWS, MOST_MAPPED_ROWS);
  const name = matrixKind === 'correlation' ? 'Correlation' : 'Covariance';
  const extent = ({ rows, rowCount }: Grid) =>
    rows.length < rowCount ? ` The first ${rows.length} of ${formatCount(rowCount)} columns are shown.` : '';
  return [
    {
      title: `${name} matrix`,
      subtitle: `Red columns rise together. With blue ones, one falls as the other rises.${extent(mapped)}`,
      ...gridMap(mapped, largest(mapped), name),
    },
    { title: `Table of ${matrixKind}s`, subtitle: extent(matrix).trim() || undefined, ...gridTable(matrix) },
  ];
}
