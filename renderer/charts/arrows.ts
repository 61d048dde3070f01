/** The arrows of a biplot. */
import type { ScatterSeriesOption } from 'echarts';
import type { Arrow, PlacedAxis } from '../../app/api.ts';
import { useTheme } from '../ui/theme.ts';
import { fullRange } from './axis.ts';
import { shorten } from './figure.ts';
import { spreadOut } from './spread.ts';

/** How far towards the edge of the plot an arrow may go, across and up. Its name needs the rest. */
const REACH = [0.62, 0.88];
/** The height of a name, as a share of the plot's. */
const NAME_HEIGHT = 0.048;

/** All arrows grow by one factor, until the first nears the edge of the cloud. */
export function arrowSeries(arrows: readonly Arrow[], axes: readonly PlacedAxis[]): ScatterSeriesOption[] {
  const { text, surface } = useTheme().colours.value;
  if (arrows.length === 0) return [];
  const ranges = axes.map(fullRange);
  const room = (value: number, axis: number) =>
    REACH[axis] * Math.abs(ranges[axis][value < 0 ? 0 : 1] / value) || Infinity;
  const scale = Math.min(...arrows.flatMap(({ x, y }) => [room(x, 0), room(y, 1)]));
  return (['left', 'right'] as const).flatMap((position): ScatterSeriesOption | [] => {
    const side = arrows.filter(({ x }) => x < 0 === (position === 'left'));
    if (side.length === 0) return [];
    const heights = spreadOut(
      side.map(({ y }) => scale * y),
      NAME_HEIGHT * (ranges[1][1] - ranges[1][0]),
    );
    return {
      ...{ type: 'scatter', silent: true, z: 5, symbolSize: 0, itemStyle: { opacity: 1 } },
      data: side.map(({ x }, index) => [scale * x, heights[index]]),
      label: {
        ...{
          show: true,
          position,
          color: text,
          fontSize: 11,
          fontWeight: 500,
          textBorderColor: surface,
          textBorderWidth: 3,
        },
        formatter: ({ dataIndex }) => shorten(side[dataIndex].name, 22),
      },
      markLine: {
        ...{ silent: true, symbol: ['none', 'arrow'], symbolSize: 7, label: { show: false } },
        lineStyle: { color: text, type: 'solid', width: 1.25, opacity: 0.8 },
        data: side.map(({ x, y }) => [{ coord: [0, 0] }, { coord: [scale * x, scale * y] }]),
      },
    };
  });
}
