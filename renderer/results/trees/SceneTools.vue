<!-- The search, the colour bars and the zoom of a dendrogram or a heat map. -->
<script setup lang="ts">
import { X, ZoomOut } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Result } from '../../../app/api.ts';
import { ColumnPicker, UiButton } from '../../ui/index.ts';
import type { Search, Zoom } from './zoom.ts';

const bars = defineModel<readonly number[]>({ required: true });
const { columns, search, zooms } = defineProps<{
  columns: Result['columns'];
  search: Search;
  zooms: readonly Zoom[];
}>();
const { text, status } = search;

const choices = computed(() => ['Add…', ...columns.names]);
const nameOf = (column: number) => columns.names[columns.indices.indexOf(column)];

function add(choice: number) {
  if (choice > 0) bars.value = [...new Set([...bars.value, columns.indices[choice - 1]])];
}
</script>

<template>
  <div class="tools row small">
    <ColumnPicker label="Colour bars" small :names="choices" :model-value="0" @update:model-value="add" />
    <UiButton
      v-for="column in bars"
      :key="column"
      small
      :icon="X"
      :aria-label="`Remove the bar of ${nameOf(column)}`"
      @click="bars = bars.filter((other) => other !== column)"
    >
      {{ nameOf(column) }}
    </UiButton>
    <span class="spacer" />
    <UiButton
      v-if="zooms.some(({ zoomed }) => zoomed.value)"
      small
      variant="ghost"
      :icon="ZoomOut"
      @click="zooms.forEach(({ reset }) => reset())"
    >
      Show all
    </UiButton>
    <span class="muted" role="status">{{ status }}</span>
    <input
      v-model="text"
      type="search"
      placeholder="Find a name"
      aria-label="Find a name"
      @keydown.enter="search.next"
    />
  </div>
</template>

<style scoped>
.tools {
  --picker-width: 76px;
  flex-wrap: wrap;
  margin-bottom: var(--space-3);
}
input {
  width: 140px;
  height: var(--control-height-sm);
}
</style>
