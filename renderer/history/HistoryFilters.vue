<script setup lang="ts">
import { Search, Star, X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { RunStatus } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton, UiSelect, type Choice } from '../ui/index.ts';
import { STATUSES } from './describe.ts';
import { useHistory } from './history.ts';

const workbench = useWorkbench();
const history = useHistory();
const { filters } = history;

const orAll = <Value,>(label: string, choices: Choice<Value>[]): Choice<Value | null>[] => [
  { value: null, label },
  ...choices,
];
const datasets = computed(() =>
  orAll(
    'All datasets',
    workbench.datasets.map(({ id, name }) => ({ value: id, label: name })),
  ),
);
const algorithms = computed(() =>
  orAll(
    'All algorithms',
    workbench.algorithms.map(({ name, title }) => ({ value: name, label: title })),
  ),
);
const statuses = orAll(
  'Any status',
  Object.entries(STATUSES).map(([status, { label }]) => ({ value: status as RunStatus, label })),
);
</script>

<template>
  <div class="row" role="search">
    <div class="search">
      <Search :size="15" class="muted" aria-hidden="true" />
      <input v-model="filters.search" type="search" placeholder="Search runs and notes" aria-label="Search runs" />
    </div>
    <UiSelect v-model="filters.datasetId" class="filter" aria-label="Dataset" :options="datasets" />
    <UiSelect v-model="filters.algorithm" class="filter" aria-label="Algorithm" :options="algorithms" />
    <UiSelect v-model="filters.status" class="filter" aria-label="Status" :options="statuses" />
    <UiButton class="starred" :icon="Star" :aria-pressed="filters.starred" @click="filters.starred = !filters.starred"
      >Starred</UiButton
    >
    <UiButton v-if="filters.sweepId" :icon="X" @click="filters.sweepId = null">One experiment</UiButton>
    <UiButton
      v-else-if="history.filtered"
      variant="ghost"
      :icon="X"
      label="Clear filters"
      @click="history.clearFilters"
    />
  </div>
</template>

<style scoped>
.search {
  position: relative;
  flex: 0 100 300px;
  min-width: 130px;
}
.search svg {
  position: absolute;
  top: 8px;
  left: var(--space-2);
}
.search input {
  width: 100%;
  padding-left: 30px;
}
.filter {
  flex: none;
  max-width: 144px;
}
.starred[aria-pressed='true'] {
  border-color: var(--primary-text);
  background: var(--primary-soft);
  color: var(--primary-text);
}
.starred[aria-pressed='true'] :deep(svg) {
  fill: currentColor;
}
</style>
