<!-- Paints a scene. Dragging a box, Ctrl and the wheel, or + and − zoom it, and the wheel or the arrows move it. -->
<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watchPostEffect } from 'vue';
import type { Size } from '../../charts/figure.ts';
import { useSize } from '../../charts/size.ts';
import type { Tip } from '../../charts/tooltip.ts';
import { paint, type Mark } from './scene.ts';
import { placeAt, type Side } from './side.ts';
import type { Zoom } from './zoom.ts';

type Direction = 'across' | 'down';
type Point = Record<Direction, number>;
interface Scene extends Partial<Record<Direction, Side>> {
  readonly marks: readonly Mark[];
}

/** A shorter drag along a side leaves that side as it is. */
const LEAST_DRAG = 8;
const ZOOM_STEP = 0.8;
const PAN_STEP = 0.2;

const { draw, zooms, tipAt } = defineProps<{
  description: string;
  busy: boolean;
  draw: (size: Size) => Scene;
  zooms: Partial<Record<Direction, Zoom>>;
  tipAt: (places: Partial<Point>) => Tip;
}>();

const frame = useTemplateRef('frame');
const canvas = useTemplateRef('canvas');
const size = useSize(frame);
const scene = computed(() => (size.value.width > 0 ? draw(size.value) : undefined));
watchPostEffect(() => canvas.value && scene.value && paint(canvas.value, scene.value.marks, size.value));
defineExpose({ size });

const sides = computed(() =>
  (['across', 'down'] as const).flatMap((name) => {
    const [side, zoom] = [scene.value?.[name], zooms[name]];
    return side && zoom ? { name, side, zoom } : [];
  }),
);
const pointer = shallowRef<Point>();
const anchor = shallowRef<Point>();
const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ across: offsetX, down: offsetY });

const tip = computed(() => {
  const at = pointer.value;
  if (!at || anchor.value) return undefined;
  const places = sides.value.map(({ name, side }) => [name, Math.floor(placeAt(side, at[name])), side.span] as const);
  if (places.some(([, place, [first, end]]) => place < first || place >= end)) return undefined;
  const flip = (name: Direction, length: number) => (at[name] > length / 2 ? 'calc(-100% - 12px)' : '12px');
  const translate = `${flip('across', size.value.width)} ${flip('down', size.value.height)}`;
  return { ...tipAt(Object.fromEntries(places)), style: { left: `${at.across}px`, top: `${at.down}px`, translate } };
});

/** The sides along which the pointer has been dragged, each with its range of pixels. */
const dragged = computed(() =>
  sides.value.flatMap((each) => {
    const ends = [anchor.value?.[each.name] ?? NaN, pointer.value?.[each.name] ?? NaN];
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    return high - low >= LEAST_DRAG ? { ...each, low, high } : [];
  }),
);
const box = computed(() => {
  const edges = dragged.value.map(({ name, low, high }) =>
    name === 'across' ? { left: `${low}px`, width: `${high - low}px` } : { top: `${low}px`, height: `${high - low}px` },
  );
  return edges.length > 0 && edges;
});

function press(event: PointerEvent) {
  canvas.value?.setPointerCapture(event.pointerId);
  anchor.value = pointer.value = pointOf(event);
}

function release() {
  for (const { side, zoom, low, high } of dragged.value) {
    const first = Math.max(side.span[0], Math.floor(placeAt(side, low)));
    zoom.show(first, Math.min(side.span[1], Math.ceil(placeAt(side, high))) - first);
  }
  anchor.value = undefined;
}

/** The side with more in view zooms first, so that a few samples stay whole beside many genes. */
function scale(factor: number, at?: Point) {
  const inView = ({ span }: Side) => span[1] - span[0];
  const most = Math.max(...sides.value.map(({ side }) => inView(side)));
  for (const { name, side, zoom } of sides.value) {
    if (factor > 1 || inView(side) > most / 2) zoom.scale(factor, at && placeAt(side, at[name]));
  }
}

function onWheel(event: WheelEvent) {
  const { ctrlKey, metaKey, deltaX, deltaY } = event;
  const moving = sides.value.filter(({ name, zoom }) => zoom.zoomed.value && (name === 'down' ? deltaY : deltaX) !== 0);
  if (ctrlKey || metaKey) scale(deltaY < 0 ? ZOOM_STEP : 1 / ZOOM_STEP, pointOf(event));
  else if (moving.length === 0) return;
  else for (const { name, side, zoom } of moving) zoom.pan((name === 'down' ? deltaY : deltaX) / side.length);
  event.preventDefault();
}

const reset = () => sides.value.forEach(({ zoom }) => zoom.reset());
const KEYS: Partial<Record<string, () => void>> = {
  '+': () => scale(ZOOM_STEP),
  '=': () => scale(ZOOM_STEP),
  '-': () => scale(1 / ZOOM_STEP),
  '0': reset,
  ArrowLeft: () => zooms.across?.pan(-PAN_STEP),
  ArrowRight: () => zooms.across?.pan(PAN_STEP),
  ArrowUp: () => zooms.down?.pan(-PAN_STEP),
  ArrowDown: () => zooms.down?.pan(PAN_STEP),
};

function onKey(event: KeyboardEvent) {
  const action = !event.ctrlKey && !event.metaKey && KEYS[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}
</script>

<template>
  <div ref="frame" class="frame">
    <canvas
      ref="canvas"
      role="img"
      tabindex="0"
      :aria-label="description"
      :aria-busy="busy || !scene"
      @pointerdown.left="press"
      @pointermove="pointer = pointOf($event)"
      @pointerup="release"
      @pointerleave="pointer = undefined"
      @dblclick="reset"
      @wheel="onWheel"
      @keydown="onKey"
    />
    <div v-if="box" class="box" :style="box" />
    <slot v-if="scene" :size />
    <div v-if="tip" class="chart-tip popup small" :style="tip.style">
      <strong>{{ tip.title }}</strong>
      <dl>
        <template v-for="([term, value], index) in tip.lines" :key="index">
          <dt>{{ term }}</dt>
          <dd>{{ value }}</dd>
        </template>
      </dl>
    </div>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  height: clamp(340px, 100vh - 350px, 900px);
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  cursor: crosshair;
}
.box,
.chart-tip {
  position: absolute;
  pointer-events: none;
}
.box {
  inset: 0;
  border: 1px solid var(--primary-text);
  background: color-mix(in srgb, var(--primary-text) 15%, transparent);
}
.chart-tip {
  width: max-content;
  min-width: 0;
  padding: var(--space-2);
}
</style>
