<!-- A plot's axes and colour. The rest of its style waits behind one button. -->
<script setup lang="ts">
import { Shapes } from 'lucide-vue-next';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed } from 'vue';
import type { Axis, Result } from '../../../app/api.ts';
import { MAP_NOTE } from '../../charts/axis.ts';
import { ColumnPicker, UiButton, UiCheckbox } from '../../ui/index.ts';
import type { MarkedScatter } from './marked.ts';
import MarkPicker from './MarkPicker.vue';
import type { Plot } from './plot.ts';

const { plot, result, scatter } = defineProps<{ plot: Plot; result: Result; scatter: MarkedScatter }>();
const { choices, onMap, mapped, showsCentres, showsEllipses, canShowEllipses } = plot;

const componentCount = computed(() => scatter.componentCount);
const offered = computed(() => {
  const components = Array.from({ length: componentCount.value }, (_, index): Axis => ({ kind: 'component', index }));
  const columns = result.columns.indices.map((index): Axis => ({ kind: 'column', index }));
  return {
    axes: [...components, ...columns, { kind: 'row', index: 0 } satisfies Axis],
    names: [...components.map(({ index }) => `PC${index + 1}`), ...result.columns.names, 'Row number'],
  };
});

const choiceOf = (axis: Axis) =>
  offered.value.axes.findIndex(({ kind, index }) => kind === axis.kind && index === axis.index);
</script>

<template>
  <div class="controls row">
    <ColumnPicker
      v-for="({ axis }, position) in onMap || mapped ? [] : scatter.axes"
      :key="position"
      small
      :label="position === 0 ? 'X' : 'Y'"
      :names="offered.names"
      :model-value="choiceOf(axis)"
      @update:model-value="plot.setAxis(position, offered.axes[$event])"
    />
    <p v-if="onMap && result.kind !== 'map'" class="note small muted">{{ MAP_NOTE }}</p>
    <MarkPicker channel="colour" class="colour" :scatter @choose="choices.colour = $event" />
    <PopoverRoot>
      <PopoverTrigger as-child>
        <UiButton small :icon="Shapes" label="Shapes, labels and ellipses" />
      </PopoverTrigger>
      <PopoverPortal>
        <PopoverContent class="popup" align="end" :side-offset="4" :collision-padding="8">
          <div class="style">
            <MarkPicker channel="shape" :scatter @choose="choices.shape = $event" />
            <MarkPicker channel="label" :scatter @choose="choices.label = $event" />
            <UiCheckbox v-if="canShowEllipses" v-model="showsEllipses" label="95% ellipses" />
            <UiCheckbox v-if="scatter.centres.length > 0" v-model="showsCentres" label="Centres" />
          </div>
        </PopoverContent>
      </PopoverPortal>
    </PopoverRoot>
  </div>
</template>

<style scoped>
.controls {
  margin: 0 -6px var(--space-2) 0;
}
.controls > .column-picker {
  flex: 0 1 200px;
}
.controls > .column-picker :deep(.trigger) {
  min-width: 0;
}
.controls > .colour {
  flex-basis: 230px;
  max-width: 200px;
  margin-left: auto;
}
.note {
  flex: 1 1 170px;
  line-height: 13px;
}
.style {
  display: grid;
  gap: var(--space-2);
  width: 240px;
  padding: var(--space-2);
}
.style :deep(.caption) {
  width: 44px;
}
</style>
