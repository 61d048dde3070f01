/** The axes of a scatter plot. */
import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { PlacedAxis, Range } from '../../app/api.ts';
import { formatCount, formatNumber } from '../ui/format.ts';
import { useTheme } from '../ui/theme.ts';
import { shorten } from './figure.ts';
import { dateTicks, roundTicks } from './ticks.ts';

const MARGIN = 0.05;
/** In pixels. */
const TICK_ROOM = { numeric: 90, date: 130 };

export const MAP_NOTE = 'Distances between groups, and their sizes, mean little.';

/** Holds every value, with a margin. */
export function fullRange({ type, labels, values }: PlacedAxis): Range {
  if (type === 'nominal') return [-0.5, labels.length - 0.5];
  if (values.length === 0) return [0, 1];
  let low = Infinity;
  let high = -Infinity;
  for (let point = 0; point < values.length; point++) {
    if (values[point] < low) low = values[point];
    if (values[point] > high) high = values[point];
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

function marksOf({ axis, type, labels }: PlacedAxis, [min, max]: Range, length: number) {
  if (type === 'nominal') {
    const customValues = [...labels.keys()].filter((index) => index >= min && index <= max);
    return { customValues, formatter: (index: number) => shorten(labels[index] ?? '', 16) };
  }
  const count = Math.max(type === 'date' ? 3 : 4, Math.round(length / TICK_ROOM[type]));
  if (type === 'date') {
    const { ticks, letters } = dateTicks([min, max], count);
    const formatter = (time: number) => (new Date(time).toJSON() ?? '').slice(0, letters).replace('T', '\n');
    return { customValues: ticks, formatter };
  }
  const customValues = roundTicks([min, max], count).filter((tick) => axis.kind !== 'row' || Number.isInteger(tick));
  return { customValues, formatter: formatTick };
}

/** `length` is the room that it has, in pixels. A map's numbers mean nothing, so it has none. */
export function axisOption(
  placed: PlacedAxis,
  [min, max]: Range,
  length: number,
): XAXisComponentOption & YAXisComponentOption {
  const common = {
    type: 'value',
    name: shorten(placed.title, Math.min(48, Math.floor(length / 7))),
    min,
    max,
  } as const;
  if (placed.axis.kind === 'map')
    return { ...common, nameGap: 8, axisLabel: { show: false }, splitLine: { show: false } };
  const onPaper = useTheme().onPaper.value;
  const axisLabel = marksOf(placed, [min, max], length);
  return {
    ...{ ...common, axisLabel },
    axisTick: { customValues: axisLabel.customValues, show: onPaper },
    splitLine: { show: !onPaper && placed.type !== 'nominal' },
  };
}
