/** The axes of a scatter plot. */
import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { PlacedAxis, Range } from '../../app/api.ts';
import { formatCount, formatNumber } from '../ui/format.ts';
import { useTheme } from '../ui/theme.ts';
import { shorten } from './figure.ts';

const MARGIN = 0.05;
/** In pixels. */
const TICK_ROOM = { numeric: 90, date: 130 };
/** A day or a month says its year, whichever part of the axis is in view. */
const DATE_TICKS = {
  ...{ year: '{yyyy}', month: '{MMM} {yyyy}', day: '{d} {MMM} {yyyy}' },
  ...{ hour: '{d} {MMM} {HH}:{mm}', minute: '{HH}:{mm}', second: '{HH}:{mm}:{ss}', millisecond: '{mm}:{ss}.{SSS}' },
};

export const MAP_NOTE = 'Distances between groups, and their sizes, mean little.';

/** Holds every value, with a margin. */
export function fullRange({ type, labels, values }: PlacedAxis): Range {
  if (type === 'nominal') return [-0.5, labels.length - 0.5];
  if (values.length === 0) return [0, 1];
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const margin = MARGIN * (high - low || Math.abs(low)) || 1;
  return [low - margin, high + margin];
}

/** A round number in full, however many digits a zoomed axis needs. */
export function formatTick(value: number): string {
  return formatNumber(value, Number.isInteger(value) && Math.abs(value) < 1e12 ? 4 : 12);
}

export function formatDate(time: number): string {
  return Number.isFinite(time)
    ? new Date(time)
        .toISOString()
        .replace(/(T00:00:00)?\.\d+Z$/, '')
        .replace('T', ' ')
    : formatNumber(time);
}

/** A point's place on an axis, as its cell reads. */
export function formatPlace({ axis, type, labels, values }: PlacedAxis, point: number): string {
  const value = values[point];
  if (type === 'nominal') return labels[Math.round(value)];
  if (type === 'date') return formatDate(value);
  return axis.kind === 'row' ? formatCount(value) : formatNumber(value, axis.kind === 'column' ? 12 : 4);
}

/** About `count` round numbers. ECharts rounds its own to 20 decimals, which leaves none of a smaller number. */
export function roundTicks([low, high]: Range, count: number): number[] {
  const rough = (high - low) / count;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => 1.5 * factor * unit >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.min(4 * count, Math.floor(high / step) - first + 1) || 0;
  return Array.from({ length }, (_, index) => +((first + index) * step).toPrecision(15) || 0);
}

/** `length` is the room that it has, in pixels. A map's numbers mean nothing, so it has none. */
export function axisOption(
  { axis, title, type, labels }: PlacedAxis,
  [min, max]: Range,
  length: number,
): XAXisComponentOption & YAXisComponentOption {
  const onPaper = useTheme().onPaper.value;
  const common = {
    ...{ name: shorten(title, Math.min(48, Math.floor(length / 7))), min, max },
    splitLine: { show: !onPaper, showMinLine: true, showMaxLine: true },
  };
  const bare = { ...common, type: 'value', splitLine: { show: false } } as const;
  if (axis.kind === 'map') return { ...bare, nameGap: 8, axisLabel: { show: false } };
  const count = Math.max(type === 'date' ? 2 : 4, Math.round(length / TICK_ROOM[type === 'date' ? type : 'numeric']));
  if (type === 'date') {
    const axisLabel = { showMinLabel: false, showMaxLabel: false, formatter: DATE_TICKS };
    const splitLine = { show: !onPaper, showMinLine: false, showMaxLine: false };
    return { ...common, type: 'time', splitNumber: count, axisLabel, splitLine, axisTick: { show: onPaper } };
  }
  const nominal = type === 'nominal';
  const customValues = nominal
    ? [...labels.keys()].filter((index) => index >= min && index <= max)
    : roundTicks([min, max], count).filter((tick) => axis.kind !== 'row' || Number.isInteger(tick));
  const formatter = nominal ? (index: number) => shorten(labels[index] ?? '', 16) : formatTick;
  return {
    ...(nominal ? bare : { ...common, type: 'value' }),
    axisLabel: { customValues, formatter },
    axisTick: { customValues, show: onPaper },
  };
}
