<!-- Scrollbars for one or two axes. The slot stays put, and draws whatever the axes say is in sight. -->
<script setup lang="ts">
import { onMounted, onUnmounted, useTemplateRef, watch } from 'vue';
import type { Axis } from './axis.ts';

const size = defineModel<{ width: number; height: number }>('size', { required: true });
const { down, across = undefined } = defineProps<{ down: Axis; across?: Axis }>();
const scroller = useTemplateRef('scroller');

const observer = new ResizeObserver(([{ contentRect }]) => {
  // A frame later, as the new size may add a scrollbar, which is itself a change of size.
  requestAnimationFrame(() => (size.value = { width: contentRect.width, height: contentRect.height }));
});
onMounted(() => scroller.value && observer.observe(scroller.value));
onUnmounted(() => observer.disconnect());

watch([() => down.scrollPosition.value, () => across?.scrollPosition.value ?? 0], followAxes, { flush: 'post' });

function followAxes([top, left]: number[]) {
  const element = scroller.value;
  if (element && Math.abs(element.scrollTop - top) >= 1) element.scrollTop = top;
  if (element && Math.abs(element.scrollLeft - left) >= 1) element.scrollLeft = left;
}

function onScroll() {
  down.scrolled(scroller.value?.scrollTop ?? 0);
  across?.scrolled(scroller.value?.scrollLeft ?? 0);
}

/** On a scaled track the browser's own step would leap over rows. */
function onWheel(event: WheelEvent) {
  if (event.ctrlKey || (down.scale.value === 1 && (across?.scale.value ?? 1) === 1)) return;
  event.preventDefault();
  const [sideways, downwards] = event.shiftKey ? [event.deltaX || event.deltaY, 0] : [event.deltaX, event.deltaY];
  down.moveTo(down.offset.value + downwards);
  across?.moveTo(across.offset.value + sideways);
}
</script>

<template>
  <div class="frame">
    <div ref="scroller" :class="['scroller', { across }]" @scroll.passive="onScroll" @wheel="onWheel">
      <div
        class="track"
        :style="{ width: `calc(100% + ${across?.track.value ?? 0}px)`, height: `calc(100% + ${down.track.value}px)` }"
      >
        <div class="window" :style="{ width: `${size.width}px`, height: `${size.height}px` }"><slot /></div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  flex: 1;
  height: 100%;
  min-height: 120px;
}
.scroller {
  position: absolute;
  inset: 0;
  overflow: hidden auto;
  overflow-anchor: none;
}
.across {
  overflow-x: auto;
}
.track {
  overflow: clip;
}
.window {
  position: sticky;
  top: 0;
  left: 0;
  overflow: clip;
}
</style>
