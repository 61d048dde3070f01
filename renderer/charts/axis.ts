/** The axes of a scatter plot. */
import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { PlacedAxis, Range } from '../../app/api.ts';
import { formatCount, formatNumber } from '../ui/format.ts';
import { shorten } from './figure.ts';

const MARGIN = 0.05;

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

export function axisOption(
  { title, type, labels }: PlacedAxis,
  [min, max]: Range,
): XAXisComponentOption & YAXisComponentOption {
  const inner = { showMinLabel: false, showMaxLabel: false };
  const common = {
    name: shorten(title, 48),
    min,
    max,
    splitLine: { show: true, showMinLine: false, showMaxLine: false },
  };
  if (type === 'date') return { ...common, type: 'time', axisLabel: inner };
  if (type === 'numeric') return { ...common, type: 'value', axisLabel: { ...inner, formatter: formatTick } };
  const customValues = [...labels.keys()].filter((index) => index >= min && index <= max);
  const formatter = (index: number) => shorten(labels[index] ?? '', 16);
  return { ...common, type: 'value', splitLine: { show: false }, axisLabel: { customValues, formatter } };
}
