/** A grid of coloured cells, with their numbers where there is room. */
import { formatNumber } from '../ui/format.ts';
import { colourAt, divergingScale, sequentialScale, textColourOn } from '../ui/palette.ts';
import { useTheme } from '../ui/theme.ts';
import { shorten, type ChartOption, type Size, type SizedOption } from './figure.ts';
import { textWidth } from './measure.ts';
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
const FONT_SIZE = 11;
const LONGEST_ROW_NAME = 36;
const MOST_HEADING_LINES = 3;

/** The columns' names, level and whole, broken between words. Undefined if one does not fit. */
function levelHeadings({ rows, columns }: HeatMap, width: number): string[] | undefined {
  const taken = Math.max(...rows.map((name) => textWidth(shorten(name, LONGEST_ROW_NAME), FONT_SIZE))) + 16;
  const fits = (text: string) => textWidth(text, FONT_SIZE) <= (width - taken) / columns.length - 6;
  const broken = columns.map((name) =>
    name.split(/\s+/).reduce<string[]>((lines, word) => {
      const longer = `${lines.at(-1)} ${word}`;
      return lines.length > 0 && fits(longer) ? lines.with(-1, longer) : [...lines, word];
    }, []),
  );
  const whole = broken.every((lines) => lines.length <= MOST_HEADING_LINES && lines.every(fits));
  return whole ? broken.map((lines) => lines.join('\n')) : undefined;
}

export function heatMap(map: HeatMap): { option: SizedOption; height: number } {
  const { rows, columns, values, scale, limit, columnTitle } = map;
  const { surface, text, dark } = useTheme().colours.value;
  const [lowest, colours] = scale === 'diverging' ? [-1, divergingScale(dark)] : [0, sequentialScale(dark)];
  const numbered = columns.length <= MOST_NUMBERED_COLUMNS;
  const gap = numbered ? 2 : columns.length <= MOST_PARTED_COLUMNS ? 1 : 0;
  const slanted = Math.max(...columns.map(({ length }) => length)) * columns.length > 70 && !columnTitle;
  const [low, high] = map.ends ?? [formatNumber(lowest * limit, 2), formatNumber(limit, 2)];
  const bare = { type: 'category', axisLine: { show: false } } as const;
  const cellOf = (index: number) => [Math.floor(index / columns.length), index % columns.length] as const;
  const option = (headings?: readonly string[]): ChartOption => ({
    grid: { top: 4, bottom: KEY_HEIGHT, right: slanted && !headings ? 24 : 4 },
    xAxis: {
      ...{ ...bare, position: 'top', name: columnTitle, nameGap: 24, data: [...columns] },
      axisLabel: {
        color: text,
        formatter: (name: string, column: number) => headings?.[column] ?? shorten(name, 16),
        ...(headings ? { lineHeight: FONT_SIZE + 2, interval: 0 } : slanted && { rotate: 50, interval: 0 }),
      },
    },
    yAxis: {
      ...bare,
      inverse: true,
      data: [...rows],
      axisLabel: { color: text, interval: 0, formatter: (name: string) => shorten(name, LONGEST_ROW_NAME) },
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
        fontSize: FONT_SIZE,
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
  });
  const rowHeight = rows.length <= 12 ? 32 : numbered ? 22 : 17;
  return {
    option: ({ width }: Size) => option(levelHeadings(map, width)),
    height: rows.length * rowHeight + KEY_HEIGHT + (slanted ? SLANTED_HEIGHT : columnTitle ? 46 : 26),
  };
}
