<!-- Fewer or more clusters, among the levels that the fit found. -->
<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { ClusterResult } from '../../../app/api.ts';
import { plural } from '../../ui/index.ts';
import { useArrangement } from './arrangement.ts';

const { runId, result } = defineProps<{ runId: number; result: ClusterResult }>();
const { arrange } = useArrangement(runId);

/** The choice shows at once, and gives way to the result when that has caught up or moved on. */
const asked = shallowRef<{ count: number; of: ClusterResult }>();
const level = computed({
  get: () => (asked.value?.of === result ? asked.value.count : result.level),
  async set(count) {
    asked.value = { count, of: result };
    const done = await arrange({ type: 'level', clusterCount: count });
    if (!done && asked.value?.count === count) asked.value = undefined;
  },
});
</script>

<template>
  <div class="level-control row small" role="radiogroup" aria-label="Number of clusters">
    <span class="muted" aria-hidden="true">Fewer</span>
    <div class="steps">
      <label v-for="count in result.levels" :key="count">
        <input
          v-model="level"
          type="radio"
          :name="`level-${runId}`"
          :value="count"
          :aria-label="plural(count, 'cluster')"
        />
        <span aria-hidden="true">{{ count }}</span>
      </label>
    </div>
    <span class="muted" aria-hidden="true">More clusters</span>
  </div>
</template>

<style scoped>
.steps {
  display: flex;
  padding: 1px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}
label {
  position: relative;
}
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  border-radius: var(--radius);
  appearance: none;
  cursor: pointer;
}
label span {
  display: block;
  min-width: 30px;
  padding: 0 var(--space-1);
  border-radius: calc(var(--radius) - 2px);
  font-weight: 500;
  line-height: 24px;
  text-align: center;
}
input:hover + span {
  background: var(--surface-hover);
}
input:checked + span {
  background: var(--primary);
  color: var(--on-primary);
}
</style>
