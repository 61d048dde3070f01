<!-- The scree plot. Its cut-off can be dragged, and a run started with the new count. -->
<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import type { ProjectionResult, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import ChartCard from '../../charts/ChartCard.vue';
import { dragGestures, type Place } from '../../charts/drag.ts';
import { plural, UiButton, useRequest } from '../../ui/index.ts';
import { useRunActions, wasFitted } from '../actions.ts';
import { plotHeight } from '../plot/height.ts';
import { screeFigure, screeLength } from './scree-figure.ts';

const { run, result } = defineProps<{ run: RunDetail; result: ProjectionResult }>();
const { keepComponents } = useRunActions(run.id);
const card = useTemplateRef('card');
const count = ref(result.componentCount);
const most = screeLength(result);
const runId = run.id;
const noise = useRequest(() => bridge.call('explanations.noise', { runId }));
const figure = computed(() => screeFigure(result, count.value, noise.data.value));

function moveCutOff(_: Place, to: Place | null) {
  const place = to && card.value?.chart?.convertFromPixel({ gridIndex: 0 }, [...to]);
  // The line lies halfway between the last bar that is kept and the next.
  if (place) count.value = Math.min(most, Math.max(1, Math.floor(place[0])));
}
const gestures = dragGestures(() => ({ move: moveCutOff, end: moveCutOff }));
</script>

<template>
  <ChartCard ref="card" v-bind="figure" :height="plotHeight + 4" :gestures class="scree-card">
    <div class="cut-off row">
      <input v-model.number="count" type="range" min="1" :max="most" aria-label="Components to keep" />
      <UiButton
        v-if="wasFitted(run)"
        small
        :disabled="count === result.componentCount"
        @click="keepComponents(run, count)"
      >
        Keep {{ plural(count, 'component') }}
      </UiButton>
    </div>
  </ChartCard>
</template>

<style scoped>
.scree-card :deep(.surface) {
  touch-action: pan-y;
  user-select: none;
}
.scree-card :deep(canvas) {
  cursor: ew-resize;
}
.cut-off {
  margin-top: var(--space-2);
}
input {
  flex: 1;
  min-width: 0;
}
</style>
