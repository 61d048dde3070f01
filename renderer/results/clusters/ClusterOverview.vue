<script setup lang="ts">
import type { ClusterResult, RunDetail } from '../../../app/api.ts';
import type { Plot } from '../plot/plot.ts';
import ScatterCard from '../plot/ScatterCard.vue';
import SelectedRows from '../plot/SelectedRows.vue';
import ClusterList from './ClusterList.vue';

const { plot } = defineProps<{ run: RunDetail; result: ClusterResult; plot: Plot }>();
const { selection } = plot;
</script>

<template>
  <div class="overview">
    <ScatterCard :plot :result />
    <ClusterList :run :plot :result />
  </div>
  <SelectedRows v-if="selection" :run-id="run.id" :dataset-id="result.subjectId" :selection />
</template>

<style scoped>
.overview {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(200px, 28%, 320px);
  gap: var(--space-3);
  min-height: 440px;
}
@container result (max-width: 600px) {
  .overview {
    grid-template: auto 320px / minmax(0, 1fr);
  }
}
</style>
