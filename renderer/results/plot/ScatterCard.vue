<script setup lang="ts">
import { Maximize, ZoomIn, ZoomOut } from 'lucide-vue-next';
import { computed, useTemplateRef } from 'vue';
import type { Axis, Result } from '../../../app/api.ts';
import ChartCard from '../../charts/ChartCard.vue';
import { ColumnPicker, plural, UiButton, UiCheckbox, UiRequest, UiSelect } from '../../ui/index.ts';
import { colourings } from './appearance.ts';
import { usePlotGestures, ZOOM_STEP } from './gestures.ts';
import { plotHeight } from './height.ts';
import type { Plot } from './plot.ts';

const { plot, result, biplot } = defineProps<{ plot: Plot; result: Result; biplot?: boolean }>();
const { request, colouring, showsModel, zoomed, selection, box } = plot;
const card = useTemplateRef('card');
const { gestures, outline, zoom, show } = usePlotGestures(plot, () => card.value?.chart);
const figure = computed(() => plot.figure(biplot));

const componentCount = computed(() => request.data.value?.componentCount ?? 0);
const choices = computed(() => {
  const components = Array.from({ length: componentCount.value }, (_, index): Axis => ({ kind: 'component', index }));
  const columns = result.columns.indices.map((index): Axis => ({ kind: 'column', index }));
  return {
    axes: [...components, ...columns, { kind: 'row', index: 0 } satisfies Axis],
    names: [...components.map(({ index }) => `PC${index + 1}`), ...result.columns.names, 'Row number'],
  };
});

const choiceOf = (axis: Axis) =>
  choices.value.axes.findIndex(({ kind, index }) => kind === axis.kind && index === axis.index);
</script>

<template>
  <UiRequest v-slot="{ data }" :request what="the plot">
    <ChartCard v-if="figure" ref="card" v-bind="figure" :height="plotHeight" :gestures class="scatter-card">
      <template #actions>
        <UiCheckbox
          v-if="data.centres.length > 0"
          v-model="showsModel"
          class="small"
          :label="data.ellipses.length > 0 ? '95% ellipses' : 'Centres'"
        />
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
      <template #above>
        <div class="controls row">
          <ColumnPicker
            v-for="({ axis }, position) in data.axes"
            :key="position"
            small
            :label="position === 0 ? 'X' : 'Y'"
            :names="choices.names"
            :model-value="choiceOf(axis)"
            @update:model-value="plot.setAxis(position, choices.axes[$event])"
          />
          <UiSelect
            v-if="colourings(data).length > 1"
            v-model="colouring"
            small
            label="Colour"
            :options="colourings(data)"
          />
        </div>
      </template>
      <template #overlay><div v-if="outline" class="outline" :style="outline" /></template>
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
.controls {
  gap: var(--space-3);
  margin-bottom: var(--space-2);
}
.controls > .column-picker {
  flex: 0 1 220px;
  min-width: 0;
}
.controls > .ui-select {
  flex: none;
  margin-left: auto;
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
