/** The variance in each component of a projection, as a chart and as a table. */
import type { NoiseLevel, ProjectionResult } from '../../../app/api.ts';
import type { Figure, TableFigure } from '../../charts/figure.ts';
import { markLines, type Mark } from '../../charts/marks.ts';
import { textTooltip } from '../../charts/tooltip.ts';
import { formatNumber, formatPercent, plural, useTheme } from '../../ui/index.ts';

/** The share of the variance that is commonly taken as enough. */
const COMMON_SHARE = 0.7;
const LEAST_SCREE_LENGTH = 30;
const DOTS = 'path://M0 0h2v2H0zM4 0h2v2H4zM8 0h2v2H8zM12 0h2v2h-2z';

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

export function noiseSentence({ count, atLeast }: NoiseLevel): string {
  if (count === 0) return 'No component stands above noise';
  return `${atLeast ? 'At least ' : ''}${plural(count, 'component stands', 'components stand')} above noise`;
}

/** It shows the eigenvalues, from before any rotation: those are what a cut-off chooses among. */
export function screeFigure(result: ProjectionResult, count: number, noise?: NoiseLevel | null): Figure {
  const { colours, onPaper } = useTheme();
  const { primary, borderStrong, text, muted } = colours.value;
  const shareOf = (eigenvalue: number) => eigenvalue / result.totalVariance;
  const shares = result.eigenvalues.slice(0, screeLength(result)).map(shareOf);
  const floor = noise?.thresholds.slice(0, shares.length).map(shareOf) ?? [];
  const totals = cumulative(shares);
  const kept = `${plural(count, 'component')}: ${tenths(totals[count - 1])} of the variance`;
  const ticks = shares.length <= 12 ? { customValues: shares.map((_, index) => index + 1) } : {};
  return {
    title: 'Scree plot',
    subtitle: [kept, noise && noiseSentence(noise), result.rotated && 'The bars are from before varimax']
      .filter(Boolean)
      .join('. '),
    description: `The share of the variance in each component, starting ${shares.slice(0, 5).map(tenths).join(', ')}. The cut-off is at ${kept}.`,
    height: 340,
    option: {
      grid: { top: 50, right: 34, left: 0 },
      legend: {
        selectedMode: false,
        data: [
          { name: 'Each', icon: 'roundRect' },
          { name: 'Cumulative' },
          ...(floor.length > 0 ? [{ name: 'Noise', icon: DOTS }] : []),
        ],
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
            ...(floor.length > dataIndex ? [['Noise reaches', tenths(floor[dataIndex])] as const] : []),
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
        {
          ...{ type: 'line', name: 'Noise', color: muted, symbol: 'none' },
          lineStyle: { width: 2, type: [2, 2] },
          data: floor.map((share, index) => [index + 1, share]),
        },
        markLines([
          ...shareMarks(result.askedShare),
          { x: count + 0.5, label: onPaper.value ? 'Cut-off' : '‹ Cut-off ›', strong: true },
        ]),
      ],
    },
  };
}

export function eigenvalueTable(result: ProjectionResult): TableFigure {
  const { eigenvalues, totalVariance, componentCount, rotated, leadingOnly } = result;
  const shares = eigenvalues.map((value) => value / totalVariance);
  const totals = cumulative(shares);
  const notes = [
    leadingOnly && `Only the leading ${eigenvalues.length} were computed. Their shares are of all the variance.`,
    rotated && 'Varimax shares the kept variance out anew. The plots and the loadings show the rotated components.',
  ];
  return {
    title: 'Eigenvalues',
    subtitle: notes.filter(Boolean).join(' ') || undefined,
    columns: [
      'Component',
      'Kept',
      'Eigenvalue',
      { label: 'Share', format: tenths },
      { label: 'Cumulative', format: tenths },
      ...(rotated ? [{ label: 'Share after varimax', format: tenths }] : []),
    ],
    rows: eigenvalues.map((value, index) => [
      `PC${index + 1}`,
      index < componentCount ? 'yes' : 'no',
      value,
      shares[index],
      totals[index],
      ...(rotated ? [index < componentCount ? result.shares[index] : null] : []),
    ]),
  };
}
