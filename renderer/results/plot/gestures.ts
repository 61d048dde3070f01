/** Selecting, zooming and panning a scatter plot, by pointer and by keyboard. */
import { shallowRef } from 'vue';
import type { Range } from '../../../app/api.ts';
import { ARROW_KEYS, dragGestures, placeOf, type Drag, type Place } from '../../charts/drag.ts';
import type { Chart } from '../../charts/echarts.ts';
import type { Plot } from './plot.ts';

export const ZOOM_STEP = 1.5;
const PAN_STEP = 0.15;
/** A shorter drag is a click. */
const SHORTEST_DRAG = 4;
/** Relative to the values on an axis. Below this, doubles cannot tell pixels apart. */
const NARROWEST = 1e-12;

export function usePlotGestures(plot: Plot, chart: () => Chart | undefined) {
  /** The box being dragged out, as CSS. */
  const outline = shallowRef<Record<string, string> | null>(null);

  const valuesAt = (place: Place) => chart()?.convertFromPixel({ gridIndex: 0 }, [...place]) ?? [NaN, NaN];

  function show(ranges: readonly Range[]): void {
    const usable = ([low, high]: Range) => Number.isFinite(high - low) && high - low > NARROWEST * Math.abs(high);
    if (ranges.every(usable)) plot.zoomed.value = ranges;
  }

  function zoom(factor: number, around = plot.ranges.value.map(([low, high]) => (low + high) / 2)): void {
    const scaled = (value: number, axis: number) => around[axis] + (value - around[axis]) / factor;
    show(plot.ranges.value.map(([low, high], axis) => [scaled(low, axis), scaled(high, axis)]));
  }

  function pan(shift: (axis: number, span: number) => number): void {
    show(plot.ranges.value.map(([low, high], axis) => [low + shift(axis, high - low), high + shift(axis, high - low)]));
  }

  /** Only what is in view can be selected, however far the pointer went. */
  function boxBetween(from: Place, to: Place): Range[] {
    const corners = [valuesAt(from), valuesAt(to)];
    return plot.ranges.value.map(([low, high], axis) => {
      const ends = corners.map((corner) => Math.min(high, Math.max(low, corner[axis])));
      return [Math.min(...ends), Math.max(...ends)];
    });
  }

  const brushing: Drag = {
    move([fromX, fromY], [x, y]) {
      const box = {
        left: Math.min(fromX, x),
        top: Math.min(fromY, y),
        width: Math.abs(x - fromX),
        height: Math.abs(y - fromY),
      };
      outline.value = Object.fromEntries(Object.entries(box).map(([side, pixels]) => [side, `${pixels}px`]));
    },
    end(from, to) {
      outline.value = null;
      const dragged = to && Math.hypot(to[0] - from[0], to[1] - from[1]) >= SHORTEST_DRAG;
      if (dragged) void plot.select({ box: boxBetween(from, to) });
    },
  };

  function panning(event: PointerEvent): Drag {
    const held = valuesAt(placeOf(event));
    return { move: (_, to) => pan((axis) => held[axis] - valuesAt(to)[axis]) };
  }

  const keyActions: Partial<Record<string, () => unknown>> = {
    '+': () => zoom(ZOOM_STEP),
    '=': () => zoom(ZOOM_STEP),
    '-': () => zoom(1 / ZOOM_STEP),
    '0': () => (plot.zoomed.value = null),
    Enter: () => plot.select({ box: plot.ranges.value }),
    Escape: () => plot.select(null),
  };

  const gestures = {
    ...dragGestures((event) => (event.shiftKey ? panning(event) : brushing)),
    dblclick: () => void (plot.zoomed.value = null),
    // A plain wheel scrolls the page. A pinch on a trackpad arrives as a wheel with Ctrl.
    wheel(event: WheelEvent) {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoom(Math.exp(-Math.max(-50, Math.min(50, event.deltaY)) / 150), valuesAt(placeOf(event)));
    },
    keydown(event: KeyboardEvent) {
      const direction = ARROW_KEYS[event.key];
      const action = direction ? () => pan((axis, span) => PAN_STEP * span * direction[axis]) : keyActions[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    },
  };

  return { gestures, outline, zoom, show };
}
