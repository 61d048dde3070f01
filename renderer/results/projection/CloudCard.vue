<!-- The first three components, turned by dragging or with the arrow keys. -->
<script setup lang="ts">
import { RotateCcw } from 'lucide-vue-next';
import { computed, shallowRef, useTemplateRef, watchPostEffect } from 'vue';
import { ARROW_KEYS, dragGestures, placeOf } from '../../charts/drag.ts';
import type { Size } from '../../charts/figure.ts';
import ImageMenu from '../../charts/ImageMenu.vue';
import { pointTip } from '../../charts/scatter.ts';
import { useSize } from '../../charts/size.ts';
import { tipElement } from '../../charts/tooltip.ts';
import { clustersOf, UiButton, UiCard } from '../../ui/index.ts';
import { plotDescription, plotNotes, pointDescriber } from '../plot/appearance.ts';
import { plotHeight } from '../plot/height.ts';
import type { MarkedScatter } from '../plot/marked.ts';
import { colourGroups } from '../plot/styling.ts';
import { cloudSvg, paintCloud } from './cloud-painter.ts';
import { boxed, cloudScene, pointAt, type Turn } from './cloud-scene.ts';

const TITLE = 'Scores in three dimensions';
const FIRST_TURN: Turn = { yaw: -0.55, pitch: 0.35 };
const RADIANS_PER_PIXEL = 0.008;
const RADIANS_PER_KEY = Math.PI / 24;
const REACH = 5;

const { runId, scatter } = defineProps<{ runId: number; scatter: MarkedScatter }>();
const canvas = useTemplateRef('canvas');
const tip = useTemplateRef('tip');
const size = useSize(canvas);
const turn = shallowRef(FIRST_TURN);
const box = boxed(scatter.axes);
const describe = pointDescriber(runId)(scatter, clustersOf());

const groups = computed(() => colourGroups(scatter, clustersOf()));
const colours = computed(() => {
  const byPoint = new Array<string>(scatter.rows.length);
  for (const { colour, points } of groups.value) for (const point of points) byPoint[point] = colour;
  return byPoint;
});
const cloudAt = (room: Size) => ({
  scene: cloudScene(box, turn.value, room),
  size: room,
  colours: colours.value,
  legend: scatter.colours ? groups.value : [],
});
const cloud = computed(() => cloudAt(size.value));
watchPostEffect(() => canvas.value && paintCloud(canvas.value, cloud.value, devicePixelRatio));

function turnFrom({ yaw, pitch }: Turn, across: number, down: number) {
  turn.value = { yaw: yaw + across, pitch: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch + down)) };
}

function hover(event: MouseEvent) {
  const [x, y] = placeOf(event);
  const point = event.type === 'mousemove' && event.buttons === 0 ? pointAt(cloud.value.scene, [x, y], REACH) : -1;
  const tips = point < 0 ? [] : [tipElement(pointTip({ ...scatter, describe }, point, colours.value[point]))];
  tip.value?.replaceChildren(...tips);
  const side = (place: number, length: number) =>
    place < length / 2 ? `${place + 12}px` : `calc(${place - 12}px - 100%)`;
  tip.value?.style.setProperty('translate', `${side(x, size.value.width)} ${side(y, size.value.height)}`);
}

const gestures = {
  ...dragGestures(() => {
    const start = turn.value;
    return {
      move: (from, to) => turnFrom(start, RADIANS_PER_PIXEL * (to[0] - from[0]), RADIANS_PER_PIXEL * (to[1] - from[1])),
    };
  }),
  mousemove: hover,
  mouseleave: hover,
  keydown(event: KeyboardEvent) {
    const direction = ARROW_KEYS[event.key];
    if (!direction) return;
    event.preventDefault();
    turnFrom(turn.value, RADIANS_PER_KEY * direction[0], -RADIANS_PER_KEY * direction[1]);
  },
};
</script>

<template>
  <UiCard :title="TITLE" :subtitle="`Drag it, or use the arrow keys, to turn it. ${plotNotes(scatter)}`">
    <template #actions>
      <UiButton
        variant="ghost"
        small
        :icon="RotateCcw"
        label="Turn back"
        :disabled="turn === FIRST_TURN"
        @click="turn = FIRST_TURN"
      />
      <ImageMenu :title="TITLE" :size :draw="(room) => cloudSvg(cloudAt(room))" />
    </template>
    <div class="frame">
      <canvas
        ref="canvas"
        role="img"
        tabindex="0"
        :aria-label="plotDescription(scatter, groups)"
        :style="{ height: `${plotHeight + 40}px` }"
        v-on="gestures"
      />
      <div ref="tip" class="tip small" />
    </div>
  </UiCard>
</template>

<style scoped>
.frame {
  position: relative;
}
canvas {
  display: block;
  width: 100%;
  border-radius: var(--radius);
  cursor: grab;
  touch-action: none;
}
canvas:active {
  cursor: grabbing;
}
.tip {
  position: absolute;
  top: 0;
  left: 0;
  padding: 6px 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-sm);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  pointer-events: none;
}
.tip:empty {
  display: none;
}
</style>
