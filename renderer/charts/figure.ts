/** Charts and tables as data, so that one builder serves both the window and the HTML report. */
import type { EChartsOption } from 'echarts';
import type { Cell, TableColumn } from '../ui/types.ts';

export type ChartOption = EChartsOption;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A function where the layout depends on the size. */
export type SizedOption = ChartOption | ((size: Size) => ChartOption);

export function optionAt(option: SizedOption, size: Size): ChartOption {
  return typeof option === 'function' ? option(size) : option;
}

/** A whole SVG file, laid out for so many pixels, with ordinary text 12 of them high. */
export type Drawing = (size: Size) => string;

/** The props of a ChartCard. */
export interface Figure {
  readonly title: string;
  readonly subtitle?: string;
  /** What the chart shows, for someone who cannot see it. */
  readonly description: string;
  readonly option: SizedOption;
  readonly height?: number;
}

/** The props of a UiTable. */
export interface TableFigure {
  readonly title: string;
  readonly subtitle?: string;
  readonly columns: readonly (string | TableColumn)[];
  readonly rows: readonly (readonly Cell[])[];
}

export const DEFAULT_HEIGHT = 280;

/** Shortens a name from a file, which may be of any length, to a label. Names often differ only at their ends. */
export function shorten(text: string, longest = 24): string {
  const letters = [...text.replace(/\s+/g, ' ')];
  if (letters.length <= longest) return letters.join('');
  const tail = Math.floor(longest / 2);
  return [...letters.slice(0, longest - tail - 1), '…', ...letters.slice(-tail)].join('');
}
