/** A scatter plot's legend, above it or beside it. Unlike that of ECharts, it says how much room it takes. */
import { useTheme } from '../ui/theme.ts';
import type { Place } from './drag.ts';
import { shorten, type Size } from './figure.ts';
import { symbolAt, textAt, type Graphic } from './graphics.ts';
import { textWidth } from './measure.ts';

export interface LegendEntry {
  readonly name: string;
  readonly colour: string;
  readonly shape: number;
}

export interface LegendSection {
  readonly title?: string;
  readonly entries: readonly LegendEntry[];
}

export interface Legend {
  /** What it takes from each side of the chart. */
  readonly top: number;
  readonly right: number;
  readonly graphics: readonly Graphic[];
}

interface Item {
  readonly text: string;
  readonly width: number;
  /** A title has none. */
  readonly entry?: LegendEntry;
}

const FONT_SIZE = 11;
const LINE = 16;
const SYMBOL = 8;
const INDENT = 14;
const GAP = 12;
const MOST_LINES_ABOVE = 2;
/** Of the chart's width: what a legend beside it takes without being noticed, and what it may take at most. */
const SLIM = 0.3;
const WIDEST = 0.45;
/** A name may have one letter for so many pixels of the chart's width, which lets it take about half. */
const PIXELS_PER_LETTER = 12;
const FEWEST_LETTERS = 24;

function itemOf(text: string, entry?: LegendEntry): Item {
  return { text, entry, width: entry ? INDENT + textWidth(text, FONT_SIZE) : textWidth(text, FONT_SIZE, 600) };
}

function drawItem({ text, entry }: Item, [x, y]: Place): Graphic[] {
  if (!entry) return [textAt([x, y], text, { size: FONT_SIZE, weight: 600 })];
  const symbol = symbolAt([x + 1 + SYMBOL / 2, y], entry.shape, SYMBOL, entry.colour);
  return [symbol, textAt([x + INDENT, y], text, { size: FONT_SIZE })];
}

const lengthOf = (items: readonly Item[]) => items.reduce((sum, { width }) => sum + width + GAP, 0);

/** A section starts a new line unless all of it fits on the last. */
function above(sections: readonly Item[][], { width }: Size): Legend {
  let [x, line] = [0, 0];
  const graphics = sections.flatMap((items) => {
    if (x > 0) [x, line] = x + lengthOf(items) > width ? [0, line + 1] : [x + GAP, line];
    return items.flatMap((item) => {
      if (x > 0 && x + item.width > width) [x, line] = [0, line + 1];
      x += item.width + GAP;
      return drawItem(item, [x - item.width - GAP, (line + 0.5) * LINE]);
    });
  });
  return { top: (line + 1) * LINE, right: 0, graphics };
}

/** In columns. Null stands for the gap between two sections. */
function beside(sections: readonly Item[][], { width, height }: Size): Legend {
  const items = sections.flatMap((section, index) => (index > 0 ? [null, ...section] : section));
  const columnCount = Math.ceil(items.length / Math.max(1, Math.floor(height / LINE) - 1));
  const length = Math.ceil(items.length / columnCount);
  const columns = Array.from({ length: columnCount }, (_, index) => items.slice(index * length, (index + 1) * length));
  const widths = columns.map((column) => GAP + Math.max(...column.map((item) => item?.width ?? 0)));
  const after = (index: number) => widths.slice(index).reduce((sum, each) => sum + each, 0);
  const graphics = columns.flatMap((column, index) =>
    column.flatMap((item, line) =>
      item ? drawItem(item, [width - after(index) + GAP - 2, (line + 1) * LINE - 4]) : [],
    ),
  );
  return { top: 0, right: after(0), graphics };
}

/** No section lists more than `most` entries. It says how many are left. */
function itemsOf(sections: readonly LegendSection[], most: number, { width }: Size): Item[][] {
  const longest = Math.max(FEWEST_LETTERS, Math.floor(width / PIXELS_PER_LETTER));
  return sections.map(({ title, entries }) => [
    ...(title ? [itemOf(shorten(title, longest))] : []),
    ...entries.slice(0, most).map((entry) => itemOf(shorten(entry.name, longest), entry)),
    ...(entries.length > most ? [itemOf(`and ${entries.length - most} more`)] : []),
  ]);
}

/** Print puts it beside the plot, as papers do. The window has more width to spare above. */
export function layOutLegend(sections: readonly LegendSection[], size: Size): Legend {
  if (sections.length === 0) return { top: 0, right: 0, graphics: [] };
  for (let most = Math.max(...sections.map(({ entries }) => entries.length)); ; most--) {
    const items = itemsOf(sections, most, size);
    const [wide, tall] = [above(items, size), beside(items, size)];
    if (useTheme().onPaper.value && tall.right <= SLIM * size.width) return tall;
    if (wide.top <= MOST_LINES_ABOVE * LINE) return wide;
    const [ofHeight, ofWidth] = [wide.top / size.height, tall.right / size.width];
    if (Math.min(ofHeight, ofWidth) <= WIDEST || most <= 1) return ofWidth <= ofHeight ? tall : wide;
  }
}
