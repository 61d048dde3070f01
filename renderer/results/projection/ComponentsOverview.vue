<script setup lang="ts">
import type { ProjectionResult, RunDetail } from '../../../app/api.ts';
import { UiTable } from '../../ui/index.ts';
import FollowedLine from '../explaining/FollowedLine.vue';
import { useFollowing } from '../explaining/following.ts';
import KnownColumnsCard from '../explaining/KnownColumnsCard.vue';
import type { Plot } from '../plot/plot.ts';
import ScatterCard from '../plot/ScatterCard.vue';
import SelectedRows from '../plot/SelectedRows.vue';
import { eigenvalueTable } from './scree-figure.ts';
import ScreeCard from './ScreeCard.vue';

const { run, result, plot } = defineProps<{ run: RunDetail; result: ProjectionResult; plot: Plot }>();
const { selection } = plot;
const following = useFollowing(() => run, result);
</script>

<template>
  <FollowedLine :following :result />
  <div class="overview">
    <ScatterCard :plot :result />
    <ScreeCard :run :result />
  </div>
  <SelectedRows v-if="selection" :run-id="run.id" :dataset-id="result.subjectId" :selection />
  <KnownColumnsCard :following />
  <UiTable v-bind="eigenvalueTable(result)" />
</template>

<style scoped>
.overview {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: var(--space-3);
}
@container result (max-width: 600px) {
  .overview {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
