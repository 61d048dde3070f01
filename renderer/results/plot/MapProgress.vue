<!-- Lies over a plot while its map is made. It hides the plot for a moment, so that a quick map does not follow a flash. -->
<script setup lang="ts">
import { computed } from 'vue';
import JobLine from '../../shell/JobLine.vue';
import { useWorkbench } from '../../shell/workbench.ts';

const { runId } = defineProps<{ runId: number }>();
const workbench = useWorkbench();
const job = computed(() => workbench.jobs.find((each) => each.kind === 'map' && each.runId === runId));
</script>

<template>
  <div class="map-progress belated" role="status">
    <div class="panel belated">
      <JobLine v-if="job" :job="{ ...job, title: 'Making the map' }" />
      <strong v-else>Making the map</strong>
    </div>
  </div>
</template>

<style scoped>
.map-progress {
  position: absolute;
  inset: 0;
  display: grid;
  grid-template-columns: min(320px, 90%);
  place-content: end center;
  padding-bottom: 48px;
  animation-name: cover;
}
@keyframes cover {
  from {
    background: var(--surface);
  }
}
.panel {
  padding: var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: var(--shadow);
}
</style>
