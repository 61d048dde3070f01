<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ClusterResult, RunDetail } from '../../../app/api.ts';
import { UiState, UiTabs } from '../../ui/index.ts';
import { wasFitted } from '../actions.ts';
import FigureList from '../FigureList.vue';
import type { Plot } from '../plot/plot.ts';
import ScatterCard from '../plot/ScatterCard.vue';
import SelectedRows from '../plot/SelectedRows.vue';
import TextReport from '../TextReport.vue';
import ClusterList from './ClusterList.vue';
import { fitFigures } from './fit-figures.ts';
import MetricTiles from './MetricTiles.vue';
import { profileFigures } from './profile-figures.ts';
import { qualityFigures } from './quality-figures.ts';
import RunnersUp from './RunnersUp.vue';

const { run, result, plot } = defineProps<{ run: RunDetail; result: ClusterResult; plot: Plot }>();
const { selection } = plot;
const alternatives = (wasFitted(run) && result.alternatives) || [];
const tab = ref('overview');
const profiles = computed(() => profileFigures(result));
const quality = computed(() => qualityFigures(result));
const fit = computed(() => fitFigures(result));

const tabs = computed(() => [
  { value: 'overview', label: 'Overview' },
  { value: 'profiles', label: 'Profiles' },
  { value: 'quality', label: 'Quality' },
  ...(fit.value.length > 0 ? [{ value: 'fit', label: 'How it was found' }] : []),
  ...(alternatives.length > 0 ? [{ value: 'runners-up', label: `Runners-up (${alternatives.length})` }] : []),
  { value: 'report', label: 'Report' },
]);
</script>

<template>
  <UiTabs v-model="tab" label="Views of the result" :tabs>
    <div class="stack">
      <template v-if="tab === 'overview'">
        <div class="overview">
          <ScatterCard :plot :result />
          <ClusterList :plot :result />
        </div>
        <SelectedRows v-if="selection" :run-id="run.id" :dataset-id="result.subjectId" :selection />
      </template>
      <template v-else-if="tab === 'profiles'">
        <FigureList :figures="profiles" />
        <UiState
          v-if="profiles.length === 0"
          title="There are no clusters to describe"
          message="Change the options or the algorithm, and run again."
        />
      </template>
      <template v-else-if="tab === 'quality'">
        <MetricTiles :result />
        <FigureList :figures="quality" />
      </template>
      <FigureList v-else-if="tab === 'fit'" :figures="fit" />
      <RunnersUp v-else-if="tab === 'runners-up'" :run :alternatives />
      <TextReport v-else :run-id="run.id" />
    </div>
  </UiTabs>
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
