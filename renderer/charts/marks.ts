import type { LineSeriesOption } from 'echarts';
import { useTheme } from '../ui/theme.ts';

/** A labelled line across a chart. Its label lies outside the grid: to the right of a `y`, and above an `x`. */
export type Mark = ({ readonly x: number } | { readonly y: number }) & {
  readonly label: string;
  readonly strong?: boolean;
};

export function markLines(marks: readonly Mark[]): LineSeriesOption {
  const { muted, accent, text } = useTheme().colours.value;
  const data = marks.map((mark) => ({
    ...('x' in mark ? { xAxis: mark.x } : { yAxis: mark.y }),
    label: {
      formatter: () => mark.label,
      color: mark.strong ? text : muted,
      fontSize: 11,
      fontWeight: mark.strong ? 600 : 400,
    },
    lineStyle: mark.strong ? { color: accent, width: 2, type: 'solid' as const } : { color: muted, type: [4, 4] },
  }));
  return { type: 'line', data: [], markLine: { silent: true, symbol: 'none', precision: -1, data } };
}
