/** A grid of coloured cells, with their numbers where there is room. */
import { formatNumber } from '../ui/format.ts';
import { colourAt, divergingScale, sequentialScale, textColourOn } from '../ui/palette.ts';
import { useTheme } from '../ui/theme.ts';
import { shorten, type ChartOption } from './figure.ts';
import { textTooltip, type Tip } from './tooltip.ts';

export interface HeatMap {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** values[row][column] decides a cell's colour. */
  readonly values: readonly (readonly number[])[];
  /** A diverging scale runs from −`limit` to `limit`, and a sequential one from 0. */
  readonly scale: 'diverging' | 'sequential';
  readonly limit: number;
  /** The words at the low and the high end of the key. */
  readonly ends?: readonly [string, string];
  readonly columnTitle?: string;
  readonly text: (row: number, column: number) => string;
  readonly tip: (row: number, column: number) => Tip;
}

const MOST_NUMBERED_COLUMNS = 12;
/** With more, the gaps between cells would be wider than the cells. */
const MOST_PARTED_COLUMNS = 100;
const KEY_HEIGHT = 34;
const SLANTED_HEIGHT = 90;

export function heatMap(map: HeatMap): { option: ChartOption; height: number } {
  const { rows, columns, values, scale, limit, columnTitle } = map;
  const { surface, text, dark } = useTheme().colours.value;
  const [lowest, colours] = scale === 'diverging' ? [-1, divergingScale(dark)] : [0, sequentialScale(dark)];
  const numbered = columns.length <= MOST_NUMBERED_COLUMNS;
  const gap = numbered ? 2 : columns.length <= MOST_PARTED_COLUMNS ? 1 : 0;
  const slanted = Math.max(...columns.map(({ length }) => length)) * columns.length > 70 && !columnTitle;
  const [low, high] = map.ends ?? [formatNumber(lowest * limit, 2), formatNumber(limit, 2)];
  const bare = { type: 'category', axisLine: { show: false } } as const;
  const cellOf = (index: number) => [Math.floor(index / columns.length), index % columns.length] as const;
  const option: ChartOption = {
    grid: { top: 4, bottom: KEY_HEIGHT, right: slanted ? 24 : 4 },
    xAxis: {
      ...{ ...bare, position: 'top', name: columnTitle, nameGap: 24, data: [...columns] },
      axisLabel: {
        color: text,
        formatter: (name: string) => shorten(name, 16),
        ...(slanted && { rotate: 50, interval: 0 }),
      },
    },
    yAxis: {
      ...bare,
      inverse: true,
      data: [...rows],
      axisLabel: { color: text, interval: 0, formatter: (name: string) => shorten(name, 36) },
    },
    visualMap: {
      ...{ type: 'continuous', min: lowest * limit, max: limit, text: [high, low], hoverLink: false },
      ...{ orient: 'horizontal', right: 0, bottom: 0, padding: 4, itemWidth: 8, itemHeight: 120 },
      inRange: { color: colours },
    },
    tooltip: textTooltip(({ dataIndex }) => map.tip(...cellOf(dataIndex))),
    series: {
      ...{ type: 'heatmap', progressive: 0, cursor: 'default' },
      itemStyle: { borderColor: surface, borderWidth: gap, borderRadius: 2 * gap },
      labelLayout: { hideOverlap: true },
      emphasis: { itemStyle: { borderColor: text, borderWidth: 1 } },
      label: {
        show: numbered,
        fontSize: 11,
        formatter: ({ dataIndex }: { dataIndex: number }) => map.text(...cellOf(dataIndex)),
      },
      data: values.flatMap((line, row) =>
        line.map((value, column) => {
          const share = Math.max(lowest, Math.min(1, value / limit || 0));
          const color = textColourOn(colourAt(colours, (share - lowest) / (1 - lowest)));
          return { value: [column, row, share * limit], label: { color } };
        }),
      ),
    },
  };
  const rowHeight = rows.length <= 12 ? 32 : numbered ? 22 : 17;
  return { option, height: rows.length * rowHeight + KEY_HEIGHT + (slanted ? SLANTED_HEIGHT : columnTitle ? 46 : 26) };
}
