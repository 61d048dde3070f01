/** One HTML file that needs nothing else: no script, no font and no link. */
import { formatDateTime, formatNumber, NO_VALUE } from '../ui/format.ts';
import { saveFile } from '../ui/save.ts';
import type { Cell, TableColumn } from '../ui/types.ts';
import { chartPng, chartSvg } from './echarts.ts';
import { DEFAULT_HEIGHT, optionAt, type Figure, type TableFigure } from './figure.ts';
import style from './html-report.css?raw';
import { escapeMarkup } from './markup.ts';
import { drawOnPaper } from './paper.ts';
import { loadFonts } from './print/fonts.ts';

export interface Passage {
  readonly title: string;
  readonly paragraphs?: readonly string[];
  /** Text whose spacing matters. */
  readonly preformatted?: string;
}

export type ReportSection = Figure | TableFigure | Passage;

const CHART_WIDTH = 820;
/** A chart of more values goes in as a bitmap, which is smaller and opens faster. */
const MOST_SVG_VALUES = 40_000;

const element = (tag: string, text: string, attributes = '') => `<${tag}${attributes}>${escapeMarkup(text)}</${tag}>`;

function figureHtml({ option: sized, description, height = DEFAULT_HEIGHT }: Figure): string {
  const size = { width: CHART_WIDTH, height };
  const option = optionAt(sized, size);
  const lengths = [option.series ?? []].flat().map(({ data }) => (data instanceof Float64Array ? data.length : 0));
  const dense = lengths.reduce((sum, length) => sum + length, 0) > MOST_SVG_VALUES;
  const label = escapeMarkup(description);
  if (dense) return `<img alt="${label}" src="${chartPng(option, size)}">`;
  return `<div role="img" aria-label="${label}">${chartSvg(option, size)}</div>`;
}

function tableHtml({ columns, rows }: TableFigure): string {
  const headings = columns.map((column): TableColumn => (typeof column === 'string' ? { label: column } : column));
  const aligned = columns.map((_, index) =>
    rows.some((row) => typeof row[index] === 'number') ? ' class="numeric"' : '',
  );
  const text = (cell: Cell, index: number) =>
    typeof cell === 'number' ? (headings[index].format ?? formatNumber)(cell) : (cell ?? NO_VALUE);
  const head = headings.map(({ label }, index) => element('th', label, aligned[index])).join('');
  const body = rows.map(
    (row) => `<tr>${row.map((cell, index) => element('td', text(cell, index), aligned[index])).join('')}</tr>`,
  );
  return `<div class="scroller" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${body.join('\n')}</tbody></table></div>`;
}

function passageHtml({ paragraphs = [], preformatted }: Passage): string {
  const block = preformatted === undefined ? '' : element('pre', preformatted, ' class="scroller" tabindex="0"');
  return paragraphs.map((text) => element('p', text)).join('\n') + block;
}

function sectionHtml(section: ReportSection): string {
  const subtitle = 'subtitle' in section && section.subtitle ? element('p', section.subtitle, ' class="muted"') : '';
  const body =
    'option' in section ? figureHtml(section) : 'rows' in section ? tableHtml(section) : passageHtml(section);
  return `<section>${element('h2', section.title)}${subtitle}${body}</section>`;
}

/** `sections` is called on paper, whatever the theme: build the figures inside it, or read them from computed values. */
export function reportHtml(title: string, sections: () => readonly ReportSection[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
${element('title', title)}
<style>${style}</style>
</head>
<body>
<main>
${element('h1', title)}
${element('p', `Exported from Pukeko on ${formatDateTime(Date.now())}`, ' class="muted"')}
${drawOnPaper(() => sections().map(sectionHtml).join('\n'))}
</main>
</body>
</html>
`;
}

export async function saveReport(title: string, sections: () => readonly ReportSection[]): Promise<boolean> {
  await loadFonts();
  return saveFile(title, 'html', reportHtml(title, sections));
}
