/** The parts of ECharts that are bundled, its look in the current theme, and pictures of a chart. */
import { BarChart, CustomChart, HeatmapChart, LineChart, SankeyChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from 'echarts/components';
import { init, use, type EChartsType } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { CLUSTER_COLOURS } from '../ui/palette.ts';
import { useTheme } from '../ui/theme.ts';
import type { ChartOption, Size } from './figure.ts';

use([BarChart, CustomChart, HeatmapChart, LineChart, SankeyChart, ScatterChart]);
use([GridComponent, LegendComponent, MarkLineComponent, TooltipComponent, VisualMapContinuousComponent]);
use([LabelLayout, CanvasRenderer, SVGRenderer]);

export type Chart = EChartsType;

const PNG_SCALE = 2;

/** ECharts writes a font into an SVG attribute as it stands, where a double quote would end it. */
export function chartFont(): string {
  return useTheme().colours.value.font.replaceAll('"', "'");
}

export function chartTheme() {
  const { text, muted, border, borderStrong, raised } = useTheme().colours.value;
  const font = chartFont();
  const onPaper = useTheme().onPaper.value;
  const lineStyle = onPaper ? { color: text, width: 0.8 } : { color: borderStrong };
  const axis = {
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: { show: false, length: 4, lineStyle },
    axisLabel: { color: muted, fontSize: 11, hideOverlap: true },
    splitLine: { lineStyle: { color: border, opacity: 0.7 } },
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: { color: text, fontSize: 12, fontWeight: 500 },
  };
  return {
    animation: false,
    useUTC: true,
    color: [...CLUSTER_COLOURS],
    textStyle: { fontFamily: font, color: text },
    grid: { left: 0, right: 12, top: 12, bottom: 4, outerBoundsMode: 'same', outerBoundsContain: 'all' },
    ...{ valueAxis: axis, categoryAxis: axis, timeAxis: axis, logAxis: axis },
    legend: {
      ...{ top: 0, bottom: 'auto', left: 0, itemWidth: 10, itemHeight: 10, itemGap: 14, padding: 4 },
      ...{ textStyle: { color: text }, inactiveColor: borderStrong },
      ...{ pageTextStyle: { color: muted }, pageIconColor: muted, pageIconInactiveColor: border, pageIconSize: 10 },
    },
    visualMap: { textStyle: { color: muted, fontSize: 11 } },
    tooltip: {
      ...{ confine: true, transitionDuration: 0, backgroundColor: raised, borderColor: borderStrong, padding: [6, 10] },
      textStyle: { color: text, fontFamily: font, fontSize: 12 },
    },
  };
}

export function createChart(element: HTMLElement): Chart {
  return init(element, chartTheme());
}

function picture(option: ChartOption, chart: Chart, take: () => string): string {
  try {
    chart.setOption({ ...option, animation: false, backgroundColor: useTheme().colours.value.surface });
    return take();
  } finally {
    chart.dispose();
  }
}

export function chartSvg(option: ChartOption, size: Size): string {
  const chart = init(null, chartTheme(), { ...size, renderer: 'svg', ssr: true });
  // XML has no way to write most control characters, and a name from a file may hold them.
  return picture(option, chart, () => chart.renderToSVGString().replace(/[^\P{Cc}\n]/gu, ' '));
}

/** As a data URL. */
export function chartPng(option: ChartOption, size: Size): string {
  const chart = init(document.createElement('div'), chartTheme(), { ...size, devicePixelRatio: PNG_SCALE });
  return picture(option, chart, () => chart.getDataURL({ type: 'png', pixelRatio: PNG_SCALE }));
}
