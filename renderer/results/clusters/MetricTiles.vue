<script setup lang="ts">
import { Download } from 'lucide-vue-next';
import { computed } from 'vue';
import type { ClusterResult } from '../../../app/api.ts';
import { useWorkbench } from '../../shell/workbench.ts';
import { formatMetric, saveTable, UiButton, UiCard } from '../../ui/index.ts';
import { metricTable } from './quality-figures.ts';

const { result } = defineProps<{ result: ClusterResult }>();
const workbench = useWorkbench();
const table = computed(() => metricTable(result, workbench.metrics));
const save = () => workbench.attempt(() => saveTable(table.value.title, table.value.columns, table.value.rows));
</script>

<template>
  <UiCard :title="table.title" :subtitle="table.subtitle">
    <template #actions>
      <UiButton variant="ghost" small :icon="Download" label="Save the metrics as CSV" @click="save">CSV</UiButton>
    </template>
    <dl>
      <div v-for="[label, value, better, help] in table.rows" :key="label" :title="help">
        <dt class="small muted">{{ label }}</dt>
        <dd :class="['value', { muted: typeof value === 'string' }]">
          {{ typeof value === 'number' ? formatMetric(value) : value }}
        </dd>
        <dd class="help muted">
          {{ better }}<span class="visually-hidden">. {{ help }}</span>
        </dd>
      </div>
    </dl>
  </UiCard>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: var(--space-2);
}
dl > div {
  position: relative;
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--surface-sunken);
}
.value {
  font-size: var(--text-xl);
  font-weight: 600;
  letter-spacing: -0.015em;
}
.value.muted {
  font-weight: 400;
}
.help {
  font-size: var(--text-xs);
}
</style>
