<script setup lang="ts">
import { Maximize, ZoomIn, ZoomOut } from 'lucide-vue-next';
import { computed, useTemplateRef } from 'vue';
import type { Result } from '../../../app/api.ts';
import ChartCard from '../../charts/ChartCard.vue';
import { plural, UiButton, UiRequest } from '../../ui/index.ts';
import { usePlotGestures, ZOOM_STEP } from './gestures.ts';
import { plotHeight } from './height.ts';
import MapProgress from './MapProgress.vue';
import type { Plot } from './plot.ts';
import PlotControls from './PlotControls.vue';

const { plot, result, biplot } = defineProps<{ plot: Plot; result: Result; biplot?: boolean }>();
const { request, onMap, mapped, zoomed, selection, box } = plot;
const card = useTemplateRef('card');
const { gestures, outline, zoom, show } = usePlotGestures(plot, () => card.value?.chart);
const figure = computed(() => plot.figure(biplot));

// Arrows belong to components.
if (biplot && onMap.value) plot.showMap(false);
</script>

<template>
  <UiRequest v-slot="{ data }" :request what="the plot">
    <ChartCard v-if="figure" ref="card" v-bind="figure" :height="plotHeight" :gestures class="scatter-card">
      <template #actions>
        <div v-if="!biplot && result.kind !== 'map'" class="switch small" role="group" aria-label="Show the rows on">
          <button type="button" :aria-pressed="!onMap" @click="plot.showMap(false)">Axes</button>
          <button type="button" :aria-pressed="onMap" @click="plot.showMap(true)">Map</button>
        </div>
        <div class="zoom">
          <UiButton variant="ghost" small :icon="ZoomIn" label="Zoom in" @click="zoom(ZOOM_STEP)" />
          <UiButton variant="ghost" small :icon="ZoomOut" label="Zoom out" @click="zoom(1 / ZOOM_STEP)" />
          <UiButton
            variant="ghost"
            small
            :icon="Maximize"
            label="Show all"
            :disabled="!zoomed"
            @click="zoomed = null"
          />
        </div>
      </template>
      <template #above><PlotControls :plot :result :scatter="data" /></template>
      <template #overlay>
        <div v-if="outline" class="outline" :style="outline" />
        <MapProgress v-if="onMap && !mapped" :run-id="plot.runId" />
      </template>
      <div class="footer row small">
        <p v-if="selection" role="status">
          <strong>{{ plural(selection.rows.length, 'row') }} selected</strong>, and listed below.
        </p>
        <template v-else>
          <p class="by-pointer muted">Drag to select rows. Ctrl and the wheel zoom, and Shift-drag pans.</p>
          <p class="by-keys muted">Arrows pan, + and − zoom, and Enter selects the rows in view.</p>
        </template>
        <span class="spacer" />
        <UiButton v-if="box" variant="ghost" small @click="show(box)">Zoom to box</UiButton>
        <UiButton v-if="selection" variant="ghost" small @click="plot.select(null)">Clear</UiButton>
      </div>
    </ChartCard>
  </UiRequest>
</template>

<style scoped>
.scatter-card :deep(.surface) {
  touch-action: none;
  user-select: none;
}
.scatter-card :deep(canvas) {
  cursor: crosshair;
}
.zoom {
  display: flex;
  margin-right: calc(-1 * var(--space-2));
}
.switch {
  display: flex;
  padding: 2px;
  border-radius: var(--radius);
  background: var(--surface-hover);
}
.switch button {
  height: 22px;
  padding: 0 var(--space-2);
  border-radius: var(--radius-sm);
  color: var(--text-muted);
  font-weight: 500;
}
.switch [aria-pressed='true'] {
  background: var(--surface);
  color: var(--text);
}
.scatter-card :deep(.titles) {
  flex-basis: 90px;
}
.outline {
  position: absolute;
  border: 1px solid var(--primary-text);
  background: color-mix(in srgb, var(--primary) 12%, transparent);
  pointer-events: none;
}
.footer {
  gap: 0;
  min-height: var(--control-height-sm);
  margin-bottom: calc(-1 * var(--space-2));
}
.scatter-card:has(.surface:focus-visible) .by-pointer,
.scatter-card:not(:has(.surface:focus-visible)) .by-keys {
  display: none;
}
</style>
